package org.shearsweep.engine.internal.neighbours;

/** Merges the lanes' near pairs into one ascending list, and notes which lanes want each. */
final class PairUnion {
  long[] keys = new long[0];
  int count;

  private int[] wantedBy = new int[0];
  private long[] spareKeys = new long[0];
  private int[] spareWantedBy = new int[0];

  void clear() {
    count = 0;
  }

  void add(int lane, long[] own, int ownCount) {
    if (spareKeys.length < count + ownCount) {
      spareKeys = new long[(count + ownCount) * 5 / 4];
      spareWantedBy = new int[spareKeys.length];
    }
    long[] merged = spareKeys;
    int[] mergedWantedBy = spareWantedBy;
    int total = 0;
    for (int a = 0, b = 0; a < count || b < ownCount; total++) {
      long held = a < count ? keys[a] : Long.MAX_VALUE;
      long added = b < ownCount ? own[b] : Long.MAX_VALUE;
      merged[total] = Math.min(held, added);
      mergedWantedBy[total] = held <= added ? wantedBy[a++] : 0;
      if (added <= held) {
        mergedWantedBy[total] |= 1 << lane;
        b++;
      }
    }
    spareKeys = keys;
    spareWantedBy = wantedBy;
    keys = merged;
    wantedBy = mergedWantedBy;
    count = total;
  }

  /** Drops the pairs that no other lane wants. */
  void remove(int lane) {
    int kept = 0;
    for (int p = 0; p < count; p++) {
      keys[kept] = keys[p];
      wantedBy[kept] = wantedBy[p] & ~(1 << lane);
      kept += wantedBy[kept] != 0 ? 1 : 0;
    }
    count = kept;
  }

  /** How many pairs are near in this lane; if {@code alone}, in no other lane too. */
  int wantedBy(int lane, boolean alone) {
    int mask = alone ? -1 : 1 << lane;
    int wanted = 0;
    for (int p = 0; p < count; p++) {
      wanted += (wantedBy[p] & mask) == 1 << lane ? 1 : 0;
    }
    return wanted;
  }
}
