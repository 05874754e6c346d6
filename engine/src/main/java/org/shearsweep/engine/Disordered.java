package org.shearsweep.engine;

import java.util.Arrays;

/**
 * A packing to be made by compressing grains placed at random in a square or a cubic box.
 *
 * @param dimension 2 for disks, and 3 for spheres
 */
public record Disordered(int particles, Sizes sizes, double phi, long seed, int dimension) {
  /** Where the compression of disks starts, unless the target is lower. */
  public static final double LOOSE_PHI = 0.75;

  /** The same for spheres, which friction cannot jam there either. */
  public static final double LOOSE_PHI_OF_SPHERES = 0.5;

  /** The paper's step of compression. */
  public static final double PHI_STEP = 1e-4;

  public Disordered {
    Require.that(particles >= 4, "particles", "at least 4", particles);
    Require.positive("phi", phi);
    Require.that(dimension == 2 || dimension == 3, "dimension", "2 or 3", dimension);
  }

  /** Half the disks have diameter 1, and half 1/sizeRatio. */
  public Disordered(int particles, double sizeRatio, double phi, long seed) {
    this(particles, new Sizes.Two(sizeRatio), phi, seed, 2);
  }

  /** The paper's 1000 disks, with size ratio 1.4. */
  public static Disordered of(double phi, long seed) {
    return new Disordered(1000, 1.4, phi, seed);
  }

  /** Not compressed at all, as the start of a compression to a pressure. */
  public static Disordered loose(int particles, Sizes sizes, long seed, int dimension) {
    return new Disordered(particles, sizes, loosePhi(dimension), seed, dimension);
  }

  public static double loosePhi(int dimension) {
    return dimension == 2 ? LOOSE_PHI : LOOSE_PHI_OF_SPHERES;
  }

  public double[] diameters() {
    return sizes.diameters(particles, dimension);
  }

  /** The largest diameter over the smallest. */
  public double sizeRatio() {
    return sizes instanceof Sizes.Two two
        ? two.ratio()
        : 1 / Arrays.stream(diameters()).min().orElseThrow();
  }
}
