package org.shearsweep.engine.internal.diagnosis;

import static org.shearsweep.engine.internal.diagnosis.ForceImbalance.quantile;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.io.PackingFault;
import org.shearsweep.engine.io.PackingFault.AtBoundary.Cause;
import org.shearsweep.engine.io.PackingFile;

/**
 * Finds out whether a packing file is out of balance because its box is wrong, and if so guesses
 * how: a wrong length, a wrong tilt, other units, or walls.
 *
 * <p>Two grains inside the box touch as they should, whatever the box. Only a contact across one of
 * its faces depends on the box. So a wrong box unbalances the outer layer of grains and leaves the
 * rest alone, and this class compares the net forces on those two groups. That needs positions that
 * are wrapped into the box; {@link BoxFit} does not, but finds only small errors.
 */
public final class BoundaryCheck {
  /** Net forces at a boundary stand out if they are this many times those in the interior. */
  private static final double CONTRAST = 3;

  private static final int FEWEST_GRAINS = 3;

  private final PackingFile file;
  private final Packing grains;
  private final Box box;
  private final ForceImbalance imbalance;

  /** For each grain in the file's order, a bit for each axis whose periodic boundary it is near. */
  private final int[] nearBoundary;

  public BoundaryCheck(PackingFile file, ForceImbalance imbalance) {
    this.file = file;
    this.imbalance = imbalance;
    grains = file.asWritten();
    box = grains.box();
    nearBoundary = new int[grains.size()];
    for (int axis = 0; axis < grains.dimension(); axis++) {
      // Some programs keep their grains in the tilted cell, and some in an upright one.
      double[] upright = grains.centres()[axis];
      double[] tilted = tilted(axis);
      markBoundaryGrains(axis, span(tilted) < span(upright) ? tilted : upright);
    }
  }

  private double[] tilted(int axis) {
    double[][] centres = Stream.of(grains.centres()).map(double[]::clone).toArray(double[][]::new);
    for (int edge = centres.length - 1; edge > axis; edge--) {
      for (int below = 0; below < edge; below++) {
        for (int i = 0; i < nearBoundary.length; i++) {
          centres[below][i] -= centres[edge][i] * box.edge(edge, below) / box.length(edge);
        }
      }
    }
    return centres[axis];
  }

  private static double span(double[] along) {
    DoubleSummaryStatistics range = DoubleStream.of(along).summaryStatistics();
    return range.getMax() - range.getMin();
  }

  private double span(int axis) {
    return Math.min(span(tilted(axis)), span(grains.centres()[axis]));
  }

  private void markBoundaryGrains(int axis, double[] along) {
    DoubleSummaryStatistics range = DoubleStream.of(along).summaryStatistics();
    // A wrong tilt spreads the centres beyond the box along x, so the boundary layer is widened.
    double excess = Math.min(Math.max(0, span(along) - box.length(axis)), box.length(axis) / 8);
    for (int i = 0; i < nearBoundary.length; i++) {
      double depth = Math.min(along[i] - range.getMin(), range.getMax() - along[i]);
      nearBoundary[i] |= depth < (1 + grains.diameters()[i]) / 2 + excess ? 1 << axis : 0;
    }
  }

  /** The axes at whose boundaries the net forces stand out. */
  private int[] unbalancedAxes() {
    Map<Integer, Double> netById = new HashMap<>();
    for (int i = 0; i < nearBoundary.length; i++) {
      netById.put(file.packing().ids()[i], imbalance.net()[i]);
    }
    double threshold = Math.max(CONTRAST * typicalNetForce(0, netById), imbalance.worst() / 30);
    return IntStream.range(0, grains.dimension())
        .filter(axis -> typicalNetForce(1 << axis, netById) > threshold)
        .toArray();
  }

  /** Of the grains that are near just these boundaries. NaN if there are too few to judge. */
  private double typicalNetForce(int boundaries, Map<Integer, Double> netById) {
    double[] forces =
        IntStream.range(0, nearBoundary.length)
            .filter(i -> nearBoundary[i] == boundaries)
            .mapToDouble(i -> netById.getOrDefault(grains.ids()[i], 0.0))
            .toArray();
    return forces.length < FEWEST_GRAINS ? Double.NaN : quantile(DoubleStream.of(forces), 0.7);
  }

  /** The likely fault in the box; empty if the net forces are as large in the interior. */
  public Optional<PackingFault> fault(ContactLaw law) {
    int[] axes = unbalancedAxes();
    if (axes.length == 0) {
      return Optional.empty();
    }
    double size = quantile(DoubleStream.of(grains.diameters()), 0.5);
    double factorTimesHeight = box.tilt() * file.unit() * box.ly();
    Cause cause;
    if (IntStream.of(axes).allMatch(axis -> box.length(axis) > 2 * (span(axis) + 1))) {
      cause = Cause.UNITS;
    } else if (file.takesBox() && box.tilt() != 0 && balancesBetterWith(factorTimesHeight, law)) {
      return Optional.of(new PackingFault.TiltIsFactor(factorTimesHeight * file.unit()));
    } else if (IntStream.of(axes).allMatch(axis -> span(axis) < box.length(axis) - 0.6 * size)) {
      cause = Cause.WALLS;
    } else {
      boolean fits = IntStream.of(axes).allMatch(axis -> span(axis) <= box.length(axis));
      cause = axes[0] > 0 && fits ? Cause.TILT : Cause.LENGTH;
    }
    String names =
        IntStream.of(axes)
            .mapToObj(k -> file.axes().substring(k, k + 1))
            .collect(Collectors.joining());
    double[] spans =
        IntStream.range(0, grains.dimension()).mapToDouble(k -> span(k) * file.unit()).toArray();
    return Optional.of(new PackingFault.AtBoundary(cause, names, spans));
  }

  private boolean balancesBetterWith(double tilt, ContactLaw law) {
    if (Math.abs(tilt) >= 100 * box.lx()) {
      return false;
    }
    Box other = BoxFit.resized(box, box.lx(), box.ly(), box.lz(), tilt);
    return ForceImbalance.of(BoxFit.inBox(grains, other), law).worst()
        < imbalance.worst() / CONTRAST;
  }
}
