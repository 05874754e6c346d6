package org.shearsweep.engine.internal.kernel;

import static org.shearsweep.engine.internal.kernel.GatheringStepper.SCRATCH_PAIRS;
import static org.shearsweep.engine.internal.kernel.GatheringStepper.SCRATCH_SIZE;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.shearsweep.engine.internal.lanes.AlignedArrays;
import org.shearsweep.engine.internal.lanes.Lanes;
import org.shearsweep.engine.internal.lanes.PairList;

/**
 * Steps one run on two cores, with every sum in the order that one core gives it.
 *
 * <p>A second core takes the lower grains and their pairs. The stretches of those pairs that reach
 * an upper grain are the seam. Its forces are found first and kept, since they come first in the
 * upper grains' sums, and the second core adds them to the lower grains in their turn. The upper
 * grains move last, which keeps the order of the totals.
 */
public final class TwoCoreStepper implements AutoCloseable {
  /** With fewer, the seam and the waiting cost as much as is gained. */
  public static final int FEWEST_GRAINS = 8000;

  /** Under half, since the lower grains must also have moved before the upper ones do. */
  private static final double LOWER_SHARE = 0.45;

  private final GatheringStepper stepper;
  private final Lanes lanes;
  private final SpinningWorker second;

  private int edition = -1;
  private int lowerPairs;
  private int lowerGrains;

  /** The first pair of each stretch of the seam, and a scratch for each. */
  private int[] seam = {};

  private double[] kept = {};

  // The lower pairs' first and second grains, with the spare grain for those of the other half.
  private int[][] toLower = {};
  private int[][] toUpper = {};

  /** Keeps a second core busy until it is closed. */
  public TwoCoreStepper(GatheringStepper stepper, Lanes lanes) {
    this.stepper = stepper;
    this.lanes = lanes;
    Stepper.Touch touch = this::touchLower;
    second = new SpinningWorker(() -> stepper.sweep(lanes, lowerPairs, touch));
  }

  /** The same as {@link Stepper#step}. */
  public void step() {
    if (edition != lanes.pairs.edition) {
      divide();
    }
    lanes.clearTotals();
    for (int k = 0; k < seam.length; k++) {
      int to = seam[k] + SCRATCH_PAIRS;
      stepper.gather(lanes, seam[k], to, kept, origin(k));
      stepper.law(lanes, seam[k], to, kept, origin(k));
      stepper.scatter(lanes, seam[k], to, kept, origin(k), toUpper[0], toUpper[1]);
    }
    second.start();
    stepper.touch(lanes, lowerPairs, lanes.pairs.count);
    second.finish();
    stepper.move(lanes, lowerGrains, lanes.grains().size());
  }

  private void touchLower(Lanes same, int from, int to) {
    for (int start = from; start < to; start += SCRATCH_PAIRS) {
      int k = Arrays.binarySearch(seam, start);
      if (k < 0) {
        stepper.touch(same, start, start + SCRATCH_PAIRS);
      } else {
        stepper.scatter(
            same, start, start + SCRATCH_PAIRS, kept, origin(k), toLower[0], toLower[1]);
      }
    }
  }

  private int origin(int stretch) {
    return seam[stretch] - stretch * SCRATCH_SIZE;
  }

  private void divide() {
    PairList pairs = lanes.pairs;
    edition = pairs.edition;
    lowerPairs = (int) (LOWER_SHARE * pairs.count) / SCRATCH_PAIRS * SCRATCH_PAIRS;
    lowerGrains = lanes.grainsBefore(lowerPairs);
    int upper = lanes.grain(lowerGrains);
    seam =
        IntStream.range(0, lowerPairs)
            .filter(p -> pairs.second[p] >= upper)
            .map(p -> p - p % SCRATCH_PAIRS)
            .distinct()
            .toArray();
    if (kept.length < AlignedArrays.PADDING + seam.length * SCRATCH_SIZE) {
      kept = new double[AlignedArrays.PADDING + seam.length * SCRATCH_SIZE];
    }
    toLower = new int[][] {only(pairs.first, false), only(pairs.second, false)};
    toUpper = new int[][] {only(pairs.first, true), only(pairs.second, true)};
  }

  private int[] only(int[] grains, boolean upper) {
    int boundary = lanes.grain(lowerGrains);
    int spare = lanes.grain(lanes.grains().size());
    return Arrays.stream(grains, 0, lowerPairs)
        .map(at -> (at >= boundary) == upper ? at : spare)
        .toArray();
  }

  @Override
  public void close() {
    second.close();
  }
}
