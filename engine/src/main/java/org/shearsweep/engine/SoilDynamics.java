package org.shearsweep.engine;

/** The quantities in which soil engineers state a response. Each is NaN if an argument is. */
public final class SoilDynamics {
  private SoilDynamics() {}

  /**
   * D, the area of a loop over 4π times the energy Gγ0²/2 that is stored at its tip.
   *
   * @param loss G'', which gives that area as πG''γ0²
   * @param secant G, which is {@link Laos#largeStrain}
   */
  public static double dampingRatio(double loss, double secant) {
    return loss / (2 * secant);
  }

  /**
   * V_s of a dry soil, in m/s.
   *
   * @param gMax the shear modulus at small strain, in pascals
   * @param grainDensity that of the grains themselves, in kg/m³
   * @param phi the packing fraction
   */
  public static double shearWaveVelocity(double gMax, double grainDensity, double phi) {
    return Math.sqrt(gMax / (grainDensity * phi));
  }
}
