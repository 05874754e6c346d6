package org.shearsweep.engine;

/**
 * Springs and dashpots with Coulomb friction: linear with k_n = 1, or {@link #hertz Hertzian}.
 *
 * @param mu the friction coefficient
 * @param kt the ratio k_t/k_n
 * @param etaN the normal viscosity
 * @param etaT the tangential viscosity
 * @param rotation whether the grains may turn
 * @param contactModulus Hertz's E*, in whose unit forces and stresses are; 0 for linear springs
 */
public record ContactLaw(
    double mu, double kt, double etaN, double etaT, boolean rotation, double contactModulus) {
  public ContactLaw {
    Require.notNegative("mu", mu);
    Require.notNegative("kt", kt);
    Require.notNegative("etaN", etaN);
    Require.notNegative("etaT", etaT);
    Require.notNegative("contactModulus", contactModulus);
    // The vector kernels clamp on bits, where −0 is not 0.
    mu = Math.abs(mu);
  }

  /** Linear springs. */
  public ContactLaw(double mu, double kt, double etaN, double etaT, boolean rotation) {
    this(mu, kt, etaN, etaT, rotation, 0);
  }

  /** Linear springs, with the paper's viscosities of 1, and no rotation. */
  public static ContactLaw of(double mu, double kt) {
    return new ContactLaw(mu, kt, 1, 1, false);
  }

  /**
   * Hertz–Mindlin contacts between elastic grains that may turn. Time, and the viscosities of 1,
   * are in units where the mean k_n of the packing at rest is 1.
   */
  public static ContactLaw hertz(double mu, double youngsModulus, double poisson) {
    Require.positive("youngsModulus", youngsModulus);
    Require.that(poisson > -1 && poisson < 0.5, "poisson", "between -1 and 0.5", poisson);
    return new ContactLaw(
        mu,
        2 * (1 - poisson) / (2 - poisson),
        1,
        1,
        true,
        youngsModulus / (2 * (1 - poisson * poisson)));
  }

  public boolean isHertzian() {
    return contactModulus > 0;
  }

  public ContactLaw withRotation(boolean mayTurn) {
    return new ContactLaw(mu, kt, etaN, etaT, mayTurn, contactModulus);
  }

  public ContactLaw withViscosities(double normal, double tangential) {
    return new ContactLaw(mu, kt, normal, tangential, rotation, contactModulus);
  }

  public ContactLaw withFriction(double coefficient) {
    return new ContactLaw(coefficient, kt, etaN, etaT, rotation, contactModulus);
  }

  /** With nothing tangential left. */
  public ContactLaw frictionless() {
    return new ContactLaw(0, 0, etaN, 0, false, contactModulus);
  }

  /** Hertzian, with this E*; or linear, if it is 0. */
  public ContactLaw withContactModulus(double modulus) {
    return new ContactLaw(mu, kt, etaN, etaT, rotation, modulus);
  }

  /** Roughly, the overlap in diameters of a jammed packing at this pressure. */
  public double overlapAt(double pressure) {
    // f_n = πP/(zφ), where zφ grows from 3.5 at jamming to about 7 at an overlap of a tenth.
    double force = pressure / 2;
    return isHertzian() ? StrictMath.pow(1.5 * force / contactModulus, 2.0 / 3) : force;
  }

  /** k_n between two of the largest grains, at this overlap. */
  public double stiffnessAt(double overlap) {
    return isHertzian() ? contactModulus * Math.sqrt(overlap) : 1;
  }
}
