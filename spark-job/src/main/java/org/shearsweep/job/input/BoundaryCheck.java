package org.shearsweep.job.input;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.io.PackingFile;
import org.shearsweep.job.sweep.NumberFormat;

/**
 * Finds out whether a packing file is out of balance because its box is wrong, and if so guesses
 * how: a wrong length, a wrong tilt, other units, or walls. It only gives a warning's text, and
 * neither checks nor changes any boundary condition.
 *
 * <p>Two grains inside the box touch as they should, whatever the box. Only a contact across one of
 * its faces depends on the box. So a wrong box unbalances the outer layer of grains and leaves the
 * rest alone, and this class compares the net forces on those two groups. That needs positions that
 * are wrapped into the box; {@link BoxFit} does not, but finds only small errors.
 */
final class BoundaryCheck {
  /** Net forces at a boundary stand out if they are this many times those in the interior. */
  private static final double CONTRAST = 3;

  private static final int FEWEST_GRAINS = 3;

  private final PackingFile file;
  private final Packing grains;
  private final Box box;
  private final ForceImbalance imbalance;

  /** For each grain in the file's order, a bit for each axis whose periodic boundary it is near. */
  private final int[] nearBoundary;

  BoundaryCheck(PackingFile file, ForceImbalance imbalance) {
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
    IntStream.range(0, nearBoundary.length)
        .forEach(i -> netById.put(file.packing().ids()[i], imbalance.net()[i]));
    IntFunction<double[]> net =
        bits ->
            IntStream.range(0, nearBoundary.length)
                .filter(i -> nearBoundary[i] == bits)
                .mapToDouble(i -> netById.getOrDefault(grains.ids()[i], 0.0))
                .toArray();
    double[] inside = net.apply(0);
    double[] atEnds =
        IntStream.range(0, grains.dimension())
            .mapToObj(axis -> net.apply(1 << axis))
            .mapToDouble(
                forces ->
                    forces.length < FEWEST_GRAINS
                        ? 0
                        : ForceImbalance.quantile(DoubleStream.of(forces), 0.7))
            .toArray();
    double threshold =
        Math.max(
            CONTRAST * ForceImbalance.quantile(DoubleStream.of(inside), 0.7),
            imbalance.worst() / 30);
    return inside.length < FEWEST_GRAINS
        ? new int[0]
        : IntStream.range(0, atEnds.length).filter(axis -> atEnds[axis] > threshold).toArray();
  }

  /** The likely fault in the box; empty if the net forces are as large in the interior. */
  Optional<Finding> cause(ContactLaw law, boolean boxByKeys) {
    int[] axes = unbalancedAxes();
    if (axes.length == 0) {
      return Optional.empty();
    }
    String ends =
        IntStream.of(axes)
            .mapToObj(axis -> file.axes().substring(axis, axis + 1))
            .collect(Collectors.joining(" and "));
    String sizes =
        "the box is %s with a tilt of %s, and the centres span %s"
            .formatted(inFileUnits(box::length), inFileUnits(box.tilt()), inFileUnits(this::span));
    double size = ForceImbalance.quantile(DoubleStream.of(grains.diameters()), 0.5);
    if (IntStream.of(axes).allMatch(axis -> box.length(axis) > 2 * (span(axis) + 1))) {
      return Finding.of("units", "The box seems to be in other units: %s", sizes);
    }
    double factorTimesHeight = box.tilt() * file.unit() * box.ly();
    if (boxByKeys
        && box.tilt() != 0
        && Math.abs(factorTimesHeight) < 100 * box.lx()
        && worstWithTilt(factorTimesHeight, law) < imbalance.worst() / CONTRAST) {
      return Finding.of(
          "tilt",
          "The tilt seems to be a factor, as HOOMD gives it, and not a length: try box_tilt: %s",
          NumberFormat.rounded(factorTimesHeight * file.unit(), 12));
    }
    if (IntStream.of(axes).allMatch(axis -> span(axis) < box.length(axis) - 0.6 * size)) {
      return Finding.of(
          "walls",
          "It seems to have had walls at the ends of %s, or the box is too long there: %s",
          ends,
          sizes);
    }
    return axes[0] > 0 && IntStream.of(axes).allMatch(axis -> span(axis) <= box.length(axis))
        ? Finding.of("tilt", "The tilt seems to be wrong, or the length along %s: %s", ends, sizes)
        : Finding.of("box", "The box seems to have the wrong length along %s: %s", ends, sizes);
  }

  private double worstWithTilt(double tilt, ContactLaw law) {
    Box other = new Box(box.lx(), box.ly(), tilt, box.lz(), box.tiltXz(), box.tiltYz());
    return ForceImbalance.of(Packing.of(other, grains.diameters(), grains.centres()).reduced(), law)
        .worst();
  }

  private String inFileUnits(IntToDoubleFunction length) {
    return IntStream.range(0, grains.dimension())
        .mapToObj(axis -> inFileUnits(length.applyAsDouble(axis)))
        .collect(Collectors.joining(" by "));
  }

  private String inFileUnits(double length) {
    return NumberFormat.rounded(length * file.unit(), 4);
  }
}
