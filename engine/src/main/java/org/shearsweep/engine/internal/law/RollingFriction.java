package org.shearsweep.engine.internal.law;

import java.util.List;

/**
 * A second spring and slider, on the grains' relative rotation (Luding 2008). Its force M follows
 * the tangential spring, with the rolling in place of the sliding, and no dashpot.
 *
 * <pre>
 * M ← M − k_t R (Δθ_i − Δθ_j)      |M| ≤ rolling f_n      torque on i = R M = −torque on j
 * </pre>
 */
public record RollingFriction() implements MomentLaw {
  public static final LawConstant ROLLING = new LawConstant("rolling", Unit.NONE);

  private static final HistoryVariable MOMENT = new HistoryVariable("moment", true, Unit.FORCE);

  @Override
  public Moment moment(
      ContactState contact, Rotation rotation, TangentialSpring spring, Real normalForce) {
    Real cap = contact.constant(ROLLING).times(normalForce);
    Vec moment = spring.stretched(contact.before(MOMENT), rotation.roll()).clamp(cap);
    contact.update(MOMENT, moment);
    return new Moment(moment, cap.number(0));
  }

  @Override
  public List<LawConstant> constants() {
    return List.of(ROLLING);
  }

  @Override
  public List<HistoryVariable> history() {
    return List.of(MOMENT);
  }
}
