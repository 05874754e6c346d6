package org.shearsweep.engine.internal.law;

/**
 * The friction that {@code HertzLaw} describes, for any law whose k_n follows the contact's radius.
 */
final class MindlinFriction {
  private MindlinFriction() {}

  /** The forces of an elastic contact whose normal stiffness and elastic force are known. */
  static ContactForces forces(
      ContactKinematics contact, LawConstants constants, Real kn, Real elastic) {
    Real overlap = contact.overlap().where(contact.overlap());
    Real normal = constants.etaN().negated().fma(contact.vn(), elastic).where(overlap);
    Real cap = constants.mu().times(elastic);

    Real before = contact.stiffnessBefore();
    Real shrinking = before.minus(kn);
    Vec rescaled = contact.spring().times(kn.over(before).where(shrinking, kn.number(1)));
    // A growing contact slides at its mean stiffness, so that long steps are of second order.
    Real kt = constants.kt().times(kn.where(shrinking, kn.plus(before).times(kn.number(0.5))));
    Vec spring = contact.vt().fma(kt.times(contact.dt()).negated(), rescaled);
    Vec tangential = contact.vt().fma(constants.etaT().negated(), spring).clamp(cap);
    return new ContactForces(normal, tangential, cap, spring, kn);
  }
}
