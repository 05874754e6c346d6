package org.shearsweep.engine.internal.linear;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixSparseTriplet;
import org.shearsweep.engine.internal.lanes.GrainFields;
import org.shearsweep.engine.internal.neighbours.Grains;

/**
 * Numbers the unknowns: for each grain its displacement, and then its rotation, measured as the
 * distance that its rim turns. Disks rotate about z only.
 *
 * @param rank each grain's place in the order of the unknowns
 */
record DegreesOfFreedom(Grains grains, boolean rotation, int[] rank) {
  int perGrain() {
    return grains.dimension() + (rotation ? 2 * grains.dimension() - 3 : 0);
  }

  /** Those of one grain's unknowns. */
  List<String> names() {
    return (grains.dimension() == 2
            ? List.of("x", "y", "turn_z")
            : List.of("x", "y", "z", "turn_x", "turn_y", "turn_z"))
        .subList(0, perGrain());
  }

  int size() {
    return perGrain() * rank.length;
  }

  /** The number of a grain's first unknown. */
  int first(int grain) {
    return perGrain() * rank[grain];
  }

  /** Adds one grain's coefficients to a row of a matrix that has a column for each unknown. */
  void add(
      DMatrixSparseTriplet matrix,
      int row,
      int grain,
      double[] onDisplacement,
      double[] onRotation) {
    for (int k = 0; k < perGrain(); k++) {
      double value = k < grains.dimension() ? onDisplacement[k] : onRotation[k + 3 - perGrain()];
      if (value != 0) {
        matrix.addItem(row, first(grain) + k, value);
      }
    }
  }

  /** The diagonal of the mass matrix. */
  double[] masses() {
    double inverseInertia = new GrainFields(grains.dimension(), rotation).inverseInertiaFactor();
    double[] masses = new double[size()];
    for (int grain = 0; grain < rank.length; grain++) {
      int firstRotation = first(grain) + grains.dimension();
      double mass = grains.mass(grain);
      Arrays.fill(masses, first(grain), firstRotation, mass);
      Arrays.fill(masses, firstRotation, first(grain) + perGrain(), mass / inverseInertia);
    }
    return masses;
  }
}
