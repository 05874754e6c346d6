package org.shearsweep.engine.io;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.Packing;

/** Gathers disks in a file's own units, checks them, and makes a packing in ours. */
final class Disks {
  private static final double DENSEST = 1.2;
  private static final double WIDEST_SIZE_RATIO = 100;
  private static final double FARTHEST = 1e7;

  private final Lines lines;
  private final IntStream.Builder ids = IntStream.builder();
  private final DoubleStream.Builder diameters = DoubleStream.builder();
  private final DoubleStream.Builder xs = DoubleStream.builder();
  private final DoubleStream.Builder ys = DoubleStream.builder();
  private int count;
  private double firstZ;

  Disks(Lines lines) {
    this.lines = lines;
  }

  int count() {
    return count;
  }

  void add(int id, double diameter, double x, double y, double z) throws PackingFormatException {
    if (count == Packing.MOST_DISKS) {
      throw lines.refuse("more than the limit of " + Packing.MOST_DISKS + " disks");
    }
    if (!(diameter > 0)) {
      throw lines.refuse("disk " + id + " has diameter " + diameter + "; it must be positive");
    }
    firstZ = count++ == 0 ? z : firstZ;
    if (Math.abs(z - firstZ) > 1e-6 * diameter) {
      throw lines.refuse(
          "this is a 3D packing (z is "
              + z
              + " here, and "
              + firstZ
              + " for the first disk); only 2D packings can be sheared");
    }
    ids.add(id);
    diameters.add(diameter);
    xs.add(x);
    ys.add(y);
  }

  /** Rescaled so that the largest diameter is 1, with the box's corner at the origin. */
  Packing toPacking(Cell cell) throws PackingFormatException {
    if (count < 2) {
      throw new PackingFormatException("a packing needs at least 2 disks, and this has " + count);
    }
    double[] sizes = diameters.build().toArray();
    double unit = Arrays.stream(sizes).max().orElseThrow();
    Packing packing =
        new Packing(
            cell.box(unit),
            ids.build().toArray(),
            Arrays.stream(sizes).map(d -> d / unit).toArray(),
            xs.build().map(x -> (x - cell.originX()) / unit).toArray(),
            ys.build().map(y -> (y - cell.originY()) / unit).toArray(),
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
      if (!(Math.abs(packing.x()[i]) + Math.abs(packing.y()[i]) < FARTHEST)) {
        throw new PackingFormatException(
            "disk "
                + packing.ids()[i]
                + " is over ten million diameters from the box; check its position");
      }
    }
  }

  /** Disks heaped in one place would make the search for contacts quadratic. */
  private static void checkNotPiledUp(Packing packing) throws PackingFormatException {
    Map<Long, Double> areaInSquare = new HashMap<>();
    double band = Double.NaN;
    for (int i = 0; i < packing.size(); i++) {
      // The disks come in bands along x, so only a few rows of squares need be remembered.
      if (!(Math.abs(packing.y()[i] - band) < 4)) {
        band = packing.y()[i];
        areaInSquare.clear();
      }
      long square =
          (long) Math.floor(packing.x()[i]) * 1_000_003 + (long) Math.floor(packing.y()[i]);
      double d = packing.diameters()[i];
      if (areaInSquare.merge(square, d * d, Double::sum) > 12) {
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
