package org.shearsweep.engine.io;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import org.shearsweep.engine.Sieve;

/**
 * A sieve analysis as it was read.
 *
 * @param sizes ascending; in millimetres if {@code hasUnit}
 * @param finer the share of the sample that passes each, from 0 to 1
 * @param counted whether those shares are of the number of grains, and not of their mass
 * @param headings those of the columns of sizes and of amounts; empty if the sheet has no header
 * @param reading how the sheet's columns were understood, in words for the user
 */
public record SieveSheet(
    double[] sizes,
    double[] finer,
    boolean hasUnit,
    boolean counted,
    List<String> headings,
    String reading) {
  /** A curve that is straight by number is bent by mass, so each interval is cut into parts. */
  private static final int PARTS = 8;

  /** The curve by mass. Its sizes are divided by the largest, so it is the same in any unit. */
  public Sieve sieve() {
    Sieve curve = byMass();
    double largest = curve.sizes()[curve.sizes().length - 1];
    return new Sieve(
        Arrays.stream(curve.sizes()).map(size -> rounded(size / largest)).toArray(),
        Arrays.stream(curve.passing()).map(SieveSheet::rounded).toArray());
  }

  /** The size that this share of the mass is finer than, such as D50 for 0.5. */
  public double sizePassing(double share) {
    return byMass().sizePassing(share);
  }

  /** As if so many of the finest sieves were left out, and what they held fell into the pan. */
  public SieveSheet withoutFinest(int count) {
    double[] kept = Arrays.copyOfRange(sizes, count, sizes.length);
    double[] shares = Arrays.copyOfRange(finer, count, finer.length);
    return new SieveSheet(kept, shares, hasUnit, counted, headings, reading);
  }

  private Sieve byMass() {
    if (!counted) {
      return new Sieve(sizes, finer);
    }
    int last = sizes.length - 1;
    double[] edges = new double[PARTS * last + 1];
    double[] mass = new double[edges.length];
    edges[0] = sizes[0];
    mass[0] = finer[0] * cube(sizes[0]);
    for (int k = 1; k < edges.length; k++) {
      int below = (k - 1) / PARTS;
      double logStep = StrictMath.log(sizes[below + 1] / sizes[below]) / PARTS;
      edges[k] = sizes[below] * StrictMath.exp((k - PARTS * below) * logStep);
      // The mean of d³, over grains that are spread evenly in log d.
      double meanCube = (cube(edges[k]) - cube(edges[k - 1])) / (3 * logStep);
      mass[k] = mass[k - 1] + meanCube * (finer[below + 1] - finer[below]) / PARTS;
    }
    double total = mass[mass.length - 1] + (1 - finer[last]) * cube(sizes[last]);
    return new Sieve(edges, Arrays.stream(mass).map(part -> part / total).toArray());
  }

  private static double cube(double size) {
    return size * size * size;
  }

  /** So that the arithmetic of another unit or another kind of column leaves no trace. */
  private static double rounded(double value) {
    return new BigDecimal(value).round(new MathContext(12)).doubleValue();
  }
}
