package org.shearsweep.engine;

/**
 * A packing to be made by compressing disks placed at random in a square box.
 *
 * @param sizeRatio half the disks have diameter 1, and half 1/sizeRatio
 */
public record Disordered(int particles, double sizeRatio, double phi, long seed) {
  /** Where compression starts, unless the target is lower. */
  public static final double LOOSE_PHI = 0.75;

  /** The paper's step of compression. */
  public static final double PHI_STEP = 1e-4;

  public Disordered {
    Require.that(particles >= 4, "particles", "at least 4", particles);
    Require.that(sizeRatio >= 1, "sizeRatio", "at least 1", sizeRatio);
    Require.positive("phi", phi);
  }

  /** The paper's 1000 disks, with size ratio 1.4. */
  public static Disordered of(double phi, long seed) {
    return new Disordered(1000, 1.4, phi, seed);
  }
}
