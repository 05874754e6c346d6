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
 * Where a file's grains end, and meet their periodic images. A wrong box upsets them only there.
 */
final class BoundaryCheck {
  /** How much greater the net forces must be than inside. */
  private static final double CONTRAST = 3;

  private static final int FEWEST_GRAINS = 3;

  record Cause(String kind, String words) {}

  private final PackingFile file;
  private final Packing grains;
  private final Box box;
  private final ForceImbalance unrest;

  /** For each grain in the file's order, a bit for each axis whose seam it is near. */
  private final int[] near;

  BoundaryCheck(PackingFile file, ForceImbalance unrest) {
    this.file = file;
    this.unrest = unrest;
    grains = file.asWritten();
    box = grains.box();
    near = new int[grains.size()];
    for (int axis = 0; axis < grains.dimension(); axis++) {
      // Some programs keep their grains in the tilted cell, and some in an upright one.
      double[] upright = grains.centres()[axis];
      double[] tilted = tilted(axis);
      mark(axis, span(tilted) < span(upright) ? tilted : upright);
    }
  }

  private double[] tilted(int axis) {
    double[][] centres = Stream.of(grains.centres()).map(double[]::clone).toArray(double[][]::new);
    for (int edge = centres.length - 1; edge > axis; edge--) {
      for (int below = 0; below < edge; below++) {
        for (int i = 0; i < near.length; i++) {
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

  private void mark(int axis, double[] along) {
    DoubleSummaryStatistics range = DoubleStream.of(along).summaryStatistics();
    // Under a wrong tilt the span along x is too long, though the side is right.
    double excess = Math.min(Math.max(0, span(along) - box.length(axis)), box.length(axis) / 8);
    for (int i = 0; i < near.length; i++) {
      double depth = Math.min(along[i] - range.getMin(), range.getMax() - along[i]);
      near[i] |= depth < (1 + grains.diameters()[i]) / 2 + excess ? 1 << axis : 0;
    }
  }

  /** The axes at whose ends the net forces stand out. */
  private int[] upset() {
    Map<Integer, Double> netById = new HashMap<>();
    IntStream.range(0, near.length)
        .forEach(i -> netById.put(file.packing().ids()[i], unrest.net()[i]));
    IntFunction<double[]> net =
        bits ->
            IntStream.range(0, near.length)
                .filter(i -> near[i] == bits)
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
    double usual =
        Math.max(
            CONTRAST * ForceImbalance.quantile(DoubleStream.of(inside), 0.7), unrest.worst() / 30);
    return inside.length < FEWEST_GRAINS
        ? new int[0]
        : IntStream.range(0, atEnds.length).filter(axis -> atEnds[axis] > usual).toArray();
  }

  /** Nothing if the net forces are as large inside. */
  Optional<Cause> cause(ContactLaw law, boolean boxByKeys) {
    int[] axes = upset();
    if (axes.length == 0) {
      return Optional.empty();
    }
    String ends =
        IntStream.of(axes)
            .mapToObj(axis -> file.axes().substring(axis, axis + 1))
            .collect(Collectors.joining(" and "));
    String sizes =
        ": the box is "
            + inFileUnits(box::length)
            + " with a tilt of "
            + inFileUnits(box.tilt())
            + ", and the centres span "
            + inFileUnits(this::span);
    double size = ForceImbalance.quantile(DoubleStream.of(grains.diameters()), 0.5);
    if (IntStream.of(axes).allMatch(axis -> box.length(axis) > 2 * (span(axis) + 1))) {
      return Optional.of(new Cause("units", "The box seems to be in other units" + sizes));
    }
    double factorTimesHeight = box.tilt() * file.unit() * box.ly();
    if (boxByKeys
        && box.tilt() != 0
        && Math.abs(factorTimesHeight) < 100 * box.lx()
        && worstWithTilt(factorTimesHeight, law) < unrest.worst() / CONTRAST) {
      return Optional.of(
          new Cause(
              "tilt",
              "The tilt seems to be a factor, as HOOMD gives it, and not a length: try box_tilt: "
                  + NumberFormat.rounded(factorTimesHeight * file.unit(), 12)));
    }
    if (IntStream.of(axes).allMatch(axis -> span(axis) < box.length(axis) - 0.6 * size)) {
      return Optional.of(
          new Cause(
              "walls",
              "It seems to have had walls at the ends of "
                  + ends
                  + ", or the box is too long there"
                  + sizes));
    }
    return Optional.of(
        axes[0] > 0 && IntStream.of(axes).allMatch(axis -> span(axis) <= box.length(axis))
            ? new Cause("tilt", "The tilt seems to be wrong, or the length along " + ends + sizes)
            : new Cause("box", "The box seems to have the wrong length along " + ends + sizes));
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
