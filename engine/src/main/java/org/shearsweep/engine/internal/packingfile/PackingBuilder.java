package org.shearsweep.engine.internal.packingfile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.internal.textfile.FilePosition;
import org.shearsweep.engine.io.PackingFile;
import org.shearsweep.engine.io.PackingFormatException;

/** Collects the grains that a reader finds, in the file's units, and makes a checked packing. */
public final class PackingBuilder {
  /** In diameters, how far noise may lift a disk off its plane. */
  private static final double PLANE_TOLERANCE = 0.01;

  /** The box, if the file gives one. */
  @Nullable FileBox box;

  /** Whether the centres are given in fractional coordinates of that box. */
  boolean fractional;

  /** Which frame this is, in words for the user; empty if the file has only one. */
  String frame = "";

  /** Advice to add to the message if the packing fails its checks. */
  String hint = "";

  /** Advice to add if the box is declared not periodic, which this format may do by default. */
  String ifPeriodic = "";

  /** Whether the last grain's line lacks its line feed, as if the file were cut short. */
  boolean unterminated;

  final List<String> doubts = new ArrayList<>();
  final SpringComments springs = new SpringComments();
  final SingleSpheres single;

  private final FilePosition position;
  private final List<WrittenPrecision> digits =
      Stream.generate(WrittenPrecision::new).limit(3).toList();
  private final IntStream.Builder ids = IntStream.builder();
  private final DoubleStream.Builder diameters = DoubleStream.builder();
  private final List<DoubleStream.Builder> centres =
      Stream.generate(DoubleStream::builder).limit(3).toList();
  private final boolean[] varies = new boolean[3];
  private int count;
  private double[] first = {};

  PackingBuilder(FilePosition position) {
    this.position = position;
    single = new SingleSpheres(position);
  }

  int count() {
    return count;
  }

  void add(int id, double diameter, double... written) throws PackingFormatException {
    if (count == Packing.MOST_DISKS) {
      throw position.tooMany();
    }
    if (!(diameter > 0)) {
      throw position.error("grain " + id + " has diameter " + diameter + "; it must be positive");
    }
    if (!Double.isFinite(diameter + written[0] + written[1] + written[2])) {
      throw position.error("grain " + id + " has no finite position or size");
    }
    double[] centre = fractional ? requireNonNull(box).position(written) : written;
    unterminated = position.isUnterminated();
    first = count++ == 0 ? centre : first;
    ids.add(id);
    diameters.add(diameter);
    for (int axis = 0; axis < 3; axis++) {
      centres.get(axis).add(centre[axis]);
      digits.get(axis).add(written[axis]);
      varies[axis] |= Math.abs(centre[axis] - first[axis]) > PLANE_TOLERANCE * diameter;
    }
  }

  /** The axes along which the grains are spread: the two of their plane, or all three. */
  private int[] axes() {
    return !varies[2]
        ? new int[] {0, 1}
        : !varies[1] ? new int[] {0, 2} : !varies[0] ? new int[] {1, 2} : new int[] {0, 1, 2};
  }

  /** Rescaled so that the largest diameter is 1, with the box's corner at the origin. */
  public PackingFile build(String format, Optional<Box> given, boolean takesBox)
      throws PackingFormatException {
    if (count < 2) {
      throw new PackingFormatException("a packing needs at least 2 disks, and this has " + count);
    }
    int[] axes = axes();
    FileBox used = given.isPresent() ? FileBox.of(given.get(), axes) : box;
    if (used == null) {
      throw new PackingFormatException("this frame has no box");
    }
    double[] sizes = diameters.build().toArray();
    double unit = Arrays.stream(sizes).max().orElseThrow();
    Box cell = used.box(axes, unit, ifPeriodic);
    double[][] scaled = new double[axes.length][];
    double rounding = 0;
    for (int k = 0; k < axes.length; k++) {
      double origin = used.origin()[axes[k]];
      scaled[k] = centres.get(axes[k]).build().map(at -> (at - origin) / unit).toArray();
      double resolution = digits.get(axes[k]).resolution();
      rounding = Math.max(rounding, resolution * (fractional ? used.lengths()[axes[k]] : 1));
    }
    Arrays.setAll(sizes, i -> sizes[i] / unit);
    Packing asWritten = Packing.of(cell, ids.build().toArray(), sizes, scaled, List.of());
    return new PackingFile(
        springs.load(checked(asWritten), unit),
        asWritten,
        FileBox.names(axes),
        unit,
        rounding / unit,
        unterminated,
        frame.isEmpty() ? format : format + ", " + frame,
        List.copyOf(doubts),
        takesBox);
  }

  private Packing checked(Packing asWritten) throws PackingFormatException {
    try {
      return PackingChecks.checkAndArrange(asWritten);
    } catch (PackingFormatException failure) {
      String cut = unterminated ? ". The last line has no end, so the file may be cut short" : "";
      throw new PackingFormatException("%s%s%s", failure.getMessage(), hint, cut);
    }
  }
}
