package org.shearsweep.engine;

import java.util.List;

/**
 * Triaxial tests on Karlsruhe fine sand, by Wichtmann and Triantafyllidis (Acta Geotechnica 11,
 * 2016). It has D50 = 0.14 mm, C_u = 1.5, and void ratios from 0.677 to 1.054. Spheres pack more
 * tightly, so compare at equal relative density, not at equal void ratio. Strains and densities are
 * fractions.
 */
public final class MeasuredSand {
  public static final String NAME = "Karlsruhe fine sand";

  /** Who measured it, for a caption. */
  public static final String CREDIT = "Wichtmann and Triantafyllidis, 2016";

  /** The mean effective stress at which every test began, in pascals. */
  public static final double PRESSURE = 100e3;

  /** A cyclic test failed when its axial strain spanned twice this. */
  public static final double FAILURE_STRAIN = 0.025;

  /** The volumetric strain at an axial strain; positive if the sample has shrunk. */
  public record Compaction(double axialStrain, double value) {}

  /**
   * A drained compression. We computed these figures from the published curves.
   *
   * @param peakRatio the largest q/p
   * @param finalRatio q/p at the end, which is at an axial strain of 20 to 30%
   * @param compaction at axial strains of 5, 10 and 20%
   * @param largestDilatancy over a window of 1% in axial strain
   * @param e50 the secant modulus at half the peak of q, in pascals
   */
  public record DrainedTest(
      double relativeDensity,
      double peakRatio,
      double strainAtPeak,
      double finalRatio,
      List<Compaction> compaction,
      double largestDilatancy,
      double e50) {}

  /** The cycles to failure at a stress ratio, which is q's amplitude over twice the pressure. */
  public record CyclicPoint(double stressRatio, int cycles) {}

  /** Undrained cyclic tests at about one density, in the order of their stress ratios. */
  public record CyclicTests(
      double relativeDensity, List<CyclicPoint> points, double ratioFor15Cycles) {}

  private MeasuredSand() {}

  /** From the loosest to the densest. */
  public static List<DrainedTest> drainedTests() {
    return List.of(
        new DrainedTest(0.21, 1.36, 0.22, 1.35, compaction(0.012, 0.012, 0.007), 0.06, 9e6),
        new DrainedTest(0.51, 1.52, 0.14, 1.44, compaction(0.004, -0.009, -0.034), 0.29, 12e6),
        new DrainedTest(0.63, 1.56, 0.075, 1.38, compaction(-0.009, -0.033, -0.063), 0.48, 19e6),
        new DrainedTest(0.78, 1.65, 0.066, 1.38, compaction(-0.021, -0.056, -0.089), 0.73, 28e6),
        new DrainedTest(0.85, 1.73, 0.059, 1.46, compaction(-0.025, -0.063, -0.097), 0.80, 33e6));
  }

  /**
   * From the loosest to the densest. The samples of the middle one had densities of 61 to 68%. The
   * cycles are as others have tabulated them.
   */
  public static List<CyclicTests> cyclicTests() {
    return List.of(
        new CyclicTests(0.26, List.of(point(0.075, 87), point(0.10, 15), point(0.125, 5)), 0.10),
        new CyclicTests(0.65, List.of(point(0.10, 250), point(0.125, 102), point(0.15, 15)), 0.15),
        new CyclicTests(0.78, List.of(point(0.15, 57), point(0.20, 14), point(0.25, 8)), 0.21));
  }

  private static List<Compaction> compaction(double at5, double at10, double at20) {
    return List.of(new Compaction(0.05, at5), new Compaction(0.1, at10), new Compaction(0.2, at20));
  }

  private static CyclicPoint point(double stressRatio, int cycles) {
    return new CyclicPoint(stressRatio, cycles);
  }
}
