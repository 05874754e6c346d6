package org.shearsweep.engine.internal.lanes;

import java.util.Arrays;
import java.util.List;
import org.shearsweep.engine.Spring;
import org.shearsweep.engine.internal.neighbours.Grains;
import org.shearsweep.engine.internal.neighbours.PairKey;

/**
 * The pairs that may touch in any lane, and each lane's {@link ContactHistory} of them. The arrays
 * are public for the generated loops.
 *
 * <p>Pairs are always sorted by {@link PairKey}, and one that does not touch adds exactly zero. So
 * forces are summed in the same order whichever other pairs are listed, and a run's bits do not
 * depend on the skin, on rebuilds or on the other lanes.
 */
public final class PairList {
  /** Dummy pairs after the last real one, since the vector kernels read ahead. */
  private static final int DUMMY_PAIRS = 16;

  private final Grains grains;
  private final ContactHistory layout;
  private final int width;

  // Where the grains' fields start in the state, and how far apart they are.
  private final int firstGrain;
  private final int stride;

  /** How often the list has been replaced. */
  public int rebuilds;

  public int count;
  public long[] keys = new long[0];

  // Where the two grains' fields start in the state.
  public int[] first = new int[0];
  public int[] second = new int[0];

  /** For each axis, the separation in the prepared packing. */
  public final double[][] base;

  /** The distance at which the grains touch. */
  public double[] contactDistance = new double[0];

  /** The reduced radius; empty unless the grains are elastic. */
  public double[] radius = new double[0];

  /** R over the first grain's radius, less a half; empty unless the law resists rolling. */
  public double[] asymmetry = new double[0];

  /** The first component of every pair's history, then the second of every pair's, and so on. */
  public double[] history = new double[0];

  /** From one component of the history to the next. */
  public int historyStride;

  private double[] spareHistory = new double[0];

  PairList(Grains grains, ContactHistory layout, int width, int firstGrain, int stride) {
    this.grains = grains;
    this.layout = layout;
    this.width = width;
    this.firstGrain = firstGrain;
    this.stride = stride;
    base = new double[grains.dimension()][0];
  }

  /** Where one component of a pair's history starts. */
  public int historyAt(int pair, int component) {
    return AlignedArrays.PADDING + component * historyStride + pair * width;
  }

  /** Replaces the pairs. One that stays keeps its history. */
  public void replace(long[] newKeys, int newCount) {
    carryHistory(newKeys, newCount);
    if (keys.length < newCount + DUMMY_PAIRS) {
      int capacity = newCount * 9 / 8 + DUMMY_PAIRS;
      keys = new long[capacity];
      first = new int[capacity];
      second = new int[capacity];
      Arrays.setAll(base, axis -> new double[capacity]);
      contactDistance = new double[capacity];
      radius = new double[layout.hasStiffness() ? capacity : 0];
      asymmetry = new double[layout.rolls() ? capacity : 0];
    }
    count = newCount;
    rebuilds++;
    for (int p = 0; p < count; p++) {
      long key = newKeys[p];
      int i = PairKey.first(key);
      int j = PairKey.second(key);
      keys[p] = key;
      first[p] = firstGrain + i * stride;
      second[p] = firstGrain + j * stride;
      contactDistance[p] = (grains.diameters()[i] + grains.diameters()[j]) / 2;
      if (layout.hasStiffness()) {
        radius[p] = grains.reducedRadius(i, j);
      }
      if (layout.rolls()) {
        asymmetry[p] = grains.diameters()[j] / (2 * contactDistance[p]) - 0.5;
      }
    }
    for (int axis = 0; axis < base.length; axis++) {
      for (int p = 0; p < count; p++) {
        base[axis][p] = grains.separation(keys[p], axis);
      }
    }
    // A dummy pair joins the dummy grain to itself, and never touches.
    Arrays.fill(first, count, count + DUMMY_PAIRS, firstGrain + grains.size() * stride);
    Arrays.fill(second, count, count + DUMMY_PAIRS, firstGrain + grains.size() * stride);
    Arrays.fill(contactDistance, count, count + DUMMY_PAIRS, 0);
  }

  private void carryHistory(long[] newKeys, int newCount) {
    // Rounded up to whole cache lines.
    int newStride = (newCount + DUMMY_PAIRS + 7) / 8 * 8 * width;
    int length = AlignedArrays.PADDING + layout.size() * newStride;
    if (spareHistory.length < length) {
      spareHistory = AlignedArrays.allocate(length / 8 * 9 + 8, width);
    }
    double[] carried = spareHistory;
    Arrays.fill(carried, 0, length, 0);
    for (int p = 0, old = 0; p < newCount; p++) {
      while (old < count && keys[old] < newKeys[p]) {
        old++;
      }
      if (old < count && keys[old] == newKeys[p]) {
        for (int k = 0; k < layout.size(); k++) {
          System.arraycopy(
              history, historyAt(old, k), carried, historyAt(p, 0) + k * newStride, width);
        }
      }
    }
    spareHistory = history;
    history = carried;
    historyStride = newStride;
  }

  void clearHistory(int lane) {
    for (int k = 0; k < layout.size(); k++) {
      for (int p = 0; p < count; p++) {
        history[historyAt(p, k) + lane] = 0;
      }
    }
  }

  /**
   * Sets a cleared lane's history. That of an unlisted pair is dropped: its grains are apart, so
   * the next step would forget it anyway.
   *
   * @param solverState the {@link ContactHistory#solverState} of each in turn; empty for zeros
   */
  public void loadHistory(int lane, List<Spring> springs, double[] solverState) {
    Field variables = layout.allVariables();
    Field rest = layout.solverState();
    for (int s = 0; s < springs.size(); s++) {
      Spring spring = springs.get(s);
      int p = Arrays.binarySearch(keys, 0, count, PairKey.of(spring, grains.dimension()));
      if (p < 0) {
        continue;
      }
      for (int k = 0; k < layout.spring().size(); k++) {
        history[historyAt(p, k) + lane] = spring.part(k);
      }
      for (int k = 0; k < Math.min(variables.size(), spring.history().size()); k++) {
        history[historyAt(p, variables.start() + k) + lane] = spring.history().get(k);
      }
      for (int k = 0; k < rest.size() && solverState.length > 0; k++) {
        history[historyAt(p, rest.start() + k) + lane] = solverState[s * rest.size() + k];
      }
    }
  }
}
