package org.shearsweep.engine.internal.law;

import java.util.Map;

/**
 * What a law is told of two grains in one step. They may be apart, with a negative overlap.
 *
 * @param radius the reduced radius d_i d_j / (2 (d_i + d_j)), if the law has elastic grains
 * @param vn with {@code vt}, the velocity of the first grain's surface against the second's
 * @param spring the tangential spring's force before this step
 * @param stiffnessBefore k_n before this step, if the law has elastic grains
 * @param history the law's own variables before this step
 * @param roll R (ω_i − ω_j) in the tangent plane; empty unless the law resists rolling
 */
public record ContactKinematics(
    Real overlap,
    Real radius,
    Real vn,
    Vec vt,
    Real dt,
    Vec spring,
    Real stiffnessBefore,
    Map<HistoryVariable, Vec> history,
    Vec roll) {
  /** For a law that does not resist rolling. */
  public ContactKinematics(
      Real overlap,
      Real radius,
      Real vn,
      Vec vt,
      Real dt,
      Vec spring,
      Real stiffnessBefore,
      Map<HistoryVariable, Vec> history) {
    this(overlap, radius, vn, vt, dt, spring, stiffnessBefore, history, Vec.EMPTY);
  }

  /** As if the contact slid as fast as it rolls, against a spring with this force. */
  ContactKinematics rollingAsSliding(Vec rollingSpring) {
    return new ContactKinematics(
        overlap, radius, vn, roll, dt, rollingSpring, stiffnessBefore, history);
  }

  /** The value before this step, which is zero for a new contact. A number is a vector of one. */
  public Vec before(HistoryVariable variable) {
    Vec value = history.get(variable);
    return value != null ? value : Vec.of(variable.size(vt.size()), k -> vn.number(0));
  }
}
