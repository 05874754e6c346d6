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
 * list before it touches. As in the Verlet list, each lane has a margin, which is a lower bound on
 * those gaps, and they are measured only when it has run out.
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
  private final double[] margin;

  /** Each lane's {@link #BOX} slots when its margin was last reduced. */
  private final double[][] box;

  /** False if the pairs must be sorted into the two lists anew. */
  private boolean sorted;

  // Each pair's least gap in any lane, while the lists are sorted.
  private double[] dormantGaps = new double[0];
  private double[] steppedGaps = new double[0];

  DormantPairs(Lanes lanes) {
    this.lanes = lanes;
    dormant = lanes.pairs.withoutHistory();
    largestDiameter = lanes.grains().largestDiameter();
    margin = new double[lanes.width()];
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
    sorted = false;
  }

  /** Accounts for a step in which no grain moved further than this, besides the box's flow. */
  void reduceMargin(int lane, double move) {
    margin[lane] -= 2 * move;
  }

  /** Makes sure that no dormant pair touches in the lanes whose bits are set in {@code busy}. */
  void refresh(int busy, double skin) {
    for (int lane = 0; lane < margin.length && sorted && dormant.count > 0; lane++) {
      margin[lane] -= largestDiameter * changeOfBox(lane);
      if (margin[lane] <= 0 && (busy & (1 << lane)) != 0) {
        double least = measure(dormant, lane, dormantGaps);
        margin[lane] = (1 - SLACK) * least;
        sorted = least > SLACK * NEAR * skin;
      }
    }
    if (!sorted) {
      sort(busy, NEAR * skin);
    }
  }

  /** The most that a lane's box can have closed any gap since the last call, in diameters. */
  private double changeOfBox(int lane) {
    double change = 0;
    for (int k = 0; k < BOX.length; k++) {
      double now = lanes.get(BOX[k], lane);
      boolean stretches = BOX[k] != Step.GAMMA && BOX[k] != Step.SWELLING;
      double weight = !stretches ? 1 : 2 * (1 + Math.abs(lanes.gamma(lane))) / (1 + now);
      change += weight * Math.abs(now - box[lane][k]);
      box[lane][k] = now;
    }
    return change;
  }

  private void sort(int busy, double near) {
    PairList stepped = lanes.pairs;
    int total = dormant.count + stepped.count;
    if (dormantGaps.length < total) {
      dormantGaps = new double[total];
      steppedGaps = new double[total];
    }
    Arrays.fill(dormantGaps, Double.POSITIVE_INFINITY);
    Arrays.fill(steppedGaps, Double.POSITIVE_INFINITY);
    for (int lane = 0; lane < margin.length; lane++) {
      if ((busy & (1 << lane)) != 0) {
        measure(dormant, lane, dormantGaps);
        measure(stepped, lane, steppedGaps);
      }
      margin[lane] = (1 - SLACK) * near;
      changeOfBox(lane);
    }
    long[] toStep = new long[total];
    long[] toWatch = new long[total];
    int stepCount = 0;
    int watchCount = 0;
    for (int d = 0, s = 0; d + s < total; ) {
      boolean wasDormant =
          s == stepped.count || (d < dormant.count && dormant.keys[d] < stepped.keys[s]);
      boolean apart =
          wasDormant ? dormantGaps[d] > near : steppedGaps[s] > near && !stepped.hasHistory(s);
      long key = wasDormant ? dormant.keys[d++] : stepped.keys[s++];
      if (apart) {
        toWatch[watchCount++] = key;
      } else {
        toStep[stepCount++] = key;
      }
    }
    stepped.replace(toStep, stepCount);
    dormant.replace(toWatch, watchCount);
    sorted = true;
  }

  /** Lowers each of the gaps to that in a lane, and returns the least. */
  private double measure(PairList pairs, int lane, double[] gaps) {
    double[] state = lanes.state;
    double[] baseX = pairs.base[0];
    double[] baseY = pairs.base[1];
    double[] baseZ = pairs.base[pairs.base.length - 1];
    double gamma = lanes.gamma(lane);
    double swelling = lanes.get(Step.SWELLING, lane);
    double scaleX = 1 + lanes.stretch(0, lane);
    double scaleY = 1 + lanes.stretch(1, lane);
    double scaleZ = pairs.base.length == 2 ? 0 : 1 + lanes.stretch(2, lane);
    double least = Double.POSITIVE_INFINITY;
    for (int p = 0; p < pairs.count; p++) {
      int i = pairs.first[p] + lane;
      int j = pairs.second[p] + lane;
      // The position is the first of a grain's fields.
      double y = scaleY * (baseY[p] + state[i + Lanes.STRIDE] - state[j + Lanes.STRIDE]);
      double x = scaleX * (baseX[p] + state[i] - state[j]) + gamma * y;
      double z = scaleZ * (baseZ[p] + state[i + 2 * Lanes.STRIDE] - state[j + 2 * Lanes.STRIDE]);
      double gap = Math.sqrt(x * x + y * y + z * z) - swelling * pairs.contactDistance[p];
      if (gap < least) {
        least = gap;
      }
      if (gap < gaps[p]) {
        gaps[p] = gap;
      }
    }
    return least;
  }
}
