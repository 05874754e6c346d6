package org.shearsweep.engine;

/**
 * The state of the contacts at one moment.
 *
 * @param normal σ_n, the normal forces' part of the symmetric shear stress
 * @param tangential σ_t, the tangential forces' part
 * @param coordination contacts per disk
 * @param slipping the share of contacts at their Coulomb limit; NaN if there are none
 */
public record Stress(
    double normal, double tangential, double pressure, double coordination, double slipping) {
  /** σ = σ_n + σ_t. */
  public double shear() {
    return normal + tangential;
  }
}
