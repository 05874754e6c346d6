package org.shearsweep.job.report.families;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.shearsweep.engine.Scaling;
import org.shearsweep.job.report.text.ValueWithError;

/**
 * The plateaus of G' and the peak of G'' on a curve against γ0. One that the amplitudes do not show
 * is unknown. A difference between two points counts only if it exceeds the sum of their errors.
 */
public record Landmarks(
    ValueWithError first, ValueWithError second, ValueWithError peak, double peakAt) {
  static final Landmarks NONE =
      new Landmarks(ValueWithError.NONE, ValueWithError.NONE, ValueWithError.NONE, Double.NaN);

  // The largest slopes of log G' against log γ0 on the first plateau, and on the second, which is
  // approached slowly.
  private static final double FLAT = 0.03;
  private static final double NEARLY_FLAT = 0.1;

  /** The second plateau spans this factor in γ0 or more, since noise is often flat over less. */
  private static final double LEAST_SPAN = 3;

  /** A point whose error is a larger share of its value is no landmark. */
  private static final double LARGEST_ERROR = 0.25;

  /** Past this x most contacts slip. */
  private static final double SLIPPING = 10;

  /** A G'' below this share of G' has no peak worth the name. */
  private static final double LEAST_LOSS = 0.01;

  /**
   * From points by rising γ0.
   *
   * @param leastX the scaled strain of the first point; NaN without friction
   * @param openingX the scaled strain from which contacts open, and a flat stretch is no plateau
   */
  static Landmarks of(List<Mean> points, double leastX, double openingX) {
    if (points.size() < 2) {
      return NONE;
    }
    Mean start = points.get(0);
    boolean stuck = !(leastX > Scaling.CRITICAL_X) && slope(points.subList(0, 2)) < FLAT;
    ToDoubleFunction<Mean> x = point -> leastX * point.at / start.at;
    List<Mean> slipping =
        points.stream()
            .filter(point -> x.applyAsDouble(point) > SLIPPING && x.applyAsDouble(point) < openingX)
            .toList();
    Optional<Mean> peak = peak(points);
    return new Landmarks(
        stuck ? start.storage : ValueWithError.NONE,
        plateau(slipping),
        peak.map(point -> point.loss).orElse(ValueWithError.NONE),
        peak.map(point -> point.at).orElse(Double.NaN));
  }

  /** The end of the flattest stretch that is no dip. The change over it is added to the error. */
  private static ValueWithError plateau(List<Mean> points) {
    List<List<Mean>> stretches = new ArrayList<>();
    for (int from = 0, to = 0; to < points.size(); ) {
      if (points.get(to).at < LEAST_SPAN * points.get(from).at) {
        to++;
        continue;
      }
      List<Mean> stretch = points.subList(from++, to + 1);
      ValueWithError end = end(stretch);
      if (slope(stretch) < NEARLY_FLAT
          && points.stream().skip(to).noneMatch(later -> later.storage.exceeds(end))) {
        stretches.add(stretch);
      }
    }
    return stretches.stream()
        .min(Comparator.comparingDouble(Landmarks::slope))
        .map(Landmarks::end)
        .orElse(ValueWithError.NONE);
  }

  private static ValueWithError end(List<Mean> stretch) {
    DoubleSummaryStatistics storage = storage(stretch);
    return stretch.get(stretch.size() - 1).storage.plusError(storage.getMax() - storage.getMin());
  }

  private static DoubleSummaryStatistics storage(List<Mean> points) {
    return points.stream().mapToDouble(point -> point.storage.value()).summaryStatistics();
  }

  /**
   * The range of log G' over that of log γ0; NaN if the errors are too large to tell. A wide gap
   * may hide a fall, so it counts as a decade.
   */
  private static double slope(List<Mean> stretch) {
    if (!stretch.stream().allMatch(point -> isPrecise(point.storage))) {
      return Double.NaN;
    }
    DoubleSummaryStatistics storage = storage(stretch);
    return Math.log(storage.getMax() / storage.getMin())
        / Math.log(Math.min(10, stretch.get(stretch.size() - 1).at / stretch.get(0).at));
  }

  /**
   * The top of the first hump of G'' above half the highest, since rearrangements add later ones.
   */
  private static Optional<Mean> peak(List<Mean> points) {
    double least = LEAST_LOSS * Math.abs(points.get(0).storage.value());
    List<Mean> tops =
        IntStream.range(0, points.size())
            .filter(
                k ->
                    isPrecise(points.get(k).loss)
                        && points.get(k).loss.value() > least
                        && fallsAway(points, k, -1)
                        && fallsAway(points, k, 1))
            .mapToObj(points::get)
            .toList();
    double highest = tops.stream().mapToDouble(top -> top.loss.value()).max().orElse(0);
    Mean best = null;
    for (Mean point : points) {
      if (best != null && best.loss.exceeds(point.loss)) {
        break;
      }
      if (tops.contains(point)
          && point.loss.value() > (best == null ? highest / 2 : best.loss.value())) {
        best = point;
      }
    }
    return Optional.ofNullable(best);
  }

  /** Whether, going that way from point k, G'' is clearly lower before it is clearly higher. */
  private static boolean fallsAway(List<Mean> points, int k, int step) {
    ValueWithError top = points.get(k).loss;
    for (int j = k + step;
        j >= 0 && j < points.size() && !points.get(j).loss.exceeds(top);
        j += step) {
      if (top.exceeds(points.get(j).loss)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isPrecise(ValueWithError modulus) {
    return modulus.errorOrZero() < LARGEST_ERROR * modulus.value();
  }

  public boolean isEmpty() {
    return !first.isKnown() && !second.isKnown() && !peak.isKnown();
  }
}
