package org.shearsweep.engine.internal.motion;

import org.shearsweep.engine.internal.lanes.LaneSlot.Step;
import org.shearsweep.engine.internal.lanes.Lanes;
import org.shearsweep.engine.internal.lanes.PairList;

/** Measures single pairs of one lane, for as long as its box stays the same. */
final class Gaps {
  private final double[] state;
  private final int lane;
  private final double gamma;
  private final double swelling;
  private final double scaleX;
  private final double scaleY;
  private final double scaleZ;

  Gaps(Lanes lanes, int lane) {
    this.lane = lane;
    state = lanes.state;
    gamma = lanes.gamma(lane);
    swelling = lanes.get(Step.SWELLING, lane);
    scaleX = 1 + lanes.stretch(0, lane);
    scaleY = 1 + lanes.stretch(1, lane);
    scaleZ = 1 + lanes.stretch(2, lane);
  }

  /** The distance between the two grains' surfaces, which is negative if they overlap. */
  double of(PairList pairs, int pair) {
    double y = scaleY * separation(pairs, pair, 1);
    double x = scaleX * separation(pairs, pair, 0) + gamma * y;
    double z = pairs.base.length == 2 ? 0 : scaleZ * separation(pairs, pair, 2);
    return Math.sqrt(x * x + y * y + z * z) - swelling * pairs.contactDistance[pair];
  }

  /** As it would be in the undeformed box. The position is the first of a grain's fields. */
  private double separation(PairList pairs, int pair, int axis) {
    int at = axis * Lanes.STRIDE + lane;
    return pairs.base[axis][pair] + state[pairs.first[pair] + at] - state[pairs.second[pair] + at];
  }
}
