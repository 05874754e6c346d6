package org.shearsweep.engine.io;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.Packing;

/** Gathers disks or spheres in a file's own units, and makes a packing in ours. */
final class Disks {
  /** In diameters, how far noise may lift a disk off its plane. */
  private static final double FLAT = 0.01;

  /** The box, if the file gives one. */
  @Nullable Cell cell;

  /** Whether the centres come as shares of its edges. */
  boolean inShares;

  /** Which frame this is, if there is a choice. */
  String frame = "";

  /** To follow a refusal of the whole. */
  String hint = "";

  boolean unended;
  final List<String> doubts = new ArrayList<>();
  final SpringLines springs = new SpringLines();

  private final Place place;
  private final List<Digits> digits = Stream.generate(Digits::new).limit(3).toList();
  private final IntStream.Builder ids = IntStream.builder();
  private final DoubleStream.Builder diameters = DoubleStream.builder();
  private final List<DoubleStream.Builder> centres =
      Stream.generate(DoubleStream::builder).limit(3).toList();
  private final boolean[] varies = new boolean[3];
  private int count;
  private double[] first = {};

  Disks(Place place) {
    this.place = place;
  }

  int count() {
    return count;
  }

  void add(int id, double diameter, double... written) throws PackingFormatException {
    if (count == Packing.MOST_DISKS) {
      throw place.tooMany();
    }
    if (!(diameter > 0)) {
      throw place.refuse("grain " + id + " has diameter " + diameter + "; it must be positive");
    }
    if (!Double.isFinite(diameter + written[0] + written[1] + written[2])) {
      throw place.refuse("grain " + id + " has no finite position or size");
    }
    double[] centre = inShares ? requireNonNull(cell).position(written) : written;
    unended = place.isUnended();
    first = count++ == 0 ? centre : first;
    ids.add(id);
    diameters.add(diameter);
    for (int axis = 0; axis < 3; axis++) {
      centres.get(axis).add(centre[axis]);
      digits.get(axis).add(written[axis]);
      varies[axis] |= Math.abs(centre[axis] - first[axis]) > FLAT * diameter;
    }
  }

  /** Those along which the grains are spread: the two of their plane, or all three. */
  private int[] axes() {
    return !varies[2]
        ? new int[] {0, 1}
        : !varies[1] ? new int[] {0, 2} : !varies[0] ? new int[] {1, 2} : new int[] {0, 1, 2};
  }

  /** Rescaled so that the largest diameter is 1, with the box's corner at the origin. */
  PackingFile toFile(String format, Optional<Box> given) throws PackingFormatException {
    if (count < 2) {
      throw new PackingFormatException("a packing needs at least 2 disks, and this has " + count);
    }
    Cell box = given.isPresent() ? Cell.of(given.get(), axes()) : cell;
    if (box == null) {
      throw new PackingFormatException("this frame has no box");
    }
    double[] sizes = diameters.build().toArray();
    double unit = Arrays.stream(sizes).max().orElseThrow();
    Packing asWritten =
        Packing.of(
            box.box(axes(), unit),
            ids.build().toArray(),
            Arrays.stream(sizes).map(d -> d / unit).toArray(),
            IntStream.of(axes())
                .mapToObj(
                    axis ->
                        centres
                            .get(axis)
                            .build()
                            .map(at -> (at - box.origin()[axis]) / unit)
                            .toArray())
                .toArray(double[][]::new),
            List.of());
    Packing arranged;
    try {
      arranged = PackingChecks.passed(asWritten);
    } catch (PackingFormatException refusal) {
      throw new PackingFormatException(
          refusal.getMessage()
              + hint
              + (unended ? ". The last line has no end, so the file may be cut short" : ""));
    }
    double rounding =
        IntStream.of(axes())
            .mapToDouble(
                axis -> digits.get(axis).lastPlace() * (inShares ? box.lengths()[axis] : 1))
            .max()
            .orElseThrow();
    return new PackingFile(
        springs.load(arranged, unit),
        asWritten,
        IntStream.of(axes())
            .mapToObj(axis -> "xyz".substring(axis, axis + 1))
            .collect(Collectors.joining()),
        unit,
        rounding / unit,
        unended,
        frame.isEmpty() ? format : format + ", " + frame,
        List.copyOf(doubts));
  }
}
