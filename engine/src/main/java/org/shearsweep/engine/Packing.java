package org.shearsweep.engine;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.shearsweep.engine.internal.measure.Probe;
import org.shearsweep.engine.internal.neighbours.Grains;

/**
 * Disks or spheres at rest in a periodic box. The arrays have an entry for each grain; they are
 * shared, not copied, so do not change them.
 *
 * @param ids the grains' labels, which follow them through any reordering
 * @param springs the friction springs that are loaded
 * @param z empty for disks
 */
public record Packing(
    Box box,
    int[] ids,
    double[] diameters,
    double[] x,
    double[] y,
    List<Spring> springs,
    double[] z) {
  /** The most grains in a packing. */
  public static final int MOST_DISKS = 2_000_000;

  /** Forces that balance to this fraction of the mean contact force count as balanced. */
  private static final double AT_REST = 1e-6;

  /** Coordinates are rounded, so not even a perfect packing balances better than this. */
  private static final double ROUNDING = 1e-11;

  private static final double LEAST_OVERLAP = 1e-9;
  private static final ContactLaw LINEAR = ContactLaw.of(0, 0);

  public Packing {
    int n = ids.length;
    Require.that(n > 0 && n <= MOST_DISKS, "the number of disks", "from 1 to " + MOST_DISKS, n);
    if (diameters.length != n || x.length != n || y.length != n) {
      throw new IllegalArgumentException("ids, diameters, x and y must be equally long");
    }
    if (z.length != (box.dimension() == 3 ? n : 0)) {
      throw new IllegalArgumentException(
          "z must be as long as x in a box with a depth, and otherwise empty");
    }
    springs = List.copyOf(springs);
  }

  /** Of disks. */
  public Packing(
      Box box, int[] ids, double[] diameters, double[] x, double[] y, List<Spring> springs) {
    this(box, ids, diameters, x, y, springs, new double[0]);
  }

  /** Disks labelled from 1, with no springs loaded. */
  public static Packing of(Box box, double[] diameters, double[] x, double[] y) {
    return of(box, diameters, new double[][] {x, y});
  }

  /** The same for disks or spheres, from an array of centres for each axis. */
  public static Packing of(Box box, double[] diameters, double[][] centres) {
    return of(
        box, IntStream.rangeClosed(1, diameters.length).toArray(), diameters, centres, List.of());
  }

  public static Packing of(
      Box box, int[] ids, double[] diameters, double[][] centres, List<Spring> springs) {
    return new Packing(
        box,
        ids,
        diameters,
        centres[0],
        centres[1],
        springs,
        centres.length > 2 ? centres[2] : new double[0]);
  }

  /** The total area of disks with these diameters. */
  public static double diskArea(double[] diameters) {
    double sum = 0;
    for (double d : diameters) {
      sum += d * d;
    }
    return Math.PI * sum / 4;
  }

  /** That, or the total volume of spheres. */
  public static double volume(double[] diameters, int dimension) {
    return dimension == 2
        ? diskArea(diameters)
        : Math.PI / 6 * Arrays.stream(diameters).map(d -> d * d * d).sum();
  }

  /** The side of a square or a cube of this volume. */
  public static double side(double volume, int dimension) {
    return dimension == 2 ? Math.sqrt(volume) : StrictMath.cbrt(volume);
  }

  public int dimension() {
    return box.dimension();
  }

  /** An array for each axis. */
  public double[][] centres() {
    return dimension() == 2 ? new double[][] {x, y} : new double[][] {x, y, z};
  }

  public int size() {
    return ids.length;
  }

  /** The packing fraction. */
  public double phi() {
    return volume(diameters, dimension()) / box.volume();
  }

  public double largestDiameter() {
    return Arrays.stream(diameters).max().orElseThrow();
  }

  public double smallestDiameter() {
    return Arrays.stream(diameters).min().orElseThrow();
  }

  /** The contacts, with the forces of their overlaps and springs under the linear law. */
  public List<Contact> contacts() {
    return contacts(LINEAR);
  }

  public List<Contact> contacts(ContactLaw law) {
    return probe(law).contacts();
  }

  /** The stress of the overlaps and springs under the linear law. */
  public Stress stress() {
    return stress(LINEAR);
  }

  public Stress stress(ContactLaw law) {
    return probe(law).stress();
  }

  /**
   * The mean k_n of the contacts, by which time and viscosities are measured. A packing that bears
   * no load is given that of an overlap of 1e-4.
   */
  public double stiffness(ContactLaw law) {
    double mean = law.model().hasModulus() ? probe(law).meanStiffness() : 1;
    return mean >= law.stiffnessAt(LEAST_OVERLAP) ? mean : law.stiffnessAt(1e-4);
  }

  Probe probe(ContactLaw law) {
    return Probe.atRest(new Grains(box, diameters, centres()), springs, law);
  }

  /** The largest net force on any grain under the linear law. */
  public double unbalancedForce() {
    return unbalancedForce(LINEAR);
  }

  public double unbalancedForce(ContactLaw law) {
    return unbalancedForce(contacts(law));
  }

  private double unbalancedForce(List<Contact> contacts) {
    double[][] net = new double[size()][dimension()];
    for (Contact contact : contacts) {
      for (int axis = 0; axis < dimension(); axis++) {
        net[contact.i()][axis] += contact.force(axis);
        net[contact.j()][axis] -= contact.force(axis);
      }
    }
    return Math.sqrt(
        Arrays.stream(net)
            .mapToDouble(force -> Arrays.stream(force).map(f -> f * f).reduce(0, Double::sum))
            .max()
            .orElseThrow());
  }

  /** Whether no grain's net force exceeds a millionth of the mean contact force. */
  public boolean isAtRest() {
    return isAtRest(LINEAR);
  }

  public boolean isAtRest(ContactLaw law) {
    return isAtRest(law, AT_REST);
  }

  /** Whether no grain's net force exceeds this share of the mean contact force. */
  public boolean isAtRest(ContactLaw law, double share) {
    List<Contact> contacts = contacts(law);
    double meanForce = contacts.stream().mapToDouble(Contact::normal).average().orElse(0);
    return unbalancedForce(contacts) <= Math.max(share * meanForce, ROUNDING * stiffness(law));
  }

  public Packing withoutSprings() {
    return withSprings(List.of());
  }

  public Packing withSprings(List<Spring> loaded) {
    return new Packing(box, ids, diameters, x, y, loaded, z);
  }

  /** Compressed or expanded affinely to a packing fraction. */
  public Packing scaledTo(double phi) {
    double factor = side(phi() / phi, dimension());
    return new Packing(
        box.stretched(factor, factor, factor),
        ids,
        diameters,
        times(x, factor),
        times(y, factor),
        springs,
        times(z, factor));
  }

  private static double[] times(double[] values, double factor) {
    return Arrays.stream(values).map(v -> v * factor).toArray();
  }

  /** With every grain inside the box, and without springs. */
  public Packing wrapped() {
    return wrappedInto(box);
  }

  /** The same, in the equivalent box of least tilt. */
  public Packing reduced() {
    return wrappedInto(box.reduced());
  }

  private Packing wrappedInto(Box cell) {
    double[][] inside = Arrays.stream(centres()).map(double[]::clone).toArray(double[][]::new);
    for (int i = 0; i < size(); i++) {
      double layers = 0;
      for (int edge = dimension() - 1; edge >= 0; edge--) {
        // Remove the offset that the tilted edges add at this y and z.
        double untilted = inside[edge][i] - layers * cell.edge(2, edge);
        if (edge == 0) {
          untilted -= (inside[1][i] - layers * cell.tiltYz()) * cell.tilt() / cell.ly();
        }
        double wraps = Math.floor(untilted / cell.length(edge));
        for (int axis = 0; axis <= edge; axis++) {
          inside[axis][i] -= wraps * cell.edge(edge, axis);
        }
        layers = edge == 2 ? inside[2][i] / cell.lz() : layers;
      }
    }
    return of(cell, ids, diameters, inside, List.of());
  }

  /** "disk" or "sphere", for a message. */
  public static String grainName(int dimension) {
    return dimension == 2 ? "disk" : "sphere";
  }

  /**
   * Reduced, and reordered so that neighbours lie near one another in memory, which is faster. The
   * order depends on the positions alone.
   */
  public Packing arranged() {
    Packing inside = reduced();
    double band = side(box.volume() / size(), dimension());
    int[] order =
        IntStream.range(0, size())
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(
                        i -> z.length == 0 ? 0 : Math.floor(inside.z[i] / band))
                    .thenComparingDouble(i -> Math.floor(inside.y[i] / band))
                    .thenComparingDouble(i -> inside.x[i])
                    .thenComparingDouble(i -> inside.y[i]))
            .mapToInt(i -> i)
            .toArray();
    return of(
        inside.box,
        Arrays.stream(order).map(i -> ids[i]).toArray(),
        pick(diameters, order),
        Arrays.stream(inside.centres()).map(along -> pick(along, order)).toArray(double[][]::new),
        List.of());
  }

  private static double[] pick(double[] values, int[] order) {
    return Arrays.stream(order).mapToDouble(i -> values[i]).toArray();
  }
}
