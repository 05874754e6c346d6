package org.shearsweep.engine;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.shearsweep.engine.internal.measure.Probe;
import org.shearsweep.engine.internal.neighbours.Grains;

/**
 * Disks at rest in a periodic box. The arrays have an entry for each disk; they are shared, not
 * copied, so do not change them.
 *
 * @param ids the disks' labels, which follow them through any reordering
 * @param springs the friction springs that are loaded
 */
public record Packing(
    Box box, int[] ids, double[] diameters, double[] x, double[] y, List<Spring> springs) {
  /** The most disks in a packing. */
  public static final int MOST_DISKS = 2_000_000;

  /** Forces that balance to this fraction of the mean contact force count as balanced. */
  private static final double AT_REST = 1e-6;

  /** Coordinates are rounded, so not even a perfect packing balances better than this. */
  private static final double ROUNDING = 1e-11;

  public Packing {
    int n = ids.length;
    Require.that(n > 0 && n <= MOST_DISKS, "the number of disks", "from 1 to " + MOST_DISKS, n);
    if (diameters.length != n || x.length != n || y.length != n) {
      throw new IllegalArgumentException("ids, diameters, x and y must be equally long");
    }
    springs = List.copyOf(springs);
  }

  /** Disks labelled from 1, with no springs loaded. */
  public static Packing of(Box box, double[] diameters, double[] x, double[] y) {
    return new Packing(
        box, IntStream.rangeClosed(1, x.length).toArray(), diameters, x, y, List.of());
  }

  /** The total area of disks with these diameters. */
  public static double diskArea(double[] diameters) {
    double sum = 0;
    for (double d : diameters) {
      sum += d * d;
    }
    return Math.PI * sum / 4;
  }

  public int size() {
    return ids.length;
  }

  /** The packing fraction. */
  public double phi() {
    return diskArea(diameters) / box.area();
  }

  public double largestDiameter() {
    return Arrays.stream(diameters).max().orElseThrow();
  }

  public double smallestDiameter() {
    return Arrays.stream(diameters).min().orElseThrow();
  }

  /** The contacts, with the forces of their overlaps and springs. */
  public List<Contact> contacts() {
    return probe().contacts();
  }

  /** The stress of the overlaps and springs. */
  public Stress stress() {
    return probe().stress();
  }

  private Probe probe() {
    return Probe.atRest(new Grains(box, diameters, x, y), springs);
  }

  /** The largest net force on any disk. */
  public double unbalancedForce() {
    return unbalancedForce(contacts());
  }

  private double unbalancedForce(List<Contact> contacts) {
    double[] fx = new double[size()];
    double[] fy = new double[size()];
    for (Contact contact : contacts) {
      fx[contact.i()] += contact.fx();
      fy[contact.i()] += contact.fy();
      fx[contact.j()] -= contact.fx();
      fy[contact.j()] -= contact.fy();
    }
    return Math.sqrt(
        IntStream.range(0, size())
            .mapToDouble(i -> fx[i] * fx[i] + fy[i] * fy[i])
            .max()
            .orElseThrow());
  }

  /** Whether no disk's net force exceeds a millionth of the mean contact force. */
  public boolean isAtRest() {
    List<Contact> contacts = contacts();
    double meanForce = contacts.stream().mapToDouble(Contact::normal).average().orElse(0);
    return unbalancedForce(contacts) <= Math.max(AT_REST * meanForce, ROUNDING);
  }

  public Packing withoutSprings() {
    return new Packing(box, ids, diameters, x, y, List.of());
  }

  /** Compressed or expanded affinely to a packing fraction. */
  public Packing scaledTo(double phi) {
    double factor = Math.sqrt(phi() / phi);
    return new Packing(
        box.scaled(factor), ids, diameters, times(x, factor), times(y, factor), springs);
  }

  private static double[] times(double[] values, double factor) {
    return Arrays.stream(values).map(v -> v * factor).toArray();
  }

  /** With every disk inside the box, and without springs. */
  public Packing wrapped() {
    return wrappedInto(box);
  }

  /** The same, in the equivalent box of least tilt. */
  public Packing reduced() {
    return wrappedInto(box.reduced());
  }

  private Packing wrappedInto(Box cell) {
    double[] insideX = new double[size()];
    double[] insideY = new double[size()];
    for (int i = 0; i < size(); i++) {
      double wrapsY = Math.floor(y[i] / cell.ly());
      insideY[i] = y[i] - wrapsY * cell.ly();
      double shifted = x[i] - wrapsY * cell.tilt();
      double wrapsX = Math.floor((shifted - insideY[i] * cell.tilt() / cell.ly()) / cell.lx());
      insideX[i] = shifted - wrapsX * cell.lx();
    }
    return new Packing(cell, ids, diameters, insideX, insideY, List.of());
  }

  /**
   * Reduced, and reordered so that neighbours lie near one another in memory, which is faster. The
   * order depends on the positions alone.
   */
  public Packing arranged() {
    Packing inside = reduced();
    double band = Math.sqrt(box.area() / size());
    int[] order =
        IntStream.range(0, size())
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(i -> Math.floor(inside.y[i] / band))
                    .thenComparingDouble(i -> inside.x[i])
                    .thenComparingDouble(i -> inside.y[i]))
            .mapToInt(i -> i)
            .toArray();
    return new Packing(
        inside.box,
        Arrays.stream(order).map(i -> ids[i]).toArray(),
        pick(diameters, order),
        pick(inside.x, order),
        pick(inside.y, order),
        List.of());
  }

  private static double[] pick(double[] values, int[] order) {
    return Arrays.stream(order).mapToDouble(i -> values[i]).toArray();
  }
}
