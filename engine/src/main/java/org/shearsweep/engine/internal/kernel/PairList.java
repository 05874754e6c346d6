package org.shearsweep.engine.internal.kernel;

import java.util.Arrays;
import java.util.List;
import org.shearsweep.engine.Spring;
import org.shearsweep.engine.internal.neighbours.Grains;
import org.shearsweep.engine.internal.neighbours.PairKey;

/**
 * The pairs that may touch in any lane, and each lane's spring on them.
 *
 * <p>Pairs always stand in the order of their {@link PairKey}, and one that does not touch adds
 * exactly zero. So forces are summed in one order whichever other pairs are listed, and a run's
 * bits do not depend on the skin, on rebuilds or on the other lanes.
 */
public final class PairList {
  /** Room past the last pair, since the vector kernels read ahead. */
  private static final int OVERHANG = 16;

  private final Grains grains;
  private final int width;

  // Where the grains' fields start in the state, and how far apart.
  private final int firstGrain;
  private final int stride;

  int count;
  long[] keys = new long[0];

  // Where the two disks' fields start in the state.
  int[] first = new int[0];
  int[] second = new int[0];

  // The separation in the prepared packing, and the distance at which the disks touch.
  final double[][] base;
  double[] reach = new double[0];

  /** The springs' forces, −k_t u. */
  double[] springs = new double[0];

  private double[] spareSprings = new double[0];

  PairList(Grains grains, int width, int firstGrain, int stride) {
    this.grains = grains;
    this.width = width;
    this.firstGrain = firstGrain;
    this.stride = stride;
    base = new double[grains.dimension()][0];
  }

  public int count() {
    return count;
  }

  /** Where a pair's springs start. */
  int spring(int pair) {
    return AlignedArrays.PADDING + pair * width;
  }

  /** Takes on new pairs. A pair that stays keeps its springs. */
  public void replace(long[] newKeys, int newCount) {
    carrySprings(newKeys, newCount);
    if (keys.length < newCount + OVERHANG) {
      int capacity = newCount * 9 / 8 + OVERHANG;
      keys = new long[capacity];
      first = new int[capacity];
      second = new int[capacity];
      Arrays.setAll(base, axis -> new double[capacity]);
      reach = new double[capacity];
    }
    count = newCount;
    for (int p = 0; p < count; p++) {
      long key = newKeys[p];
      int i = PairKey.first(key);
      int j = PairKey.second(key);
      keys[p] = key;
      first[p] = firstGrain + i * stride;
      second[p] = firstGrain + j * stride;
      reach[p] = (grains.diameters()[i] + grains.diameters()[j]) / 2;
    }
    for (int axis = 0; axis < base.length; axis++) {
      for (int p = 0; p < count; p++) {
        base[axis][p] = grains.separation(keys[p], axis);
      }
    }
    // The overhang can be read like any pair. It joins the spare grain to itself, and never
    // touches.
    Arrays.fill(first, count, count + OVERHANG, firstGrain + grains.size() * stride);
    Arrays.fill(second, count, count + OVERHANG, firstGrain + grains.size() * stride);
    Arrays.fill(reach, count, count + OVERHANG, 0);
  }

  private void carrySprings(long[] newKeys, int newCount) {
    if (spareSprings.length < spring(newCount + OVERHANG)) {
      spareSprings = AlignedArrays.allocate(spring(newCount * 9 / 8 + OVERHANG), width);
    }
    double[] carried = spareSprings;
    Arrays.fill(carried, 0, spring(newCount + OVERHANG), 0);
    for (int p = 0, old = 0; p < newCount; p++) {
      while (old < count && keys[old] < newKeys[p]) {
        old++;
      }
      if (old < count && keys[old] == newKeys[p]) {
        System.arraycopy(springs, spring(old), carried, spring(p), width);
      }
    }
    spareSprings = springs;
    springs = carried;
  }

  void clearSprings(int lane) {
    for (int p = 0; p < count; p++) {
      springs[spring(p) + lane] = 0;
    }
  }

  /** A spring on an unlisted pair is dropped: its disks are apart, so it is forgotten anyway. */
  public void loadSprings(int lane, List<Spring> loaded) {
    for (Spring s : loaded) {
      int p = Arrays.binarySearch(keys, 0, count, PairKey.of(s));
      if (p >= 0) {
        springs[spring(p) + lane] = s.force();
      }
    }
  }
}
