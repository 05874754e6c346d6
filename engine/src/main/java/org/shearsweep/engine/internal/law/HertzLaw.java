package org.shearsweep.engine.internal.law;

import org.shearsweep.engine.ContactLaw;

/**
 * Hertz–Mindlin contacts with Coulomb friction. A spring is scaled down with its contact, or
 * unloading would create energy.
 *
 * <pre>
 * k_n = 2E* √(Rδ)      k_t = (4G* / E*) k_n      f_n = (2/3) k_n δ − η_n v_n
 * s ← s min(1, k_n/k_n before) − k_t v_t Δt
 * f_t = clamp(s − η_t v_t, μ (2/3) k_n δ)
 * </pre>
 */
record HertzLaw(Real mu, Real kt, Real etaN, Real etaT, Real modulus) implements Law {
  HertzLaw(Constants constants) {
    this(
        constants.of(ContactLaw::mu),
        constants.of(ContactLaw::kt),
        constants.dashpot(ContactLaw::etaN),
        constants.dashpot(ContactLaw::etaT),
        constants.of(ContactLaw::contactModulus));
  }

  @Override
  public Forces forces(Touch touch) {
    Real overlap = touch.overlap().where(touch.overlap());
    Real kn = modulus.plus(modulus).times(touch.radius().times(overlap).sqrt());
    Real elastic = kn.times(overlap).times(kn.number(2.0 / 3));
    Real normal = etaN.negated().fma(touch.vn(), elastic).where(overlap);
    Real cap = mu.times(elastic);

    Real before = touch.stiffnessBefore();
    Real shrinking = before.minus(kn);
    Vec kept = touch.spring().times(kn.over(before).where(shrinking, kn.number(1)));
    // A growing contact slides at its mean stiffness, so that long steps are of second order.
    Real sliding = kt.times(kn.where(shrinking, kn.plus(before).times(kn.number(0.5))));
    Vec stretched = touch.vt().fma(sliding.times(touch.dt()).negated(), kept);
    Vec tangential = touch.vt().fma(etaT.negated(), stretched).clamp(cap);
    return new Forces(normal, tangential, cap, stretched, kn);
  }
}
