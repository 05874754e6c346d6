package org.shearsweep.engine.internal.packingfile;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.io.PackingFormatException;

/** Refuses grains that cannot be a packing, or whose contacts would take hours to find. */
final class PackingChecks {
  private static final double MOST_PHI = 1.2;
  private static final double WIDEST_SIZE_RATIO = 1000;
  private static final double MOST_DISTANCE = 1e7;

  /** The most grains of about one size whose centres may share a grid cell of that size. */
  private static final int MOST_IN_A_CELL = 100;

  /** The most pairs that the search for contacts may have to test; these take a few seconds. */
  private static final double MOST_PAIRS = 3e9;

  private PackingChecks() {}

  /** Checks the packing, and returns it {@link Packing#arranged arranged}. */
  static Packing checkAndArrange(Packing packing) throws PackingFormatException {
    checkIds(packing);
    checkSizes(packing);
    checkNotInOneCorner(packing);
    Packing arranged = packing.arranged();
    checkNotCrowded(arranged);
    checkNotCoincident(arranged);
    return arranged;
  }

  private static void checkIds(Packing packing) throws PackingFormatException {
    int[] sorted = Arrays.stream(packing.ids()).sorted().toArray();
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] == sorted[i - 1]) {
        throw new PackingFormatException(
            "two %ss have the id %d; give each its own", grain(packing), sorted[i]);
      }
    }
  }

  private static void checkSizes(Packing packing) throws PackingFormatException {
    if (packing.phi() > MOST_PHI) {
      throw new PackingFormatException(
          "the grains cover %.3g times the box; %s, and that no diameter is given as a radius",
          packing.phi(), FileBox.SAME_UNITS);
    }
    if (packing.smallestDiameter() * WIDEST_SIZE_RATIO < 1) {
      throw new PackingFormatException(
          "the largest grain is more than the limit of 1000 times the smallest");
    }
    for (int i = 0; i < packing.size(); i++) {
      double z = packing.dimension() == 3 ? packing.z()[i] : 0;
      if (!(Math.abs(packing.x()[i]) + Math.abs(packing.y()[i]) + Math.abs(z) < MOST_DISTANCE)) {
        throw new PackingFormatException(
            "%s %d is over ten million diameters from the box; check its position",
            grain(packing), packing.ids()[i]);
      }
    }
  }

  private static String grain(Packing packing) {
    return Packing.grainName(packing.dimension());
  }

  /** The neighbour search sizes its cells for a full box, so it is slow if one corner has all. */
  private static void checkNotInOneCorner(Packing packing) throws PackingFormatException {
    double filled = 1;
    for (int axis = 0; axis < packing.dimension(); axis++) {
      DoubleSummaryStatistics along = DoubleStream.of(packing.centres()[axis]).summaryStatistics();
      filled *= Math.min(1, (along.getMax() - along.getMin() + 1) / packing.box().length(axis));
    }
    if (packing.size() * Math.min(packing.size(), 10 / filled) > MOST_PAIRS) {
      throw new PackingFormatException(
          "the grains fill only a corner of the box; " + FileBox.SAME_UNITS);
    }
  }

  /** Many grains at one position would make the search for contacts quadratic. */
  private static void checkNotCrowded(Packing packing) throws PackingFormatException {
    long[] cells =
        IntStream.range(0, packing.size()).mapToLong(i -> gridCell(packing, i)).toArray();
    long[] sorted = LongStream.of(cells).sorted().toArray();
    for (int k = MOST_IN_A_CELL; k < sorted.length; k++) {
      if (sorted[k] == sorted[k - MOST_IN_A_CELL]) {
        int i = LongStream.of(cells).boxed().toList().indexOf(sorted[k]);
        throw new PackingFormatException(
            "grains are heaped on one another, or coincident, around %s %d; check that positions and sizes are in the same units",
            grain(packing), packing.ids()[i]);
      }
    }
  }

  /** A hash of the cell that a grain lies in, on a grid of about the grain's own size. */
  private static long gridCell(Packing packing, int i) {
    int exponent = Math.getExponent(packing.diameters()[i]);
    long gridCell = exponent;
    for (double[] along : packing.centres()) {
      gridCell = gridCell * 2_147_483_647 + (long) Math.floor(Math.scalb(along[i], -exponent));
    }
    return gridCell;
  }

  private static void checkNotCoincident(Packing packing) throws PackingFormatException {
    for (Contact contact : packing.contacts()) {
      if (contact.distance() < 1e-6) {
        int a = packing.ids()[contact.i()];
        int b = packing.ids()[contact.j()];
        throw new PackingFormatException(
            "%ss %d and %d are coincident; remove one (a periodic copy counts too)",
            grain(packing), Math.min(a, b), Math.max(a, b));
      }
    }
  }
}
