package org.shearsweep.engine.internal.kernel;

import org.shearsweep.engine.internal.lanes.AlignedArrays;
import org.shearsweep.engine.internal.lanes.Lanes;
import org.shearsweep.engine.internal.lanes.Vectors;

/**
 * The stepper of a single run, with a pair in each lane. It gathers each pair's inputs into the
 * columns of a scratch array, applies the law to those by vectors, and scatters the forces back to
 * the grains. Pair p has row p − origin.
 */
public abstract class GatheringStepper extends Stepper {
  /** How many pairs a scratch holds: few enough for the first-level cache. */
  public static final int SCRATCH_PAIRS = 128;

  /** The generator checks that no loop needs more. */
  public static final int SCRATCH_COLUMNS = 36;

  static final int SCRATCH_SIZE = SCRATCH_COLUMNS * SCRATCH_PAIRS;

  /** Reused, since an aligned array is large and a compression makes a thousand steppers. */
  private static final ThreadLocal<double[]> SCRATCH =
      ThreadLocal.withInitial(
          () -> AlignedArrays.allocate(AlignedArrays.PADDING + SCRATCH_SIZE, Vectors.WIDTH));

  @Override
  final void addForces(Lanes lanes, int from, int to) {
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

  /** Its last vector may reach into the list's dummy pairs. */
  abstract void law(Lanes lanes, int from, int to, double[] scratch, int origin);

  /** Adds the forces to the grains that start at {@code first} and {@code second}. */
  abstract void scatter(
      Lanes lanes, int from, int to, double[] scratch, int origin, int[] first, int[] second);
}
