package org.shearsweep.engine;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The published curves that soil engineers use for a clean sand, after ten cycles at 1 Hz.
 * Pressures are mean effective stresses in pascals, and all else is a fraction.
 */
public final class EmpiricalCurves {
  private static final double ATMOSPHERE = 101_325;

  /** G/G_max and the damping ratio at a strain amplitude. */
  public record Point(double gamma0, double reduction, double damping) {}

  /** The range of a measured quantity at a strain amplitude. */
  public record Range(double gamma0, double low, double high) {}

  /** What is left of Masing's damping in the tenth cycle. */
  private static final double MASING_SHARE = 0.6329 - 0.00566 * Math.log(10);

  private EmpiricalCurves() {}

  /** Whether this is near the pressures of the tests behind Darendeli's and Menq's curves. */
  public static boolean holdAt(double pascals) {
    return pascals > ATMOSPHERE / 20 && pascals < 50 * ATMOSPHERE;
  }

  /** Darendeli (2001), at plasticity index 0. */
  public static List<Point> darendeli(double pascals) {
    Require.positive("the pressure", pascals);
    double atmospheres = pascals / ATMOSPHERE;
    return hyperbolic(
        3.52e-4 * Math.pow(atmospheres, 0.3483), 0.919, 0.008005 * Math.pow(atmospheres, -0.2889));
  }

  /** Menq (2003), for a grading with this C_u = D60/D10 and this D50. */
  public static List<Point> menq(double pascals, double uniformity, double medianMillimetres) {
    Require.that(uniformity >= 1, "the uniformity", "at least 1", uniformity);
    Require.positive("the median size", medianMillimetres);
    Require.positive("the pressure", pascals);
    double atmospheres = pascals / ATMOSPHERE;
    return hyperbolic(
        1.2e-3
            * Math.pow(uniformity, -0.6)
            * Math.pow(atmospheres, 0.5 * Math.pow(uniformity, -0.15)),
        0.86 + 0.1 * Math.log10(atmospheres),
        0.0055
            * Math.pow(uniformity, 0.1)
            * Math.pow(medianMillimetres, -0.3)
            * Math.pow(atmospheres, -0.08));
  }

  /** Seed and Idriss (1970), their mean for sand. */
  public static List<Point> seedAndIdriss() {
    double[] reduction = {1, 0.99, 0.96, 0.88, 0.74, 0.52, 0.29, 0.15, 0.06};
    double[] percent = {0.57, 0.86, 1.7, 3.1, 5.5, 9.5, 15.5, 21.1, 24.6};
    return IntStream.range(0, reduction.length)
        .mapToObj(k -> new Point(1e-6 * Math.pow(10, k / 2.0), reduction[k], percent[k] / 100))
        .toList();
  }

  /**
   * The 10th and 90th percentiles of G/G_max, in tests on clean, uniform sands at 80 to 120 kPa.
   * Oztoprak and Bolton (2013) compiled the tests, and Charles, Oztoprak and Gourvenec released
   * them (doi:10.5258/SOTON/D2101).
   */
  public static List<Range> measuredReduction() {
    return List.of(
        new Range(1e-5, 0.925, 0.986),
        new Range(3e-5, 0.862, 0.946),
        new Range(1e-4, 0.748, 0.853),
        new Range(3e-4, 0.535, 0.714),
        new Range(1e-3, 0.255, 0.482),
        new Range(3e-3, 0.115, 0.277));
  }

  /**
   * The least and greatest D: the band of Seed and others (1986), with Darendeli's and Menq's
   * curves.
   */
  public static List<Range> measuredDamping() {
    return List.of(
        new Range(1e-6, 0.0045, 0.009), new Range(1e-4, 0.025, 0.10), new Range(1e-3, 0.10, 0.21));
  }

  /** From 1e-6 to 1e-2. Masing's damping for a plain hyperbola is corrected for the curvature a. */
  private static List<Point> hyperbolic(double referenceStrain, double a, double leastDamping) {
    return IntStream.rangeClosed(0, 32)
        .mapToObj(
            k -> {
              double gamma0 = 1e-6 * Math.pow(10, k / 8.0);
              double s = gamma0 / referenceStrain;
              double reduction = 1 / (1 + Math.pow(s, a));
              double plain = 100 / Math.PI * (4 * (s - Math.log1p(s)) * (1 + s) / (s * s) - 2);
              double masing =
                  plain
                      * (0.2523
                          + 1.8618 * a
                          - 1.1143 * a * a
                          + plain
                              * (-0.0095
                                  - 0.0710 * a
                                  + 0.0805 * a * a
                                  + plain * (0.0003 + 0.0002 * a - 0.0005 * a * a)));
              return new Point(
                  gamma0,
                  reduction,
                  leastDamping + MASING_SHARE * Math.pow(reduction, 0.1) * masing / 100);
            })
        .toList();
  }
}
