package org.shearsweep.engine.internal.law;

import java.util.Map;

/**
 * What a law returns: the forces on the first grain, and the contact's history after the step.
 *
 * @param cap the Coulomb limit of the tangential force
 * @param trialSpring the tangential spring's force after this step, had it not slipped
 * @param stiffness k_n, from which a relaxation sizes its moves
 * @param history the new value of each variable of {@link Law#history}
 * @param moment the rolling friction's torque on the first grain, over the reduced radius; empty
 *     unless the law resists rolling
 */
public record ContactForces(
    Real normal,
    Vec tangential,
    Real cap,
    Vec trialSpring,
    Real stiffness,
    Map<HistoryVariable, Vec> history,
    Vec moment) {
  /** For a law that does not resist rolling. */
  public ContactForces(
      Real normal,
      Vec tangential,
      Real cap,
      Vec trialSpring,
      Real stiffness,
      Map<HistoryVariable, Vec> history) {
    this(normal, tangential, cap, trialSpring, stiffness, history, Vec.EMPTY);
  }

  /** For a law with no history variables of its own. */
  public ContactForces(Real normal, Vec tangential, Real cap, Vec trialSpring, Real stiffness) {
    this(normal, tangential, cap, trialSpring, stiffness, Map.of());
  }

  /**
   * The spring's force after any slip. Grains that are apart have a cap of zero, and so lose it.
   */
  public Vec spring() {
    return trialSpring.clamp(cap);
  }
}
