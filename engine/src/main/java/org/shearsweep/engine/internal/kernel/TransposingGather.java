package org.shearsweep.engine.internal.kernel;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.shearsweep.engine.internal.kernel.GatheringStepper.SCRATCH_PAIRS;
import static org.shearsweep.engine.internal.lanes.Vectors.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import org.shearsweep.engine.internal.lanes.AlignedArrays;
import org.shearsweep.engine.internal.lanes.Lanes;
import org.shearsweep.engine.internal.lanes.Vectors;

/**
 * Gathers the first four fields of each pair's first grain, less those of its second, into the
 * first four columns of a scratch. With AVX2 those fields are one vector, and transposing four such
 * rows takes little over half the time of a plain loop.
 */
public final class TransposingGather {
  public static final int FIELDS = 4;

  private static final VectorShuffle<Double> NEIGHBOUR = VectorShuffle.fromOp(SPECIES, k -> k ^ 1);
  private static final VectorShuffle<Double> OTHER_HALF =
      VectorShuffle.fromOp(SPECIES, k -> (k ^ 2) % Vectors.WIDTH);
  private static final VectorMask<Double> ODD = VectorMask.fromLong(SPECIES, 0b1010);
  private static final VectorMask<Double> HIGH = VectorMask.fromLong(SPECIES, 0b1100);

  private TransposingGather() {}

  /** Only for vectors of {@link #FIELDS} lanes. It may read the list's dummy pairs. */
  static void gather(Lanes lanes, int from, int to, double[] scratch, int origin) {
    int at = AlignedArrays.PADDING - origin;
    double[] state = lanes.state;
    int[] first = lanes.pairs.first;
    int[] second = lanes.pairs.second;
    for (int p = from; p < to; p += FIELDS) {
      DoubleVector a =
          fromArray(SPECIES, state, first[p]).sub(fromArray(SPECIES, state, second[p]));
      DoubleVector b =
          fromArray(SPECIES, state, first[p + 1]).sub(fromArray(SPECIES, state, second[p + 1]));
      DoubleVector c =
          fromArray(SPECIES, state, first[p + 2]).sub(fromArray(SPECIES, state, second[p + 2]));
      DoubleVector d =
          fromArray(SPECIES, state, first[p + 3]).sub(fromArray(SPECIES, state, second[p + 3]));

      DoubleVector evenAb = a.blend(b.rearrange(NEIGHBOUR), ODD);
      DoubleVector oddAb = a.rearrange(NEIGHBOUR).blend(b, ODD);
      DoubleVector evenCd = c.blend(d.rearrange(NEIGHBOUR), ODD);
      DoubleVector oddCd = c.rearrange(NEIGHBOUR).blend(d, ODD);
      evenAb.blend(evenCd.rearrange(OTHER_HALF), HIGH).intoArray(scratch, at + p);
      oddAb.blend(oddCd.rearrange(OTHER_HALF), HIGH).intoArray(scratch, at + p + SCRATCH_PAIRS);
      evenAb
          .rearrange(OTHER_HALF)
          .blend(evenCd, HIGH)
          .intoArray(scratch, at + p + 2 * SCRATCH_PAIRS);
      oddAb.rearrange(OTHER_HALF).blend(oddCd, HIGH).intoArray(scratch, at + p + 3 * SCRATCH_PAIRS);
    }
  }
}
