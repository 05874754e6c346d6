package org.shearsweep.engine;

/**
 * The large-amplitude measures of Ewoldt, Hosoi and McKinley (2008).
 *
 * @param minStrain the tangent modulus at γ = 0
 * @param largeStrain the secant modulus at γ = γ0
 * @param minRate ω times the tangent viscosity at zero rate
 * @param largeRate ω times the secant viscosity at the largest rate
 */
public record Laos(double minStrain, double largeStrain, double minRate, double largeRate) {
  /** S, positive where the loop stiffens with strain; not finite without stress. */
  public double stiffening() {
    return (largeStrain - minStrain) / largeStrain;
  }

  /** T, positive where the loop thickens with rate; not finite without loss. */
  public double thickening() {
    return (largeRate - minRate) / largeRate;
  }
}
