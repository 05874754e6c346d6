package org.shearsweep.engine.internal.motion;

import java.util.Arrays;
import java.util.List;
import org.shearsweep.engine.Spring;
import org.shearsweep.engine.internal.kernel.Fields;
import org.shearsweep.engine.internal.kernel.Memory;

/**
 * All that changes in a run, out of its lane: the grains' {@link Fields}, with an array for each
 * part, and the loaded springs. A part that is missing is zero.
 *
 * @param remembered the {@link Memory#rest} of each spring's contact in turn
 */
public record Motion(
    double[][] moved,
    double[][] velocity,
    double[][] spin,
    double[][] own,
    List<Spring> springs,
    double[] remembered) {
  private static final double[][] ZERO = {};

  /** A packing as it was prepared. */
  public static Motion atRest(List<Spring> springs) {
    return new Motion(ZERO, ZERO, ZERO, ZERO, springs, new double[0]);
  }

  public Motion withOwn(double[][] fields) {
    return new Motion(moved, velocity, spin, fields, springs, remembered);
  }

  /** Less the mean displacement. */
  public Motion centred() {
    double[][] relative =
        Arrays.stream(moved)
            .map(
                along -> {
                  double mean = Arrays.stream(along).average().orElse(0);
                  return Arrays.stream(along).map(each -> each - mean).toArray();
                })
            .toArray(double[][]::new);
    return new Motion(relative, velocity, spin, own, springs, remembered);
  }

  /** The same velocities and springs, for a packing that has taken up the displacements. */
  public Motion undisplaced() {
    return new Motion(ZERO, velocity, spin, own, springs, remembered);
  }
}
