package org.shearsweep.job.tables;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.shearsweep.engine.Scaling;

/**
 * How a family's curves compare with the three-body form, and with one another. NaN is undefined.
 *
 * @param ratio R, by least squares on G'/G'_max
 * @param ratioSem its standard error, by the jackknife over seeds
 * @param spread the root mean square, over x, of the standard deviation between curves of different
 *     μ
 */
record Fit(double ratio, double ratioSem, double spread) {
  private static final int SPREAD_POINTS_PER_DECADE = 10;

  /**
   * With h the stuck share, 1 − F' = a (1 − h) and a = R/(1 + R). That is linear in a, so these two
   * sums give the least squares exactly.
   */
  private record Sums(double products, double squares) {
    static Sums of(List<CollapseCurve> curves) {
      double products = 0;
      double squares = 0;
      for (CollapseCurve curve : curves) {
        for (Point point : curve.fitted()) {
          double slipped = 1 - Scaling.stuckShare(curve.x(point));
          products += slipped * (1 - curve.storageScaled(point));
          squares += slipped * slipped;
        }
      }
      return new Sums(products, squares);
    }

    Sums without(Sums part) {
      return new Sums(products - part.products, squares - part.squares);
    }

    double ratio() {
      return products > 0 && products < squares ? products / (squares - products) : Double.NaN;
    }
  }

  static Fit of(List<CollapseCurve> curves) {
    Collection<List<CollapseCurve>> seeds =
        curves.stream()
            .collect(Collectors.groupingBy(CollapseCurve::seed, TreeMap::new, Collectors.toList()))
            .values();
    Sums all = Sums.of(curves);
    SummaryStatistics leavingOneOut = new SummaryStatistics();
    seeds.forEach(seed -> leavingOneOut.addValue(all.without(Sums.of(seed)).ratio()));
    double sem =
        seeds.size() < 2
            ? Double.NaN
            : Math.sqrt((seeds.size() - 1) * leavingOneOut.getPopulationVariance());
    DoubleStream variances = seeds.stream().flatMapToDouble(Fit::variancesBetweenCurves);
    return new Fit(all.ratio(), sem, Math.sqrt(variances.average().orElse(Double.NaN)));
  }

  /** The variances of both scaled moduli, on a fixed grid in log x, wherever curves overlap. */
  private static DoubleStream variancesBetweenCurves(List<CollapseCurve> curves) {
    Map<Integer, SummaryStatistics> storage = new TreeMap<>();
    Map<Integer, SummaryStatistics> loss = new TreeMap<>();
    for (CollapseCurve curve : curves) {
      interpolate(curve, curve::storageScaled, storage);
      interpolate(curve, curve::lossScaled, loss);
    }
    return Stream.concat(storage.values().stream(), loss.values().stream())
        .filter(values -> values.getN() > 1)
        .mapToDouble(SummaryStatistics::getVariance)
        .filter(Double::isFinite);
  }

  private static void interpolate(
      CollapseCurve curve, ToDoubleFunction<Point> scaled, Map<Integer, SummaryStatistics> onGrid) {
    List<Point> points = curve.fitted();
    for (int k = 1; k < points.size(); k++) {
      double from = SPREAD_POINTS_PER_DECADE * StrictMath.log10(curve.x(points.get(k - 1)));
      double to = SPREAD_POINTS_PER_DECADE * StrictMath.log10(curve.x(points.get(k)));
      for (int node = (int) Math.ceil(from); node < to; node++) {
        double fraction = (node - from) / (to - from);
        onGrid
            .computeIfAbsent(node, n -> new SummaryStatistics())
            .addValue(
                (1 - fraction) * scaled.applyAsDouble(points.get(k - 1))
                    + fraction * scaled.applyAsDouble(points.get(k)));
      }
    }
  }
}
