package org.shearsweep.engine.internal.law;

import java.util.List;

/**
 * Stands for the corners of angular grains: a soft, strong spring and slider against rolling, and
 * another against twisting. With s the {@link #STIFFNESS}, and Δw = R (Δθ_i − Δθ_j):
 *
 * <pre>
 * M ← M − s k_t (Δw in the tangent plane)      |M| ≤ interlocking f_n
 * T ← T − s k_t (Δw · n)                       |T| ≤ interlocking f_n
 * torque on i = R (M + T n) = −torque on j
 * </pre>
 */
public record Interlocking() implements MomentLaw {
  public static final LawConstant INTERLOCKING = new LawConstant("interlocking", Unit.NONE);

  /** As a share of k_t. */
  public static final LawConstant STIFFNESS = new LawConstant("interlocking_stiffness", Unit.NONE);

  private static final HistoryVariable ROLLING =
      new HistoryVariable("interlocking_moment", true, Unit.FORCE);
  private static final HistoryVariable TWISTING =
      new HistoryVariable("twisting_moment", false, Unit.FORCE);

  @Override
  public Moment moment(
      ContactState contact, Rotation rotation, TangentialSpring spring, Real normalForce) {
    Real cap = contact.constant(INTERLOCKING).times(normalForce);
    TangentialSpring soft = spring.times(contact.constant(STIFFNESS));
    Vec rolling = soft.stretched(contact.before(ROLLING), rotation.roll()).clamp(cap);
    Vec twisting = soft.stretched(contact.before(TWISTING), Vec.of(rotation.twist())).clamp(cap);
    contact.update(ROLLING, rolling);
    contact.update(TWISTING, twisting);
    return new Moment(rolling, twisting.get(0));
  }

  @Override
  public boolean resistsTwisting() {
    return true;
  }

  @Override
  public List<LawConstant> constants() {
    return List.of(INTERLOCKING, STIFFNESS);
  }

  @Override
  public List<HistoryVariable> history() {
    return List.of(ROLLING, TWISTING);
  }
}
