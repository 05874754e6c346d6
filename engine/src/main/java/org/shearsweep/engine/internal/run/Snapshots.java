package org.shearsweep.engine.internal.run;

import java.util.Arrays;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.neighbours.Grains;

/** Converts between a {@link Packing} and what the lanes hold of it. */
public final class Snapshots {
  private Snapshots() {}

  public static Grains grains(Packing packing) {
    return new Grains(packing.box(), packing.diameters(), packing.centres());
  }

  /**
   * The packing that began as {@code start}, as it is in a snapshot at the strain {@code gamma}.
   */
  public static Packing applied(LaneSnapshot snapshot, Packing start, double gamma) {
    double[] growth = Arrays.stream(snapshot.stretch()).map(stretch -> 1 + stretch).toArray();
    double[][] centres = new double[start.dimension()][start.size()];
    for (int axis = centres.length - 1; axis >= 0; axis--) {
      double[] before = start.centres()[axis];
      for (int i = 0; i < start.size(); i++) {
        centres[axis][i] = (before[i] + snapshot.displacement()[axis][i]) * growth[axis];
        if (axis == 0) {
          centres[0][i] += gamma * centres[1][i];
        }
      }
    }
    Box box = start.box().stretched(growth[0], growth[1], growth[2]).sheared(gamma);
    return Packing.of(box, start.ids(), start.diameters(), centres, snapshot.springs());
  }
}
