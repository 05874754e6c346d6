package org.shearsweep.engine.internal.law;

/**
 * How a tangential spring's force s changes in one step.
 *
 * <pre>
 * s ← shrinkage × s − k_t v Δt
 * </pre>
 *
 * @param stiffness k_t
 */
public record TangentialSpring(Real stiffness, Real shrinkage, Real dt) {
  /**
   * A force f is at its cap if f² is at least this times cap². The gap to 1 allows for rounding.
   */
  public static final double AT_THE_CAP = 1 - 1e-12;

  /** Where k_n is always 1. */
  public static TangentialSpring linear(Real ratio, Real dt) {
    return new TangentialSpring(ratio, dt.number(1), dt);
  }

  /**
   * Mindlin's spring, with k_t = ratio × k_n. Its force is scaled down as the contact shrinks
   * (Thornton, Cummins and Cleary 2013), or unloading would create energy.
   *
   * @param before k_n before this step
   */
  public static TangentialSpring mindlin(Real ratio, Real kn, Real before, Real dt) {
    Real shrinking = before.minus(kn);
    Real shrinkage = kn.over(before).where(shrinking, kn.number(1));
    // A growing contact slides at its mean stiffness, so that long steps are of second order.
    Real kt = ratio.times(kn.where(shrinking, kn.plus(before).times(kn.number(0.5))));
    return new TangentialSpring(kt, shrinkage, dt);
  }

  /** With its stiffness multiplied. */
  public TangentialSpring times(Real factor) {
    return new TangentialSpring(factor.times(stiffness), shrinkage, dt);
  }

  /** The force after a step at this velocity, if nothing slips. */
  public Vec stretched(Vec force, Vec velocity) {
    return velocity.fma(stiffness.times(dt).negated(), force.times(shrinkage));
  }
}
