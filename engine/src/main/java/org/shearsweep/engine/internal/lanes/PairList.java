package org.shearsweep.engine.internal.lanes;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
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

  /** Of each pair's history. */
  private final int components;

  // Where each grain's fields start in the state, and those of the dummy grain.
  private final IntUnaryOperator grainAt;
  private final int dummyGrain;

  public int count;
  public long[] keys = new long[0];

  // Where the two grains' fields start in the state.
  public int[] first = new int[0];
  public int[] second = new int[0];

  /** For each axis, the separation in the prepared packing. */
  public final double[][] base;

  /** The distance at which the grains touch. */
  public double[] contactDistance = new double[0];

  /** The reduced radius. */
  public double[] radius = new double[0];

  /** R over the first grain's radius, less a half. */
  public double[] asymmetry = new double[0];

  /** The first component of every pair's history, then the second of every pair's, and so on. */
  public double[] history = new double[0];

  /** From one component of the history to the next. */
  private int historyStride;

  private double[] spareHistory = new double[0];

  PairList(
      Grains grains,
      ContactHistory layout,
      int components,
      int width,
      IntUnaryOperator grainAt,
      int dummyGrain) {
    this.grains = grains;
    this.layout = layout;
    this.components = components;
    this.width = width;
    this.grainAt = grainAt;
    this.dummyGrain = dummyGrain;
    base = new double[grains.dimension()][0];
  }

  /** An empty list over the same grains, for pairs that have no history. */
  public PairList withoutHistory() {
    return new PairList(grains, layout, 0, width, grainAt, dummyGrain);
  }

  /** Where one component of a pair's history starts. */
  public int historyAt(int pair, int component) {
    return AlignedArrays.PADDING + component * historyStride + pair * width;
  }

  /** An array as long as the history, whose contents matter to nobody. */
  public double[] spareHistory() {
    if (spareHistory.length < history.length) {
      spareHistory = AlignedArrays.allocate(history.length, width);
    }
    return spareHistory;
  }

  /** Replaces the pairs. One that stays keeps its history. It is quick if few change. */
  public void replace(long[] newKeys, int newCount) {
    dropAllBut(newKeys, newCount);
    makeRoom(newCount);
    // From the end, so that no pair is overwritten before it has moved.
    for (int p = newCount, old = count; p > old; ) {
      int run = 0;
      while (run < old && keys[old - run - 1] == newKeys[p - run - 1]) {
        run++;
      }
      old -= run;
      p -= run;
      move(old, p, run);
      p--;
      insert(p, newKeys[p]);
    }
    count = newCount;
    // A dummy pair joins the dummy grain to itself, and never touches. Its forces may be NaN, so
    // they must reach no real grain or total.
    Arrays.fill(first, count, count + DUMMY_PAIRS, dummyGrain);
    Arrays.fill(second, count, count + DUMMY_PAIRS, dummyGrain);
    Arrays.fill(contactDistance, count, count + DUMMY_PAIRS, 0);
  }

  private void dropAllBut(long[] wanted, int wantedCount) {
    int kept = 0;
    int runStart = 0;
    for (int p = 0, k = 0; p <= count; p++) {
      while (p < count && k < wantedCount && wanted[k] < keys[p]) {
        k++;
      }
      if (p == count || k == wantedCount || wanted[k] != keys[p]) {
        move(runStart, kept, p - runStart);
        kept += p - runStart;
        runStart = p + 1;
      }
    }
    count = kept;
  }

  private void makeRoom(int pairs) {
    if (keys.length >= pairs + DUMMY_PAIRS) {
      return;
    }
    // In whole cache lines, so that every component of the history starts one.
    int capacity = (pairs * 9 / 8 + DUMMY_PAIRS + 7) / 8 * 8;
    keys = Arrays.copyOf(keys, capacity);
    first = Arrays.copyOf(first, capacity);
    second = Arrays.copyOf(second, capacity);
    Arrays.setAll(base, axis -> Arrays.copyOf(base[axis], capacity));
    contactDistance = Arrays.copyOf(contactDistance, capacity);
    radius = Arrays.copyOf(radius, capacity);
    asymmetry = Arrays.copyOf(asymmetry, capacity);
    int stride = capacity * width;
    double[] longer =
        components == 0
            ? history
            : AlignedArrays.allocate(AlignedArrays.PADDING + components * stride, width);
    for (int k = 0; k < components && count > 0; k++) {
      System.arraycopy(
          history, historyAt(0, k), longer, AlignedArrays.PADDING + k * stride, count * width);
    }
    history = longer;
    historyStride = stride;
  }

  private void move(int from, int to, int pairs) {
    if (pairs == 0 || from == to) {
      return;
    }
    System.arraycopy(keys, from, keys, to, pairs);
    System.arraycopy(first, from, first, to, pairs);
    System.arraycopy(second, from, second, to, pairs);
    for (double[] along : base) {
      System.arraycopy(along, from, along, to, pairs);
    }
    System.arraycopy(contactDistance, from, contactDistance, to, pairs);
    System.arraycopy(radius, from, radius, to, pairs);
    System.arraycopy(asymmetry, from, asymmetry, to, pairs);
    for (int k = 0; k < components; k++) {
      System.arraycopy(history, historyAt(from, k), history, historyAt(to, k), pairs * width);
    }
  }

  private void insert(int p, long key) {
    int i = PairKey.first(key);
    int j = PairKey.second(key);
    keys[p] = key;
    first[p] = grainAt.applyAsInt(i);
    second[p] = grainAt.applyAsInt(j);
    for (int axis = 0; axis < base.length; axis++) {
      base[axis][p] = grains.separation(key, axis);
    }
    contactDistance[p] = (grains.diameters()[i] + grains.diameters()[j]) / 2;
    radius[p] = grains.reducedRadius(i, j);
    asymmetry[p] = grains.diameters()[j] / (2 * contactDistance[p]) - 0.5;
    for (int k = 0; k < components; k++) {
      Arrays.fill(history, historyAt(p, k), historyAt(p + 1, k), 0);
    }
  }

  /** Whether a pair has any history in any lane. */
  public boolean hasHistory(int pair) {
    for (int k = 0; k < components; k++) {
      for (int at = historyAt(pair, k); at < historyAt(pair + 1, k); at++) {
        if (history[at] != 0) {
          return true;
        }
      }
    }
    return false;
  }

  void clearHistory(int lane) {
    for (int k = 0; k < components; k++) {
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
