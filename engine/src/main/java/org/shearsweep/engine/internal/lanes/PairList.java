package org.shearsweep.engine.internal.lanes;

import java.util.Arrays;
import java.util.List;
import org.shearsweep.engine.Spring;
import org.shearsweep.engine.internal.lanes.GrainFields.Field;
import org.shearsweep.engine.internal.neighbours.Grains;
import org.shearsweep.engine.internal.neighbours.PairKey;

/**
 * The pairs that may touch in any lane, and each lane's {@link ContactHistory} of them.
 *
 * <p>Pairs always stand in the order of their {@link PairKey}, and one that does not touch adds
 * exactly zero. So forces are summed in one order whichever other pairs are listed, and a run's
 * bits do not depend on the skin, on rebuilds or on the other lanes.
 */
public final class PairList {
  /** Room past the last pair, since the vector kernels read ahead. */
  private static final int OVERHANG = 16;

  private final Grains grains;
  private final ContactHistory memory;
  private final int width;

  // Where the grains' fields start in the state, and how far apart.
  private final int firstGrain;
  private final int stride;

  /** What the diameters are multiplied by. */
  private double swelling = 1;

  /** How often the list has been replaced. */
  public int edition;

  public int count;
  public long[] keys = new long[0];

  // Where the two grains' fields start in the state.
  public int[] first = new int[0];
  public int[] second = new int[0];

  // The separation in the prepared packing, and the distance at which the grains touch.
  public final double[][] base;
  public double[] reach = new double[0];

  /** Reduced; empty unless the law stiffens. */
  public double[] radius = new double[0];

  /** Each part of the memory in turn. The first are the springs' forces, −k_t u. */
  public double[] springs = new double[0];

  /** From one part of it to the next. */
  public int partStride;

  private double[] spareSprings = new double[0];

  PairList(Grains grains, ContactHistory memory, int width, int firstGrain, int stride) {
    this.grains = grains;
    this.memory = memory;
    this.width = width;
    this.firstGrain = firstGrain;
    this.stride = stride;
    base = new double[grains.dimension()][0];
  }

  public int count() {
    return count;
  }

  /** Where a part of a pair's memory starts. */
  public int spring(int pair, int part) {
    return AlignedArrays.PADDING + part * partStride + pair * width;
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
      radius = new double[memory.hasStiffness() ? capacity : 0];
    }
    count = newCount;
    edition++;
    for (int p = 0; p < count; p++) {
      long key = newKeys[p];
      int i = PairKey.first(key);
      int j = PairKey.second(key);
      keys[p] = key;
      first[p] = firstGrain + i * stride;
      second[p] = firstGrain + j * stride;
      reach[p] = reach(key);
      if (memory.hasStiffness()) {
        radius[p] = grains.reducedRadius(i, j);
      }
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

  private double reach(long key) {
    return swelling
        * (grains.diameters()[PairKey.first(key)] + grains.diameters()[PairKey.second(key)])
        / 2;
  }

  /** Makes every grain larger by this factor, for which the list must have left room. */
  public void swell(double factor) {
    swelling = factor;
    for (int p = 0; p < count; p++) {
      reach[p] = reach(keys[p]);
    }
  }

  private void carrySprings(long[] newKeys, int newCount) {
    // Whole cache lines.
    int newStride = (newCount + OVERHANG + 7) / 8 * 8 * width;
    int length = AlignedArrays.PADDING + memory.size() * newStride;
    if (spareSprings.length < length) {
      spareSprings = AlignedArrays.allocate(length / 8 * 9 + 8, width);
    }
    double[] carried = spareSprings;
    Arrays.fill(carried, 0, length, 0);
    for (int p = 0, old = 0; p < newCount; p++) {
      while (old < count && keys[old] < newKeys[p]) {
        old++;
      }
      if (old < count && keys[old] == newKeys[p]) {
        for (int part = 0; part < memory.size(); part++) {
          System.arraycopy(
              springs, spring(old, part), carried, spring(p, 0) + part * newStride, width);
        }
      }
    }
    spareSprings = springs;
    springs = carried;
    partStride = newStride;
  }

  void clearSprings(int lane) {
    for (int part = 0; part < memory.size(); part++) {
      for (int p = 0; p < count; p++) {
        springs[spring(p, part) + lane] = 0;
      }
    }
  }

  /**
   * A spring on an unlisted pair is dropped: its grains are apart, so it is forgotten anyway.
   *
   * @param rest the {@link ContactHistory#rest} of each in turn; empty for zeros
   */
  public void loadSprings(int lane, List<Spring> loaded, double[] rest) {
    Field more = memory.rest();
    for (int s = 0; s < loaded.size(); s++) {
      int p = Arrays.binarySearch(keys, 0, count, PairKey.of(loaded.get(s), grains.dimension()));
      for (int part = 0; p >= 0 && part < (rest.length == 0 ? more.start() : more.end()); part++) {
        springs[spring(p, part) + lane] =
            part < more.start()
                ? loaded.get(s).part(part)
                : rest[s * more.size() + part - more.start()];
      }
    }
  }
}
