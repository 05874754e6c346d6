package org.shearsweep.engine.internal.preparation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.Packing;

/**
 * Expands a packing a little, and lets its grains wander in their cages as hard particles do. Once
 * it is compressed again, it has much the same density but far fewer contacts (Agnolin and Roux,
 * arXiv:0705.3194).
 */
final class Vibration {
  private static final int MOVES_PER_GRAIN = 50;

  /** The neighbours are found anew after this many moves of each grain. */
  private static final int MOVES_PER_SEARCH = 10;

  /** Grain {@code j}, and the separation from it when the neighbours were found. */
  private record Neighbour(int j, double[] separation) {}

  private final double[] diameters;
  private final List<List<Neighbour>> neighbours;

  /** For each grain, since the neighbours were found. */
  private final double[][] moved;

  private Vibration(Packing packing, double skin) {
    diameters = packing.diameters();
    moved = new double[packing.size()][packing.dimension()];
    neighbours = Stream.<List<Neighbour>>generate(ArrayList::new).limit(packing.size()).toList();
    double[] swollen = Arrays.stream(diameters).map(d -> d + skin).toArray();
    for (Contact near : Packing.of(packing.box(), swollen, packing.centres()).contacts()) {
      neighbours
          .get(near.i())
          .add(new Neighbour(near.j(), new double[] {near.rx(), near.ry(), near.rz()}));
      neighbours
          .get(near.j())
          .add(new Neighbour(near.i(), new double[] {-near.rx(), -near.ry(), -near.rz()}));
    }
  }

  /** Every length but the diameters grows by {@code share}. The packing must have no springs. */
  static Packing applied(Packing packing, double share, long seed) {
    int dimension = packing.dimension();
    // A named generator, so that a seed means the same packing in every release.
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(seed);
    double width = share * packing.largestDiameter();
    Packing now = packing.scaledTo(packing.phi() / StrictMath.pow(1 + share, dimension));
    for (int done = 0; share > 0 && done < MOVES_PER_GRAIN; done += MOVES_PER_SEARCH) {
      Vibration vibration = new Vibration(now, MOVES_PER_SEARCH * width * Math.sqrt(dimension));
      for (int move = 0; move < MOVES_PER_SEARCH * now.size(); move++) {
        double[] step = new double[dimension];
        Arrays.setAll(step, axis -> width * (random.nextDouble() - 0.5));
        vibration.tryMove(move % now.size(), step);
      }
      now = vibration.movedFrom(now);
    }
    return now;
  }

  /** Keeps the move if it makes no overlap larger. */
  private void tryMove(int i, double[] step) {
    for (Neighbour other : neighbours.get(i)) {
      double before = 0;
      double after = 0;
      for (int axis = 0; axis < step.length; axis++) {
        double r = other.separation()[axis] + moved[i][axis] - moved[other.j()][axis];
        before += r * r;
        after += (r + step[axis]) * (r + step[axis]);
      }
      double touching = (diameters[i] + diameters[other.j()]) / 2;
      if (after < before && after < touching * touching) {
        return;
      }
    }
    Arrays.setAll(moved[i], axis -> moved[i][axis] + step[axis]);
  }

  private Packing movedFrom(Packing start) {
    double[][] centres = start.centres();
    for (int axis = 0; axis < centres.length; axis++) {
      centres[axis] = centres[axis].clone();
      for (int i = 0; i < start.size(); i++) {
        centres[axis][i] += moved[i][axis];
      }
    }
    return Packing.of(start.box(), start.ids(), diameters, centres, List.of());
  }
}
