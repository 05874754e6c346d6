package org.shearsweep.engine;

/**
 * The state in which a {@link Preparation} is to leave a packing. What is not asked for is NaN.
 *
 * @param pressure the mean of the normal stresses
 * @param k0 σ_xx/σ_yy, and for spheres σ_zz/σ_yy too
 * @param voidRatio e = 1/φ − 1
 * @param relativeDensity (e_max − e)/(e_max − e_min), where e_max is the void ratio of the same
 *     grains compressed with their own friction, and e_min that with none
 */
public record SoilState(double pressure, double k0, double voidRatio, double relativeDensity) {
  /** How near a preparation comes to a density, in the void ratio. */
  public static final double VOID_RATIO_TOLERANCE = 0.005;

  public SoilState {
    Require.positive("pressure", pressure);
    if (!Double.isNaN(k0)) {
      Require.positive("k0", k0);
    }
    if (!Double.isNaN(voidRatio)) {
      Require.positive("voidRatio", voidRatio);
    }
    if (!Double.isNaN(relativeDensity)) {
      Require.that(
          relativeDensity >= 0 && relativeDensity <= 1,
          "relativeDensity",
          "from 0 to 1",
          relativeDensity);
      if (!Double.isNaN(voidRatio)) {
        throw new IllegalArgumentException("give voidRatio or relativeDensity, not both");
      }
    }
  }

  /** Asks for this pressure alone. */
  public static SoilState at(double pressure) {
    return new SoilState(pressure, Double.NaN, Double.NaN, Double.NaN);
  }

  public SoilState withK0(double ratio) {
    return new SoilState(pressure, ratio, voidRatio, relativeDensity);
  }

  public SoilState withVoidRatio(double e) {
    return new SoilState(pressure, k0, e, relativeDensity);
  }

  public SoilState withRelativeDensity(double share) {
    return new SoilState(pressure, k0, voidRatio, share);
  }

  public boolean hasK0() {
    return !Double.isNaN(k0);
  }

  /** Whether it asks for a void ratio or a relative density. */
  public boolean hasDensity() {
    return !Double.isNaN(voidRatio) || !Double.isNaN(relativeDensity);
  }
}
