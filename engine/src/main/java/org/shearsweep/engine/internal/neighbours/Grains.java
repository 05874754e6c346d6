package org.shearsweep.engine.internal.neighbours;

import java.util.Arrays;
import org.shearsweep.engine.Box;

/**
 * The geometry of a packing as it was prepared: its box, diameters and centres.
 *
 * @param centres an array for each axis
 */
public record Grains(Box box, double[] diameters, double[]... centres) {
  public int size() {
    return diameters.length;
  }

  public int dimension() {
    return centres.length;
  }

  public double largestDiameter() {
    return Arrays.stream(diameters).max().orElseThrow();
  }

  /** The largest diameter, or three times the mean if that is less. */
  double usualLargestDiameter() {
    return Math.min(largestDiameter(), 3 * Arrays.stream(diameters).average().orElseThrow());
  }

  /** From the second grain of a {@link PairKey}, in its image, to the first. */
  public double separation(long key, int axis) {
    double separation = centres[axis][PairKey.first(key)] - centres[axis][PairKey.second(key)];
    for (int edge = axis; edge < dimension(); edge++) {
      separation -= PairKey.image(key, edge, dimension()) * box.edge(edge, axis);
    }
    return separation;
  }

  public double reducedRadius(int i, int j) {
    return diameters[i] * diameters[j] / (2 * (diameters[i] + diameters[j]));
  }

  /** d² for a disk, and d³ for a sphere. */
  public double mass(int grain) {
    double d = diameters[grain];
    return dimension() == 2 ? d * d : d * d * d;
  }
}
