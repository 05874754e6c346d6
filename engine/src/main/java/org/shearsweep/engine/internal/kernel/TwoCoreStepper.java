package org.shearsweep.engine.internal.kernel;

import static org.shearsweep.engine.internal.kernel.GatheringStepper.SCRATCH_PAIRS;
import static org.shearsweep.engine.internal.kernel.GatheringStepper.SCRATCH_SIZE;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.shearsweep.engine.internal.lanes.AlignedArrays;
import org.shearsweep.engine.internal.lanes.Lanes;
import org.shearsweep.engine.internal.lanes.PairList;

/**
 * Steps one run on two cores, by domain decomposition, with every sum in the order that one core
 * gives it.
 *
 * <p>A second core takes the grains of low index, and their pairs. Some blocks of those pairs also
 * hold an upper grain: the boundary blocks. Their forces come first in the upper grains' sums, so
 * they are computed first and kept, and the second core adds them to the lower grains when it gets
 * there. The upper grains move last, which keeps the order of the totals.
 */
public final class TwoCoreStepper implements AutoCloseable {
  /** With fewer, the boundary and the waiting cost as much as is gained. */
  public static final int FEWEST_GRAINS = 8000;

  /** Under half, since the lower grains must also have moved before the upper ones do. */
  private static final double LOWER_SHARE = 0.45;

  private final GatheringStepper stepper;
  private final Lanes lanes;
  private final SpinningWorker second;

  private int dividedAtRebuild = -1;
  private int lowerPairs;
  private int lowerGrains;

  /** The first pair of each boundary block, and a scratch for each. */
  private int[] boundaryBlocks = {};

  private double[] boundaryScratch = {};

  // The lower pairs' first and second grains, with the dummy grain for those of the other half.
  private int[][] toLower = {};
  private int[][] toUpper = {};

  /** Keeps a second core busy until it is closed. */
  public TwoCoreStepper(GatheringStepper stepper, Lanes lanes) {
    this.stepper = stepper;
    this.lanes = lanes;
    Stepper.ForceLoop lower = this::addLowerForces;
    second = new SpinningWorker(() -> stepper.stepInBlocks(lanes, lowerPairs, lower));
  }

  /** The same as {@link Stepper#step}. */
  public void step() {
    if (dividedAtRebuild != lanes.pairs.rebuilds) {
      divide();
    }
    lanes.clearTotals();
    for (int k = 0; k < boundaryBlocks.length; k++) {
      int to = boundaryBlocks[k] + SCRATCH_PAIRS;
      stepper.gather(lanes, boundaryBlocks[k], to, boundaryScratch, origin(k));
      stepper.law(lanes, boundaryBlocks[k], to, boundaryScratch, origin(k));
      stepper.scatter(
          lanes, boundaryBlocks[k], to, boundaryScratch, origin(k), toUpper[0], toUpper[1]);
    }
    second.start();
    stepper.addForces(lanes, lowerPairs, lanes.pairs.count);
    second.finish();
    stepper.move(lanes, lowerGrains, lanes.grains().size());
  }

  private void addLowerForces(Lanes same, int from, int to) {
    for (int start = from; start < to; start += SCRATCH_PAIRS) {
      int k = Arrays.binarySearch(boundaryBlocks, start);
      if (k < 0) {
        stepper.addForces(same, start, start + SCRATCH_PAIRS);
      } else {
        stepper.scatter(
            same, start, start + SCRATCH_PAIRS, boundaryScratch, origin(k), toLower[0], toLower[1]);
      }
    }
  }

  private int origin(int block) {
    return boundaryBlocks[block] - block * SCRATCH_SIZE;
  }

  private void divide() {
    PairList pairs = lanes.pairs;
    dividedAtRebuild = pairs.rebuilds;
    lowerPairs = (int) (LOWER_SHARE * pairs.count) / SCRATCH_PAIRS * SCRATCH_PAIRS;
    lowerGrains = lanes.grainsBefore(lowerPairs);
    int upper = lanes.grain(lowerGrains);
    boundaryBlocks =
        IntStream.range(0, lowerPairs)
            .filter(p -> pairs.second[p] >= upper)
            .map(p -> p - p % SCRATCH_PAIRS)
            .distinct()
            .toArray();
    if (boundaryScratch.length < AlignedArrays.PADDING + boundaryBlocks.length * SCRATCH_SIZE) {
      boundaryScratch = new double[AlignedArrays.PADDING + boundaryBlocks.length * SCRATCH_SIZE];
    }
    toLower = new int[][] {only(pairs.first, false), only(pairs.second, false)};
    toUpper = new int[][] {only(pairs.first, true), only(pairs.second, true)};
  }

  private int[] only(int[] grains, boolean upper) {
    int boundary = lanes.grain(lowerGrains);
    int dummy = lanes.grain(lanes.grains().size());
    return Arrays.stream(grains, 0, lowerPairs)
        .map(at -> (at >= boundary) == upper ? at : dummy)
        .toArray();
  }

  @Override
  public void close() {
    second.close();
  }
}
