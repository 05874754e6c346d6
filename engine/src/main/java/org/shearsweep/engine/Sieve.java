package org.shearsweep.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/**
 * A grading curve, which is straight between its sieves on a logarithmic axis of size. What passes
 * the finest sieve is given that size, and so is what stays on the coarsest.
 *
 * @param sizes ascending, in any unit
 * @param passing the share of the mass that passes each, from 0 to 1
 */
public record Sieve(double[] sizes, double[] passing) implements Sizes {
  /** The curve is cut into this many single sizes between two sieves. */
  private static final int STEPS = 256;

  public Sieve {
    if (sizes.length == 0 || sizes.length != passing.length) {
      throw new IllegalArgumentException("sizes and passing must be equally long, and not empty");
    }
    for (int k = 0; k < sizes.length; k++) {
      Require.positive("a size", sizes[k]);
      Require.that(
          k == 0 || sizes[k] > sizes[k - 1], "each size", "above the one before", sizes[k]);
      Require.that(
          passing[k] >= (k == 0 ? 0 : passing[k - 1]) && passing[k] <= 1,
          "passing",
          "a share that never falls",
          passing[k]);
    }
  }

  /** The grading of a packing's own grains, by mass. */
  public static Sieve of(Packing packing) {
    SortedMap<Double, Double> masses = new TreeMap<>();
    for (double diameter : packing.diameters()) {
      masses.merge(diameter, StrictMath.pow(diameter, packing.dimension()), Double::sum);
    }
    double[] finer = masses.values().stream().mapToDouble(mass -> mass).toArray();
    Arrays.parallelPrefix(finer, Double::sum);
    return new Sieve(
        masses.keySet().stream().mapToDouble(size -> size).toArray(),
        Arrays.stream(finer).map(mass -> mass / finer[finer.length - 1]).toArray());
  }

  /** The coefficient of uniformity, C_u = D60/D10. */
  public double uniformity() {
    return sizePassing(0.6) / sizePassing(0.1);
  }

  /** Grains of one size, and how many there are in a unit of mass. */
  private record Fraction(double size, double count) {}

  /** From the coarsest down. */
  private List<Fraction> fractions(int dimension) {
    List<Fraction> fractions = new ArrayList<>();
    BiConsumer<Double, Double> add =
        (size, mass) -> {
          if (mass > 0) {
            fractions.add(new Fraction(size, mass / StrictMath.pow(size, dimension)));
          }
        };
    int last = sizes.length - 1;
    add.accept(1.0, 1 - passing[last]);
    for (int k = last; k > 0; k--) {
      for (int step = 0; step < STEPS; step++) {
        double size = sizes[k] * StrictMath.pow(sizes[k - 1] / sizes[k], (step + 0.5) / STEPS);
        add.accept(size / sizes[last], (passing[k] - passing[k - 1]) / STEPS);
      }
    }
    add.accept(sizes[0] / sizes[last], passing[0]);
    return fractions;
  }

  /**
   * The curve is cut into parts that hold equally many grains, and each gives one grain of their
   * mean mass. So percent passing is right to within the mass of one grain.
   */
  @Override
  public double[] diameters(int particles, int dimension) {
    List<Fraction> fractions = fractions(dimension);
    double total = fractions.stream().mapToDouble(Fraction::count).sum();
    double[] masses = new double[particles];
    double from = 0;
    for (Fraction fraction : fractions) {
      double to = from + particles * fraction.count / total;
      for (int i = (int) from; i < Math.min(to, particles); i++) {
        masses[i] +=
            (Math.min(to, i + 1) - Math.max(from, i)) * StrictMath.pow(fraction.size, dimension);
      }
      from = to;
    }
    return Arrays.stream(masses)
        .map(mass -> Math.min(1, Packing.side(mass / masses[0], dimension)))
        .toArray();
  }

  /**
   * The size that this share of the mass is finer than, such as D50 for 0.5, in the unit of the
   * sizes.
   */
  public double sizePassing(double share) {
    for (int k = 0; k < sizes.length; k++) {
      if (passing[k] >= share) {
        return k == 0
            ? sizes[0]
            : sizes[k - 1]
                * StrictMath.pow(
                    sizes[k] / sizes[k - 1],
                    (share - passing[k - 1]) / (passing[k] - passing[k - 1]));
      }
    }
    return sizes[sizes.length - 1];
  }
}
