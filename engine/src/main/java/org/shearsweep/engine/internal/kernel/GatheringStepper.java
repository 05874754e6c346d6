package org.shearsweep.engine.internal.kernel;

import org.shearsweep.engine.internal.lanes.AlignedArrays;
import org.shearsweep.engine.internal.lanes.Lanes;
import org.shearsweep.engine.internal.lanes.Vectors;

/**
 * The stepper of a single run, with a pair in each lane. The numbers of pair p pass between its
 * three loops in the columns of a scratch, at p − origin.
 */
public abstract class GatheringStepper extends Stepper {
  /** How many pairs a scratch holds: it stays in the first cache. */
  public static final int SCRATCH_PAIRS = 128;

  static final int SCRATCH_SIZE = 32 * SCRATCH_PAIRS;

  /** Kept, since an aligned array is large and a compression makes a thousand steppers. */
  private static final ThreadLocal<double[]> SCRATCH =
      ThreadLocal.withInitial(
          () -> AlignedArrays.allocate(AlignedArrays.PADDING + SCRATCH_SIZE, Vectors.WIDTH));

  @Override
  final void touch(Lanes lanes, int from, int to) {
    double[] scratch = SCRATCH.get();
    for (int start = from; start < to; start += SCRATCH_PAIRS) {
      int end = Math.min(to, start + SCRATCH_PAIRS);
      gather(lanes, start, end, scratch, start);
      law(lanes, start, end, scratch, start);
      scatter(lanes, start, end, scratch, start, lanes.pairs.first, lanes.pairs.second);
    }
  }

  final void gather(Lanes lanes, int from, int to, double[] scratch, int origin) {
    if (Vectors.WIDTH == TransposingGather.FIELDS) {
      TransposingGather.gather(lanes, from, to, scratch, origin);
      gatherRest(lanes, from, to, scratch, origin);
    } else {
      gatherAll(lanes, from, to, scratch, origin);
    }
  }

  abstract void gatherAll(Lanes lanes, int from, int to, double[] scratch, int origin);

  abstract void gatherRest(Lanes lanes, int from, int to, double[] scratch, int origin);

  /** Its last vector may reach into the list's overhang, where nothing touches. */
  abstract void law(Lanes lanes, int from, int to, double[] scratch, int origin);

  /** To the grains that start at {@code first} and {@code second}. */
  abstract void scatter(
      Lanes lanes, int from, int to, double[] scratch, int origin, int[] first, int[] second);
}
