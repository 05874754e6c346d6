package org.shearsweep.job.tables;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.shearsweep.engine.Moduli;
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
  private final Function<Point, Moduli> moduli;
  private final double largestStorage;
  private final double largestLoss;
  private final boolean resolved;

  /** The points must be jammed, have μ > 0, and be in order of γ0. */
  CollapseCurve(List<Point> points, Run example, Function<Point, Moduli> moduli) {
    this.moduli = moduli;
    this.points = points;
    this.example = example;
    largestStorage = points.stream().map(moduli).mapToDouble(Moduli::storage).max().orElseThrow();
    largestLoss = points.stream().map(moduli).mapToDouble(Moduli::loss).max().orElseThrow();
    resolved =
        x(points.get(0))
                <= (example.system().isOrdered() ? Scaling.CRITICAL_X : DISORDERED_PLATEAU_X)
            && straddlesPeak();
  }

  private boolean straddlesPeak() {
    double[] loss = points.stream().map(moduli).mapToDouble(Moduli::loss).toArray();
    return IntStream.range(1, loss.length - 1)
        .filter(k -> loss[k] > loss[k - 1] && loss[k] > loss[k + 1])
        .mapToDouble(k -> x(points.get(k)))
        .anyMatch(x -> x >= PEAK_FROM_X && x <= PEAK_TO_X);
  }

  /** The same runs at long times, scaled by the maxima that they have then. */
  CollapseCurve atLimit() {
    return new CollapseCurve(points, example, Point::atLimit);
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
    return overLargestStorage(moduli.apply(point).storage());
  }

  double lossScaled(Point point) {
    return overLargestLoss(moduli.apply(point).loss());
  }

  double overLargestStorage(double modulus) {
    return largestStorage > 0 ? modulus / largestStorage : Double.NaN;
  }

  double overLargestLoss(double modulus) {
    return largestLoss > 0 ? modulus / largestLoss : Double.NaN;
  }
}
