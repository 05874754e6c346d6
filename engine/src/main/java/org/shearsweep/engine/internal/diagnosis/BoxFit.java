package org.shearsweep.engine.internal.diagnosis;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Packing;

/**
 * Looks for a slightly different box in which a file's grains would be in force balance, as when
 * its sides were rounded or a small tilt was left out. It keeps the positions as they were written,
 * so they need not be wrapped.
 */
public final class BoxFit {
  /** A search computes the forces a few hundred times, which takes too long for more grains. */
  private static final int MOST_GRAINS = 10_000;

  /** In diameters. Further off, grains pass through each other, which gives other minima. */
  private static final double REACH = 0.3;

  /** The right box leaves at most this share of the squared net forces. */
  private static final double LEFT = 0.02;

  private BoxFit() {}

  /**
   * The best box that changes one thing: all the sides together, the tilt, or one side.
   *
   * @param isBalanced judges the forces in that box; a search can lower them a lot and still end
   *     far from the right one
   */
  public static Optional<Box> balancing(
      Packing asWritten, ContactLaw law, Predicate<ForceImbalance> isBalanced) {
    if (asWritten.size() > MOST_GRAINS) {
      return Optional.empty();
    }
    Box box = asWritten.box();
    double lx = box.lx();
    double ly = box.ly();
    double lz = box.lz();
    List<DoubleFunction<Box>> changes =
        List.of(
            by -> box.stretched(1 + by / lx, 1 + by / lx, 1 + by / lx),
            by -> box.sheared(by / ly),
            // With its second edge as long as before: YADE writes that length in place of the
            // height.
            by -> resized(box, lx, Math.sqrt(ly * ly - by * by), lz, box.tilt() + by),
            by -> resized(box, lx + by, ly, lz, box.tilt()),
            by -> resized(box, lx, ly + by, lz, box.tilt()),
            by -> resized(box, lx, ly, lz + by, box.tilt()));
    ToDoubleFunction<Box> imbalance = other -> squaredNetForces(inBox(asWritten, other), law);
    double before = imbalance.applyAsDouble(box);
    return changes.stream()
        .limit(3L + asWritten.dimension())
        .map(change -> best(change, imbalance))
        .filter(other -> imbalance.applyAsDouble(other) < LEFT * before)
        .filter(other -> isBalanced.test(ForceImbalance.of(inBox(asWritten, other), law)))
        .min(Comparator.comparingDouble(imbalance));
  }

  static Box resized(Box box, double lx, double ly, double lz, double tilt) {
    return new Box(lx, ly, tilt, lz, box.tiltXz(), box.tiltYz());
  }

  private static Box best(DoubleFunction<Box> change, ToDoubleFunction<Box> imbalance) {
    // Once a side is so long that no contact crosses it, the imbalance stops changing. A slight
    // slope leads the search back from there.
    UnivariateObjectiveFunction objective =
        new UnivariateObjectiveFunction(
            by ->
                Math.log(imbalance.applyAsDouble(change.apply(by)) + Double.MIN_NORMAL)
                    + 1e-3 * by);
    SearchInterval range = new SearchInterval(-REACH, REACH, 0);
    BrentOptimizer brent = new BrentOptimizer(1e-8, 1e-8);
    return change.apply(
        brent.optimize(objective, GoalType.MINIMIZE, range, MaxEval.unlimited()).getPoint());
  }

  static Packing inBox(Packing grains, Box box) {
    return Packing.of(box, grains.diameters(), grains.centres()).reduced();
  }

  private static double squaredNetForces(Packing packing, ContactLaw law) {
    double[] net = ForceImbalance.netForces(packing, packing.contacts(law));
    return DoubleStream.of(net).map(force -> force * force).sum();
  }
}
