package org.shearsweep.job.report;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shearsweep.engine.Scaling;
import org.shearsweep.job.sweep.NumberFormat;

/**
 * The plateaus of G' and the peak of G'' on one curve, each with its error. One that the amplitudes
 * do not show is NaN.
 */
record Landmarks(Estimate first, Estimate second, Estimate peak, double peakAt) {
  record Estimate(double value, double error) {
    static final Estimate NONE = new Estimate(Double.NaN, Double.NaN);

    @Override
    public String toString() {
      return NumberFormat.withError(value, error);
    }
  }

  // The largest slopes of log G' against log γ0 on the first plateau, and on the second, which is
  // approached slowly.
  private static final double FLAT = 0.03;
  private static final double NEARLY_FLAT = 0.1;

  /** Past this x most contacts slip. */
  private static final double SLIPPING = 10;

  /** A G'' below this share of G' has no peak worth the name. */
  private static final double LEAST_LOSS = 0.01;

  /**
   * From rows of γ0, G', its error, G'' and its error, by rising γ0.
   *
   * @param leastX the scaled strain of the first row; NaN without friction
   * @param openingX the scaled strain from which contacts open, and a flat stretch is no plateau
   */
  static Landmarks of(List<double[]> rows, double leastX, double openingX) {
    double[] start = rows.get(0);
    boolean stuck = !(leastX > Scaling.CRITICAL_X) && rows.size() > 1 && slope(rows, 1) < FLAT;
    Optional<double[]> peak = peak(rows);
    return new Landmarks(
        stuck ? new Estimate(start[1], start[2]) : Estimate.NONE,
        IntStream.range(1, rows.size())
            .filter(
                k ->
                    leastX * rows.get(k - 1)[0] / start[0] > SLIPPING
                        && leastX * rows.get(k)[0] / start[0] < openingX
                        && slope(rows, k) < NEARLY_FLAT)
            .boxed()
            .min(Comparator.comparingDouble(k -> slope(rows, k)))
            .map(k -> plateau(rows.get(k - 1), rows.get(k)))
            .orElse(Estimate.NONE),
        peak.map(row -> new Estimate(row[3], row[4])).orElse(Estimate.NONE),
        peak.map(row -> row[0]).orElse(Double.NaN));
  }

  /**
   * |d log G'/d log γ0| from row k − 1 to k. A wide gap may hide a fall, so it counts as a decade.
   */
  private static double slope(List<double[]> rows, int k) {
    double[] from = rows.get(k - 1);
    double[] to = rows.get(k);
    return from[1] > 0 && to[1] > 0
        ? Math.abs(Math.log(to[1] / from[1])) / Math.log(Math.min(10, to[0] / from[0]))
        : Double.NaN;
  }

  /** The change that remains between the two rows is added to the error. */
  private static Estimate plateau(double[] from, double[] to) {
    return new Estimate(to[1], Math.hypot(Double.isNaN(to[2]) ? 0 : to[2], to[1] - from[1]));
  }

  /** The first peak of G'' above half the highest, since rearrangements add later peaks. */
  private static Optional<double[]> peak(List<double[]> rows) {
    List<double[]> peaks =
        IntStream.range(1, rows.size() - 1)
            .filter(
                k ->
                    rows.get(k)[3]
                            > Math.max(rows.get(k - 1)[3], LEAST_LOSS * Math.abs(rows.get(0)[1]))
                        && rows.get(k)[3] >= rows.get(k + 1)[3])
            .mapToObj(rows::get)
            .toList();
    double highest = peaks.stream().mapToDouble(row -> row[3]).max().orElse(0);
    return peaks.stream().filter(row -> row[3] > highest / 2).findFirst();
  }

  boolean isEmpty() {
    return Double.isNaN(first.value()) && Double.isNaN(second.value()) && Double.isNaN(peakAt);
  }
}
