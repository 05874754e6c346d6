package org.shearsweep.engine.io;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.Packing;

/** Gathers disks or spheres in a file's own units, checks them, and makes a packing in ours. */
final class Disks {
  private static final double DENSEST = 1.2;
  private static final double WIDEST_SIZE_RATIO = 100;
  private static final double FARTHEST = 1e7;

  private final Lines lines;
  private final IntStream.Builder ids = IntStream.builder();
  private final DoubleStream.Builder diameters = DoubleStream.builder();
  private final List<DoubleStream.Builder> centres =
      Stream.generate(DoubleStream::builder).limit(3).toList();
  private final boolean[] varies = new boolean[3];
  private int count;
  private double[] first = {};

  Disks(Lines lines) {
    this.lines = lines;
  }

  int count() {
    return count;
  }

  void add(int id, double diameter, double... centre) throws PackingFormatException {
    if (count == Packing.MOST_DISKS) {
      throw lines.refuse("more than the limit of " + Packing.MOST_DISKS + " disks");
    }
    if (!(diameter > 0)) {
      throw lines.refuse("disk " + id + " has diameter " + diameter + "; it must be positive");
    }
    first = count++ == 0 ? centre : first;
    ids.add(id);
    diameters.add(diameter);
    for (int axis = 0; axis < 3; axis++) {
      centres.get(axis).add(centre[axis]);
      varies[axis] |= Math.abs(centre[axis] - first[axis]) > 1e-6 * diameter;
    }
  }

  /** Those along which the grains are spread: the two of their plane, or all three. */
  int[] axes() {
    return !varies[2]
        ? new int[] {0, 1}
        : !varies[1] ? new int[] {0, 2} : !varies[0] ? new int[] {1, 2} : new int[] {0, 1, 2};
  }

  /** Rescaled so that the largest diameter is 1, with the box's corner at the origin. */
  Packing toPacking(Cell cell) throws PackingFormatException {
    if (count < 2) {
      throw new PackingFormatException("a packing needs at least 2 disks, and this has " + count);
    }
    double[] sizes = diameters.build().toArray();
    double unit = Arrays.stream(sizes).max().orElseThrow();
    Packing packing =
        Packing.of(
            cell.box(axes(), unit),
            ids.build().toArray(),
            Arrays.stream(sizes).map(d -> d / unit).toArray(),
            IntStream.of(axes())
                .mapToObj(
                    axis ->
                        centres
                            .get(axis)
                            .build()
                            .map(at -> (at - cell.origin()[axis]) / unit)
                            .toArray())
                .toArray(double[][]::new),
            List.of());

    checkIds(packing);
    checkSizes(packing);
    Packing arranged = packing.arranged();
    checkNotPiledUp(arranged);
    checkNotCoincident(arranged);
    return arranged;
  }

  private static void checkIds(Packing packing) throws PackingFormatException {
    int[] sorted = Arrays.stream(packing.ids()).sorted().toArray();
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] == sorted[i - 1]) {
        throw new PackingFormatException(
            "two disks have the id " + sorted[i] + "; give each its own");
      }
    }
  }

  private static void checkSizes(Packing packing) throws PackingFormatException {
    if (packing.phi() > DENSEST) {
      throw new PackingFormatException(
          String.format(
              Locale.ROOT,
              "the disks cover %.3g times the box; check that the box and the disks are in the same units, and that no diameter is given as a radius",
              packing.phi()));
    }
    if (packing.smallestDiameter() * WIDEST_SIZE_RATIO < 1) {
      throw new PackingFormatException(
          "the largest disk is more than the limit of 100 times the smallest");
    }
    for (int i = 0; i < packing.size(); i++) {
      if (!(Math.abs(packing.x()[i]) + Math.abs(packing.y()[i]) + Math.abs(z(packing, i))
          < FARTHEST)) {
        throw new PackingFormatException(
            "disk "
                + packing.ids()[i]
                + " is over ten million diameters from the box; check its position");
      }
    }
  }

  private static double z(Packing packing, int i) {
    return packing.dimension() == 3 ? packing.z()[i] : 0;
  }

  /** Disks heaped in one place would make the search for contacts quadratic. */
  private static void checkNotPiledUp(Packing packing) throws PackingFormatException {
    Map<Long, Double> areaInSquare = new HashMap<>();
    double[] slowest = packing.centres()[packing.dimension() - 1];
    double band = Double.NaN;
    for (int i = 0; i < packing.size(); i++) {
      // The disks come in bands or layers, so only a few of those need be remembered.
      if (!(Math.abs(slowest[i] - band) < 4)) {
        band = slowest[i];
        areaInSquare.clear();
      }
      long square =
          ((long) Math.floor(packing.x()[i]) * 1_000_003 + (long) Math.floor(packing.y()[i]))
                  * 1_000_003
              + (long) Math.floor(z(packing, i));
      double mass = Math.pow(packing.diameters()[i], packing.dimension());
      if (areaInSquare.merge(square, mass, Double::sum) > 12 * (packing.dimension() - 1)) {
        throw new PackingFormatException(
            "disks are heaped on one another, or coincident, around disk "
                + packing.ids()[i]
                + "; check that positions and sizes are in the same units");
      }
    }
  }

  private static void checkNotCoincident(Packing packing) throws PackingFormatException {
    for (Contact contact : packing.contacts()) {
      if (contact.distance() < 1e-6) {
        int a = packing.ids()[contact.i()];
        int b = packing.ids()[contact.j()];
        throw new PackingFormatException(
            "disks "
                + Math.min(a, b)
                + " and "
                + Math.max(a, b)
                + " are coincident; remove one (a periodic copy counts too)");
      }
    }
  }
}
