package org.shearsweep.engine.internal.run;

import java.util.Arrays;
import java.util.List;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Spring;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.neighbours.Grains;
import org.shearsweep.engine.internal.neighbours.PairKey;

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

  /** The grains and the box that this stretch turns into the packing's. It has no springs. */
  public static Packing unstretched(Packing packing, double[] stretch) {
    double[][] centres = packing.centres();
    Arrays.setAll(
        centres, axis -> Arrays.stream(centres[axis]).map(c -> c / (1 + stretch[axis])).toArray());
    Box box =
        packing.box().stretched(1 / (1 + stretch[0]), 1 / (1 + stretch[1]), 1 / (1 + stretch[2]));
    return Packing.of(box, packing.ids(), packing.diameters(), centres, List.of());
  }

  /**
   * {@link Packing#reduced}, with the springs in their order, each with its image in the new box.
   */
  public static Packing reduced(Packing packing) {
    Packing reduced = packing.reduced();
    Grains before = grains(packing);
    Grains after = grains(reduced);
    return reduced.withSprings(
        packing.springs().stream().map(s -> withImage(s, before, after)).toList());
  }

  private static Spring withImage(Spring s, Grains before, Grains after) {
    int dimension = before.dimension();
    long key = PairKey.of(s, dimension);
    int[] image = new int[3];
    // An edge has parts only along its own axis and the earlier ones.
    for (int axis = dimension - 1; axis >= 0; axis--) {
      double shift =
          after.centres()[axis][s.i()]
              - after.centres()[axis][s.j()]
              - before.separation(key, axis);
      for (int edge = axis + 1; edge < dimension; edge++) {
        shift -= image[edge] * after.box().edge(edge, axis);
      }
      image[axis] = (int) Math.rint(shift / after.box().length(axis));
    }
    return new Spring(
        s.i(), s.j(), image[0], image[1], s.force(), image[2], s.forceY(), s.forceZ(), s.history());
  }
}
