package org.shearsweep.engine.internal.motion;

import java.util.Arrays;
import org.shearsweep.engine.internal.lanes.LaneSlot.Step;
import org.shearsweep.engine.internal.lanes.Lanes;
import org.shearsweep.engine.internal.lanes.PairList;

/**
 * The pairs of the Verlet list that are well apart in every lane. They are kept out of the list
 * that is stepped, and only their gaps are watched, which costs far less.
 *
 * <p>No bit changes: a pair without history that does not touch adds zero, and it is back in the
 * list before it touches. Each lane adds up its <em>approach</em>: the most by which its steps can
 * have closed any gap. A pair is measured again only when the approach has nearly used up its gap.
 */
final class DormantPairs {
  /** The share of the Verlet list's skin within which a pair is stepped. */
  private static final double NEAR = 0.03;

  /** The share of a gap that is left as room for rounding, and for terms of second order. */
  private static final double SLACK = 0.02;

  private static final Step[] BOX = {
    Step.GAMMA, Step.SWELLING, Step.STRETCH_X, Step.STRETCH_Y, Step.STRETCH_Z
  };

  private final Lanes lanes;
  private final PairList dormant;
  private final double largestDiameter;

  /** Each lane's approach, counted from the last sorting of the pairs into the two lists. */
  private final double[] approach;

  /** For each lane and dormant pair, an approach up to which the pair cannot touch. */
  private final double[][] safeUntil;

  /** For each lane, an approach up to which no dormant pair can touch. */
  private final double[] allSafeUntil;

  /** Each lane's {@link #BOX} slots when its approach was last added to. */
  private final double[][] box;

  private boolean needsSorting;

  /** Sorting waits for the first step, since it would not pay for a packing that is only probed. */
  private boolean hasStepped;

  DormantPairs(Lanes lanes) {
    this.lanes = lanes;
    dormant = lanes.pairs.withoutHistory();
    largestDiameter = lanes.grains().largestDiameter();
    approach = new double[lanes.width()];
    safeUntil = new double[lanes.width()][0];
    allSafeUntil = new double[lanes.width()];
    box = new double[lanes.width()][BOX.length];
  }

  int count() {
    return dormant.count;
  }

  /**
   * Takes a new Verlet list. All its pairs are stepped at first, so each can be given a history.
   */
  void replace(long[] keys, int count) {
    lanes.pairs.replace(keys, count);
    dormant.replace(keys, 0);
    needsSorting = true;
  }

  /** Accounts for a step in which no grain moved further than this, besides the box's flow. */
  void countMove(int lane, double move) {
    approach[lane] += 2 * move;
    hasStepped = true;
  }

  /** Makes sure that no dormant pair touches in the lanes whose bits are set in {@code busy}. */
  void refresh(int busy, double skin) {
    double near = NEAR * skin;
    for (int lane = 0; lane < lanes.width() && !needsSorting && dormant.count > 0; lane++) {
      approach[lane] += largestDiameter * changeOfBox(lane);
      if (approach[lane] >= allSafeUntil[lane] && (busy & (1 << lane)) != 0) {
        measureDormant(lane, near);
        needsSorting = allSafeUntil[lane] - approach[lane] < SLACK * near;
      }
    }
    if (needsSorting && hasStepped) {
      sort(busy, near);
    }
  }

  /**
   * A bound, in diameters, on how far a lane's box has closed any gap since the last call. It holds
   * for centres up to two diameters apart. A pair further apart is listed only for another lane,
   * and the Verlet list is rebuilt before it can touch in this one.
   */
  private double changeOfBox(int lane) {
    double change = 0;
    for (int k = 0; k < BOX.length; k++) {
      double now = lanes.get(BOX[k], lane);
      boolean stretches = BOX[k] != Step.GAMMA && BOX[k] != Step.SWELLING;
      // Stretching a sheared box also tilts it. The factor is that of Dynamics.stretchSide.
      double weight = !stretches ? 1 : 2 * (1 + Math.abs(lanes.gamma(lane))) / (1 + now);
      change += weight * Math.abs(now - box[lane][k]);
      box[lane][k] = now;
    }
    return change;
  }

  /** Measures the dormant pairs whose gap in a lane may be less than {@code within}. */
  private void measureDormant(int lane, double within) {
    Gaps gaps = new Gaps(lanes, lane);
    double[] until = safeUntil[lane];
    double now = approach[lane];
    double least = now + within;
    for (int p = 0; p < dormant.count; p++) {
      if (until[p] < now + within) {
        until[p] = now + (1 - SLACK) * gaps.of(dormant, p);
        least = Math.min(least, until[p]);
      }
    }
    allSafeUntil[lane] = least;
  }

  private void sort(int busy, double near) {
    PairList stepped = lanes.pairs;
    boolean[] wakes = nearInAnyLane(dormant, busy, near);
    boolean[] stays = nearInAnyLane(stepped, busy, near);
    int total = dormant.count + stepped.count;
    long[] toStep = new long[total];
    long[] toWatch = new long[total];
    int stepCount = 0;
    int watchCount = 0;
    for (int d = 0, s = 0; d + s < total; ) {
      boolean wasDormant =
          s == stepped.count || (d < dormant.count && dormant.keys[d] < stepped.keys[s]);
      boolean mustStep = wasDormant ? wakes[d] : stays[s] || stepped.hasHistory(s);
      long key = wasDormant ? dormant.keys[d++] : stepped.keys[s++];
      if (mustStep) {
        toStep[stepCount++] = key;
      } else {
        toWatch[watchCount++] = key;
      }
    }
    stepped.replace(toStep, stepCount);
    dormant.replace(toWatch, watchCount);
    for (int lane = 0; lane < lanes.width(); lane++) {
      // Called only to record the box, from which the approach now counts.
      changeOfBox(lane);
      approach[lane] = 0;
      allSafeUntil[lane] = (1 - SLACK) * near;
      if (safeUntil[lane].length < watchCount) {
        safeUntil[lane] = new double[watchCount * 9 / 8];
      }
      Arrays.fill(safeUntil[lane], allSafeUntil[lane]);
    }
    needsSorting = false;
  }

  private boolean[] nearInAnyLane(PairList pairs, int busy, double near) {
    boolean[] isNear = new boolean[pairs.count];
    for (int lane = 0; lane < lanes.width(); lane++) {
      if ((busy & (1 << lane)) != 0) {
        Gaps gaps = new Gaps(lanes, lane);
        for (int p = 0; p < pairs.count; p++) {
          isNear[p] = isNear[p] || gaps.of(pairs, p) <= near;
        }
      }
    }
    return isNear;
  }
}
