package org.shearsweep.engine.internal.shear;

import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.CLOSING_STRAIN;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.FLOWING_SHARE_OF_PRESSURE;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.IN_FLOW_PER_FRICTION;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.LARGEST_AMPLITUDE_OF_A_LEG;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.LONGEST_STEP_BY_STRESS;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.MOST_IN_FLOW;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.STEEPEST_SLOPE;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.STEPS_BEFORE_A_TURN;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.TURNING_ERROR;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.TYPICAL_MODULUS;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.YIELD_STRAIN;

import java.util.Arrays;
import java.util.List;
import org.shearsweep.engine.Consolidation;
import org.shearsweep.engine.Leg;
import org.shearsweep.engine.LoopPoint;
import org.shearsweep.engine.Monotonic;
import org.shearsweep.engine.Stress;
import org.shearsweep.engine.internal.relaxation.Accuracy;
import org.shearsweep.engine.internal.run.Lane;
import org.shearsweep.engine.storage.RecordFields;
import org.shearsweep.engine.storage.TaggedFields;

/**
 * Follows the legs of any loading. On a leg to a stress it still drives the strain, and stops when
 * the stress has arrived, because a liquefied packing has no balance at a given stress.
 */
final class LegSolver extends QuasistaticSolver {
  private int leg;

  /** The driven stress at the first balance. */
  private double stressAtRest = Double.NaN;

  // Of the last balance; NaN before the first of a cycle.
  private double lastStrain = Double.NaN;
  private double lastStress = Double.NaN;

  /** An upper estimate of dσ/dγ, so that a step falls short of its stress and does not pass it. */
  private double slope = STEEPEST_SLOPE;

  /**
   * The mean of d, or of d² for spheres, which turns a pressure into a contact's force; 0 until
   * needed.
   */
  private double contactArea;

  LegSolver(Recorder recorder, Accuracy accuracy) {
    super(recorder, accuracy);
  }

  @Override
  double amplitude() {
    return loading.legs.stream().mapToDouble(this::amplitude).max().orElseThrow();
  }

  private double amplitude(Leg of) {
    return of instanceof Leg.ToStrain to
        ? Math.min(size(to), LARGEST_AMPLITUDE_OF_A_LEG)
        : size((Leg.ToStress) of) / TYPICAL_MODULUS;
  }

  private static double size(Leg.ToStrain to) {
    return Math.max(Math.abs(to.strain()), to.longestStep());
  }

  private double size(Leg.ToStress to) {
    return to.amplitude() * loading.confiningStressAtRest();
  }

  @Override
  void begin(Lane at) {
    leg = 0;
    lastStrain = Double.NaN;
    recorder.startCycle();
  }

  @Override
  void advance(Lane at) {
    boolean hasStepped = !Double.isNaN(lastStrain);
    addBalance(at, equilibrium.drivenStrain(), stress(at));
    double limit = loading.given.failureStrain();
    boolean failed = Math.abs(lastStrain) >= limit;
    boolean arrived = hasStepped && hasArrived();
    if (failed || arrived) {
      recorder.endLeg(at, leg, arrived);
      if (failed || leg + 1 == loading.legs.size()) {
        recorder.endCycle(at, failed);
        repeatOrFinish(at);
        return;
      }
      leg++;
      slope = steepestSlope();
    }
    equilibrium.allowImbalance(allowedImbalance(at));
    stepTo(at, Math.max(-limit, Math.min(limit, nextStrain())), -1, TYPICAL_MODULUS);
  }

  /** Undrained, dq/dε_a is three times the shear modulus. */
  private double steepestSlope() {
    return loading.control.shear() != 0 ? STEEPEST_SLOPE : 3 * STEEPEST_SLOPE;
  }

