package org.shearsweep.engine.internal.motion;

import java.util.Arrays;
import java.util.List;
import org.shearsweep.engine.Spring;
import org.shearsweep.engine.internal.lanes.ContactHistory;
import org.shearsweep.engine.internal.lanes.GrainFields;

/**
 * All that changes in a run, out of its lane: the grains' {@link GrainFields}, with an array for
 * each part, and the loaded springs. A part that is missing is zero.
 *
 * @param remembered the {@link ContactHistory#rest} of each spring's contact in turn
 */
public record LaneSnapshot(
    double[][] moved,
    double[][] velocity,
    double[][] spin,
    double[][] own,
    List<Spring> springs,
    double[] remembered) {
  private static final double[][] ZERO = {};

  /** A packing as it was prepared. */
  public static LaneSnapshot atRest(List<Spring> springs) {
    return new LaneSnapshot(ZERO, ZERO, ZERO, ZERO, springs, new double[0]);
  }

  public LaneSnapshot withOwn(double[][] fields) {
    return new LaneSnapshot(moved, velocity, spin, fields, springs, remembered);
  }

  /** Less the mean displacement. */
  public LaneSnapshot centred() {
    double[][] relative =
        Arrays.stream(moved)
            .map(
                along -> {
                  double mean = Arrays.stream(along).average().orElse(0);
                  return Arrays.stream(along).map(each -> each - mean).toArray();
                })
            .toArray(double[][]::new);
    return new LaneSnapshot(relative, velocity, spin, own, springs, remembered);
  }

  /** The same velocities and springs, for a packing that has taken up the displacements. */
  public LaneSnapshot undisplaced() {
    return new LaneSnapshot(ZERO, velocity, spin, own, springs, remembered);
  }
}
