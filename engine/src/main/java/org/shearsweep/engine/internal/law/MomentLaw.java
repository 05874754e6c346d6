package org.shearsweep.engine.internal.law;

/**
 * Resists the relative rotation of two grains. The moments of a law's parts add up.
 *
 * <p>A tangential vector has one component between disks, and three between spheres, so a part need
 * not know the dimension. Its history variables in {@link Unit#FORCE} must be its springs, which
 * add up to its moment at rest: tangential ones against rolling, and single numbers against
 * twisting.
 */
public interface MomentLaw extends LawPart {
  /**
   * R (ω_i − ω_j), with the reduced radius R.
   *
   * @param roll its part in the tangent plane
   * @param twist its part along the normal; zero between disks, and unless {@link #resistsTwisting}
   */
  record Rotation(Vec roll, Real twist) {}

  /** The torque on the first grain over R, in the same two parts. */
  record Moment(Vec rolling, Real twisting) {}

  /**
   * The moment, which must be exactly zero if the elastic normal force is.
   *
   * @param spring the contact's tangential spring
   */
  Moment moment(ContactState contact, Rotation rotation, TangentialSpring spring, Real normalForce);

  default boolean resistsTwisting() {
    return false;
  }
}