  /** The net force that may be left in any case, as a share of the pressure. */
  private double allowedImbalance(Lane at) {
    if (!(loading.given instanceof Monotonic test && test.longestStep() == 0)) {
      return loading.given instanceof Consolidation ? FLOWING_SHARE_OF_PRESSURE : 0;
    }
    if (contactArea == 0) {
      int dimension = at.packing().dimension();
      contactArea =
          Arrays.stream(at.packing().diameters())
              .map(d -> dimension == 2 ? d : d * d)
              .average()
              .orElseThrow();
    }
    double overlap = Math.max(Double.MIN_NORMAL, loading.atRest.pressure());
    double sinceYield = Math.abs(lastStrain) / (YIELD_STRAIN * overlap) - 1;
    double untilEnd = Math.abs(test.strain() - lastStrain) / (CLOSING_STRAIN * overlap);
    double most =
        Math.min(MOST_IN_FLOW, FLOWING_SHARE_OF_PRESSURE + IN_FLOW_PER_FRICTION * test.law().mu());
    return contactArea * most * Math.max(0, Math.min(1, Math.min(sinceYield, untilEnd)));
  }

  private void addBalance(Lane at, double strain, Stress stress) {
    double driven = loading.control.drivenStress(stress);
    if (Double.isNaN(stressAtRest)) {
      stressAtRest = driven;
      slope = steepestSlope();
    }
    if (Math.abs(strain - lastStrain) > 0) {
      double tangent = (driven - lastStress) / (strain - lastStrain);
      // Halving it lets the steps at most double, as the packing softens.
      slope = Math.min(steepestSlope(), Math.max(tangent, slope / 2));
    }
    lastStrain = strain;
    lastStress = driven;
    recorder.addBalance(at, strain, stress, leg, remaining());
  }

  /** What is left of this leg, over its size. */
  private double remaining() {
    if (loading.legs.get(leg) instanceof Leg.ToStrain to) {
      return Math.abs(to.strain() - lastStrain) / size(to);
    }
    Leg.ToStress to = (Leg.ToStress) loading.legs.get(leg);
    return to.direction() * (to.ratio() / to.amplitude() - (lastStress - stressAtRest) / size(to));
  }

  private boolean hasArrived() {
    return loading.legs.get(leg) instanceof Leg.ToStrain
        ? remaining() == 0
        : remaining() < TURNING_ERROR;
  }

  private double nextStrain() {
    if (loading.legs.get(leg) instanceof Leg.ToStrain to) {
      double left = to.strain() - lastStrain;
      // A little less, so that rounding adds no step.
      double steps = Math.ceil(accuracy.steps() * Math.abs(left) / to.longestStep() - 1e-6);
      return steps <= 1 ? to.strain() : lastStrain + left / steps;
    }
    Leg.ToStress to = (Leg.ToStress) loading.legs.get(leg);
    double share = Math.min(remaining(), 1 / (STEPS_BEFORE_A_TURN * accuracy.steps()));
    double stressStep = size(to) * Math.max(TURNING_ERROR, share);
    double longest = LONGEST_STEP_BY_STRESS / accuracy.steps();
    return lastStrain + to.direction() * Math.min(longest, stressStep / slope);
  }

  @Override
  public double shareOfCycle() {
    return recorder.share;
  }

  @Override
  public TaggedFields save() {
    return super.save()
        .put("sigmaAtRest", stressAtRest)
        .put("leg", leg)
        .put("lastStrain", lastStrain)
        .put("lastStress", lastStress)
        .put("slope", slope);
  }

  @Override
  public void restore(TaggedFields in) {
    super.restore(in);
    stressAtRest = in.getDouble("sigmaAtRest", Double.NaN);
    leg = in.getInt("leg", 0);
    lastStrain = in.getDouble("lastStrain", Double.NaN);
    lastStress = in.getDouble("lastStress", Double.NaN);
    slope = in.getDouble("slope", STEEPEST_SLOPE);
    // Older checkpoints hold all the cycle's balances instead of the last.
    List<LoopPoint> balances = RecordFields.readList(in.getFields("balances"), LoopPoint.class);
    if (!balances.isEmpty()) {
      lastStrain = balances.get(balances.size() - 1).gamma();
      lastStress = balances.get(balances.size() - 1).stress().shear();
    }
  }
}
