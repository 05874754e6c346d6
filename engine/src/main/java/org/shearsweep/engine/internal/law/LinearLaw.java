package org.shearsweep.engine.internal.law;

/**
 * Linear springs and dashpots with Coulomb friction (Cundall and Strack 1979), in units where k_n =
 * 1. The spring's force is s = −k_t u.
 *
 * <pre>
 * f_n = δ − η_n v_n
 * s ← s − k_t v_t Δt
 * f_t = clamp(s − η_t v_t, μδ)
 * </pre>
 */
public record LinearLaw() implements Law {
  @Override
  public ContactForces forces(ContactKinematics contact, LawConstants constants) {
    Real overlap = contact.overlap();
    Real normal = constants.etaN().negated().fma(contact.vn(), overlap).where(overlap);
    Real cap = constants.mu().times(overlap).where(overlap);
    Vec spring = contact.vt().fma(constants.kt().times(contact.dt()).negated(), contact.spring());
    Vec tangential = contact.vt().fma(constants.etaT().negated(), spring).clamp(cap);
    Real kn = overlap.number(1).where(overlap);
    return new ContactForces(normal, tangential, cap, spring, kn);
  }
}
