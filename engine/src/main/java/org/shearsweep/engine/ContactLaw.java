package org.shearsweep.engine;

/**
 * Linear springs and dashpots with Coulomb friction; k_n = 1.
 *
 * @param mu the friction coefficient
 * @param kt the tangential stiffness
 * @param etaN the normal viscosity
 * @param etaT the tangential viscosity
 * @param rotation whether the disks may turn
 */
public record ContactLaw(double mu, double kt, double etaN, double etaT, boolean rotation) {
  public ContactLaw {
    Require.notNegative("mu", mu);
    Require.notNegative("kt", kt);
    Require.notNegative("etaN", etaN);
    Require.notNegative("etaT", etaT);
    // The vector kernels clamp on bits, where −0 is not 0.
    mu = Math.abs(mu);
  }

  /** With the paper's viscosities of 1, and no rotation. */
  public static ContactLaw of(double mu, double kt) {
    return new ContactLaw(mu, kt, 1, 1, false);
  }

  public ContactLaw withRotation(boolean mayTurn) {
    return new ContactLaw(mu, kt, etaN, etaT, mayTurn);
  }
}
