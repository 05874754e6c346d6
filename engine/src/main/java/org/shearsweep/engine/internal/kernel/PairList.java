package org.shearsweep.engine.internal.kernel;

import java.util.Arrays;
import java.util.List;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Spring;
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

  private final Lanes lanes;

  public int count;
  public long[] keys = new long[0];

  // Where the two disks' fields start in the state.
  public int[] first = new int[0];
  public int[] second = new int[0];

  // The separation in the prepared packing, and the distance at which the disks touch.
  public double[] baseX = new double[0];
  public double[] baseY = new double[0];
  public double[] touch = new double[0];

  /** The springs' forces, −k_t u. */
  public double[] springs = new double[0];

  private double[] spareSprings = new double[0];

  public PairList(Lanes lanes) {
    this.lanes = lanes;
  }

  /** Where a pair's springs start. */
  public int spring(int pair) {
    return AlignedArrays.PADDING + pair * lanes.width;
  }

  /** Takes on new pairs. A pair that stays keeps its springs. */
  public void replace(long[] newKeys, int newCount) {
    carrySprings(newKeys, newCount);
    if (keys.length < newCount + OVERHANG) {
      int capacity = newCount * 9 / 8 + OVERHANG;
      keys = new long[capacity];
      first = new int[capacity];
      second = new int[capacity];
      baseX = new double[capacity];
      baseY = new double[capacity];
      touch = new double[capacity];
    }
    count = newCount;
    Packing packing = lanes.packing;
    Box box = packing.box();
    for (int p = 0; p < count; p++) {
      long key = newKeys[p];
      int i = PairKey.first(key);
      int j = PairKey.second(key);
      keys[p] = key;
      first[p] = lanes.disk(i);
      second[p] = lanes.disk(j);
      baseX[p] =
          packing.x()[i]
              - packing.x()[j]
              - PairKey.imageX(key) * box.lx()
              - PairKey.imageY(key) * box.tilt();
      baseY[p] = packing.y()[i] - packing.y()[j] - PairKey.imageY(key) * box.ly();
      touch[p] = (packing.diameters()[i] + packing.diameters()[j]) / 2;
    }
    // The overhang can be read like any pair, and never touches.
    Arrays.fill(first, count, count + OVERHANG, lanes.disk(0));
    Arrays.fill(second, count, count + OVERHANG, lanes.disk(0));
    Arrays.fill(touch, count, count + OVERHANG, 0);
  }

  private void carrySprings(long[] newKeys, int newCount) {
    int width = lanes.width;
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

  public void clearSprings(int lane) {
    for (int p = 0; p < count; p++) {
      springs[spring(p) + lane] = 0;
    }
  }

  /** A spring on an unlisted pair is dropped: its disks are apart, so it is forgotten anyway. */
  public void loadSprings(int lane, List<Spring> loaded) {
    for (Spring s : loaded) {
      int p = Arrays.binarySearch(keys, 0, count, PairKey.of(s.i(), s.j(), s.imageX(), s.imageY()));
      if (p >= 0) {
        springs[spring(p) + lane] = s.force();
      }
    }
  }
}
