package org.shearsweep.engine.internal.shear;

import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.LONGEST_STEP_BY_STRESS;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.STEEPEST_SLOPE;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.STEPS_BEFORE_A_TURN;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.TURNING_ERROR;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.TYPICAL_MODULUS;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.shearsweep.engine.Failure;
import org.shearsweep.engine.LoopPoint;
import org.shearsweep.engine.Shear;
import org.shearsweep.engine.Stress;
import org.shearsweep.engine.internal.measure.StressLoop;
import org.shearsweep.engine.internal.relaxation.Accuracy;
import org.shearsweep.engine.internal.run.Lane;
import org.shearsweep.engine.storage.TaggedFields;

/**
 * Cycles the shear stress between ±τ0 about its value at rest. It drives the strain, and turns back
 * when the stress has arrived, because a liquefied packing has no balance at a given stress. A
 * cycle has three legs: up to τ0, down to −τ0, and up to zero.
 */
final class LegSolver extends QuasistaticSolver {
  // Where each leg ends: the stress over τ0, and the share of the cycle.
  private static final double[] LEG_STRESS = {1, -1, 0};
  private static final double[] LEG_SHARE = {0.25, 0.75, 1};

  private final int loopSamples;
  private double sigmaAtRest = Double.NaN;
  private int leg;

  /** The places among the balances at which the first two legs ended. */
  private int[] turns = new int[2];

  /** An upper estimate of dσ/dγ, so that a step falls short of its stress and does not pass it. */
  private double slope = STEEPEST_SLOPE;

  /** The furthest that the stress has got through this cycle. */
  private double share;

  LegSolver(AppliedLoading loading, CycleRecorder recorder, Accuracy accuracy, int loopSamples) {
    super(loading, recorder, accuracy);
    this.loopSamples = loopSamples;
  }

  private double tau0() {
    return loading.stressRatio() * recorder.atRest.yy();
  }

  @Override
  double amplitude() {
    return tau0() / TYPICAL_MODULUS;
  }

  @Override
  void planCycle(Lane at) {
    leg = 0;
    share = 0;
  }

  @Override
  boolean advance(Lane at) {
    double gamma = equilibrium.gamma();
    addBalance(gamma, equilibrium.stress(at));
    boolean failed = Math.abs(gamma) >= loading.strain();
    if (failed) {
      recorder.noteFailure(Failure.STRAIN, share);
      recorder.log.endEarly();
    }
    if (failed || (balances.size() > 1 && remaining() < TURNING_ERROR)) {
      if (leg == 0) {
        recorder.motion.noteFirstTurn(at.dynamics().lanes(), at.index());
      }
      Arrays.fill(turns, leg, turns.length, balances.size() - 1);
      if (failed || leg == 2) {
        endCycle(at, failed);
        return false;
      }
      leg++;
      slope = STEEPEST_SLOPE;
    }
    double stressStep =
        tau0()
            * Math.max(
                TURNING_ERROR, Math.min(remaining(), 1 / (STEPS_BEFORE_A_TURN * accuracy.steps())));
    double longest = LONGEST_STEP_BY_STRESS / accuracy.steps();
    double to = gamma + direction() * Math.min(longest, stressStep / slope);
    strain(at, Math.max(-loading.strain(), Math.min(loading.strain(), to)), -1, TYPICAL_MODULUS);
    return true;
  }

  /** A cycle that is cut short has no loop to take moduli from. */
  private void endCycle(Lane at, boolean cutShort) {
    StressLoop loop = new StressLoop(balances, turns[0], turns[1]);
    recorder.amplitude = cutShort ? Double.NaN : loop.amplitude();
    double[] sigma =
        cutShort
            ? DoubleStream.generate(() -> Double.NaN).limit(Shear.SAMPLES_PER_CYCLE).toArray()
            : loop.asSine().sampledShear(Shear.SAMPLES_PER_CYCLE);
    endCycle(at, sigma, loop.states(loopSamples));
  }

  private void addBalance(double gamma, Stress stress) {
    if (Double.isNaN(sigmaAtRest)) {
      sigmaAtRest = stress.shear();
    }
    if (!balances.isEmpty()) {
      LoopPoint before = balances.get(balances.size() - 1);
      double tangent = (stress.shear() - before.stress().shear()) / (gamma - before.gamma());
      // Halving it lets the steps at most double, as the packing softens.
      slope = Math.min(STEEPEST_SLOPE, Math.max(tangent, slope / 2));
    }
    balances.add(new LoopPoint(Double.NaN, gamma, stress));
    share = Math.max(share, LEG_SHARE[leg] - Math.max(0, remaining()) / 4);
    recorder.note(stress, share);
  }

  private int direction() {
    return leg == 1 ? -1 : 1;
  }

  /** The stress that is left of this leg, over τ0. */
  private double remaining() {
    return direction() * (LEG_STRESS[leg] - (lastStress().shear() - sigmaAtRest) / tau0());
  }

  /** The loop is closed before it is read. */
  @Override
  double sigmaAtEnd() {
    return recorder.sigma[0];
  }

  @Override
  public double shareOfCycle() {
    return share;
  }

  @Override
  public TaggedFields save() {
    return super.save()
        .put("sigmaAtRest", sigmaAtRest)
        .put("leg", leg)
        .put("turns", turns)
        .put("slope", slope)
        .put("share", share);
  }

  @Override
  public void restore(TaggedFields in) {
    super.restore(in);
    sigmaAtRest = in.getDouble("sigmaAtRest", Double.NaN);
    leg = in.getInt("leg", 0);
    turns = in.getInts("turns");
    slope = in.getDouble("slope", STEEPEST_SLOPE);
    share = in.getDouble("share", 0);
  }
}
