package org.shearsweep.engine.internal.law;

import org.shearsweep.engine.ContactLaw;

/**
 * Linear springs and dashpots with Coulomb friction, in units where k_n = 1.
 *
 * <pre>
 * f_n = δ − η_n v_n
 * s ← s − k_t v_t Δt           the spring's force, −k_t u
 * f_t = clamp(s − η_t v_t, μδ)
 * </pre>
 */
record LinearLaw(Real mu, Real kt, Real etaN, Real etaT) implements Law {
  LinearLaw(Constants constants) {
    this(
        constants.of(ContactLaw::mu),
        constants.of(ContactLaw::kt),
        constants.dashpot(ContactLaw::etaN),
        constants.dashpot(ContactLaw::etaT));
  }

  @Override
  public Forces forces(Touch touch) {
    Real overlap = touch.overlap();
    Real normal = etaN.negated().fma(touch.vn(), overlap).where(overlap);
    Real cap = mu.times(overlap).where(overlap);
    Vec stretched = touch.vt().fma(kt.times(touch.dt()).negated(), touch.spring());
    Vec tangential = touch.vt().fma(etaT.negated(), stretched).clamp(cap);
    return new Forces(normal, tangential, cap, stretched, overlap.number(1).where(overlap));
  }
}
