package org.shearsweep.engine.internal.shear;

import java.util.Arrays;
import org.shearsweep.engine.Deformation;
import org.shearsweep.engine.Failure;
import org.shearsweep.engine.LoopPoint;
import org.shearsweep.engine.Shear;
import org.shearsweep.engine.Stress;
import org.shearsweep.engine.internal.measure.StressLoop;
import org.shearsweep.engine.internal.run.Lane;
import org.shearsweep.engine.storage.TaggedFields;

/** Reads the three legs of a stress amplitude τ0 as a cycle: up to τ0, down to −τ0, up to zero. */
final class StressCycleRecorder extends CycleRecorder {
  /** The share of the cycle at which each leg ends. */
  private static final double[] LEG_SHARE = {0.25, 0.75, 1};

  /** The places among the states at which the first two legs ended. */
  private int[] turns = new int[2];

  StressCycleRecorder(Shear shear, AppliedLoading loading, Runnable onCycleStart) {
    super(shear, loading, onCycleStart);
  }

  @Override
  void addBalance(Lane at, double strain, Stress stress, int leg, double remaining) {
    startMotionIfAtRest(at);
    states.add(
        shear.deformation() == Deformation.SHEAR
            ? new LoopPoint(Double.NaN, strain, stress)
            : onInclinedPlane(strain, stress, at.packing().dimension()));
    share = Math.max(share, LEG_SHARE[leg] - Math.max(0, remaining) / 4);
    note(stress, share);
  }

  /**
   * A triaxial test is a shear of the plane at 45°, whose stress has no known normal and tangential
   * parts.
   */
  private static LoopPoint onInclinedPlane(double axialStrain, Stress s, int dimension) {
    double lateralStrain = (s.compaction() - axialStrain) / (dimension - 1);
    return new LoopPoint(
        Double.NaN,
        axialStrain - lateralStrain,
        new Stress(
            s.q() / 2,
            0,
            s.pressure(),
            s.coordination(),
            s.slipping(),
            s.xx(),
            s.yy(),
            s.zz(),
            s.compaction()));
  }

  @Override
  void endLeg(Lane at, int leg, boolean arrived) {
    if (leg == 0) {
      motion.noteFirstTurn(at.dynamics().lanes(), at.index());
    }
    Arrays.fill(turns, leg, turns.length, states.size() - 1);
  }

  /** A cycle that is cut short has no loop to take moduli from. */
  @Override
  void endCycle(Lane at, boolean cutShort) {
    StressLoop balances = new StressLoop(states, turns[0], turns[1]);
    if (cutShort) {
      noteFailure(Failure.STRAIN, share);
      log.endEarly();
      amplitude = Double.NaN;
      Arrays.fill(sigma, Double.NaN);
    } else {
      amplitude = balances.amplitude();
      sigma = balances.asSine().sampledShear(Shear.SAMPLES_PER_CYCLE);
    }
    loop = balances.states(shear.oscillation().loopSamples());
    logCycle(at);
  }

  /** The loop is closed before it is read. */
  @Override
  double sigmaAtEnd() {
    return sigma[0];
  }

  @Override
  TaggedFields save() {
    return super.save().put("turns", turns);
  }

  @Override
  boolean restore(TaggedFields in, TaggedFields ofBalances) {
    turns = ofBalances.getInts("turns");
    return super.restore(in, ofBalances);
  }
}
