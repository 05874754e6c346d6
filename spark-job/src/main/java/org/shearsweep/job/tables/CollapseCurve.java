package org.shearsweep.job.tables;

import java.util.List;
import java.util.stream.IntStream;
import org.shearsweep.engine.Scaling;
import org.shearsweep.job.sweep.Run;

/** The moduli against γ0 at one μ and seed, scaled by their maxima. */
final class CollapseCurve {
  /**
   * In a disordered packing the weakest contacts slip early; by here G' is within 1% of its
   * plateau.
   */
  private static final double DISORDERED_PLATEAU_X = 0.1;

  /** The first peak of G'' lies within this range of x. A later rise has another cause. */
  private static final double PEAK_FROM_X = 0.3;

  private static final double PEAK_TO_X = 30;

  /** Beyond this fraction of P0/k_n, the strain opens contacts, which the scaling leaves out. */
  private static final double FITTED_UP_TO = 0.1;

  private final List<Point> points;
  private final Run example;
  private final double largestStorage;
  private final double largestLoss;
  private final boolean resolved;

  /** The points must be jammed, have μ > 0, and be in order of γ0. */
  CollapseCurve(List<Point> points, Run example) {
    this.points = points;
    this.example = example;
    largestStorage = points.stream().mapToDouble(Point::storage).max().orElseThrow();
    largestLoss = points.stream().mapToDouble(Point::loss).max().orElseThrow();
    resolved =
        x(points.get(0))
                <= (example.system().isOrdered() ? Scaling.CRITICAL_X : DISORDERED_PLATEAU_X)
            && straddlesPeak();
  }

  private boolean straddlesPeak() {
    return IntStream.range(1, points.size() - 1)
        .anyMatch(
            k -> {
              Point point = points.get(k);
              return x(point) >= PEAK_FROM_X
                  && x(point) <= PEAK_TO_X
                  && point.loss() > points.get(k - 1).loss()
                  && point.loss() > points.get(k + 1).loss();
            });
  }

  /** The same runs at long times, scaled by the maxima that they have then. */
  CollapseCurve atLimit() {
    return new CollapseCurve(points.stream().map(Point::atLimit).toList(), example);
  }

  List<Point> points() {
    return points;
  }

  double seed() {
    return points.get(0).seed();
  }

  boolean maximaResolved() {
    return resolved;
  }

  static boolean isFitted(Point point) {
    return point.gamma0() <= FITTED_UP_TO * point.reducedPressure();
  }

  List<Point> fitted() {
    return points.stream().filter(CollapseCurve::isFitted).toList();
  }

  double x(Point point) {
    return point.x(example);
  }

  double storageScaled(Point point) {
    return overLargestStorage(point.storage());
  }

  double lossScaled(Point point) {
    return overLargestLoss(point.loss());
  }

  double overLargestStorage(double modulus) {
    return largestStorage > 0 ? modulus / largestStorage : Double.NaN;
  }

  double overLargestLoss(double modulus) {
    return largestLoss > 0 ? modulus / largestLoss : Double.NaN;
  }
}
