package org.shearsweep.engine.internal.shear;

import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.CRYSTAL_REFINEMENT;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.FIRST_MODULUS;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.UNJAMMED_REFINEMENT;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.shearsweep.engine.Cycle;
import org.shearsweep.engine.LoopPoint;
import org.shearsweep.engine.Shear;
import org.shearsweep.engine.Stress;
import org.shearsweep.engine.internal.equations.HeavyBall;
import org.shearsweep.engine.internal.measure.Polyline;
import org.shearsweep.engine.internal.relaxation.Accuracy;
import org.shearsweep.engine.internal.run.Lane;
import org.shearsweep.engine.storage.RecordFields;
import org.shearsweep.engine.storage.TaggedFields;

/**
 * Follows a sinusoidal strain, with a force balance after each of its {@link StrainSteps}. The
 * stress of a balance is added up by the first iteration of the next step.
 */
final class SineSolver extends QuasistaticSolver {
  private StrainSteps steps = new StrainSteps(new double[] {0}, 0);

  /** Whether the next iteration gives the stress of a balance. */
  private boolean awaitsStress;

  SineSolver(AppliedLoading loading, CycleRecorder recorder, Accuracy accuracy) {
    super(loading, recorder, accuracy);
  }

  @Override
  double amplitude() {
    return loading.strain();
  }

  @Override
  public boolean afterStep(Lane at) {
    boolean over = super.afterStep(at);
    if (awaitsStress) {
      awaitsStress = false;
      addBalance(equilibrium.stressAtStart(at));
    }
    return over;
  }

  private double theta() {
    return steps.phases()[balances.size()];
  }

  private void addBalance(Stress stress) {
    recorder.note(stress, theta() / (2 * Math.PI));
    balances.add(new LoopPoint(theta(), loading.strainAt(theta()), stress));
  }

  @Override
  void planCycle(Lane at) {
    boolean first = recorder.log.cycles().isEmpty();
    boolean unjammed = !first && modulus() == 0;
    double refinement =
        unjammed ? UNJAMMED_REFINEMENT : equilibrium.isSymmetric() ? CRYSTAL_REFINEMENT : 1;
    steps = StrainSteps.of(loading.strain(), first, accuracy.steps() * refinement);
    equilibrium.predictor().startCycle(steps.repeatedSteps(), at.packing().size());
  }

  @Override
  boolean advance(Lane at) {
    if (recorder.framesWanted() > 0 && !balances.isEmpty()) {
      recorder.frames.addRotation(at, HeavyBall.rotation(at.dynamics().fields()), 1);
    }
    if (theta() == Math.PI / 2) {
      recorder.motion.noteFirstTurn(at.dynamics().lanes(), at.index());
    }
    if (balances.size() + 1 == steps.phases().length) {
      if (recorder.framesWanted() > 0) {
        addFrame(at, theta());
      }
      addBalance(equilibrium.stress(at));
      Polyline path = new Polyline(balances, loading::strainAt);
      endCycle(
          at,
          path.sampledShear(Shear.SAMPLES_PER_CYCLE),
          path.sampled(recorder.loopSamplesWanted()));
      return false;
    }
    double next = steps.phases()[balances.size() + 1];
    for (double theta = nextFrame(); theta < next; theta = nextFrame()) {
      addFrame(at, theta);
    }
    int place = steps.place(balances.size(), recorder.cycleNumber() == 1);
    strain(at, loading.strainAt(next), place, modulus());
    awaitsStress = true;
    return true;
  }

  private void addFrame(Lane at, double theta) {
    recorder.frames.addBranch(
        equilibrium, at, theta, loading.strainAt(theta), recorder.cycleNumber());
  }

  private double nextFrame() {
    return recorder.framesKept() < recorder.framesWanted()
        ? 2 * Math.PI * recorder.framesKept() / recorder.framesWanted()
        : Double.POSITIVE_INFINITY;
  }

  @Override
  double sigmaAtEnd() {
    return lastStress().shear();
  }

  /** |G*|, as far as it is known. */
  private double modulus() {
    List<Cycle> cycles = recorder.log.cycles();
    if (!cycles.isEmpty()) {
      return cycles.get(cycles.size() - 1).moduli().magnitude();
    }
    return balances.size() < 2
        ? FIRST_MODULUS
        : range(p -> p.stress().shear()) / range(LoopPoint::gamma);
  }

  private double range(ToDoubleFunction<LoopPoint> quantity) {
    DoubleSummaryStatistics values = balances.stream().mapToDouble(quantity).summaryStatistics();
    return values.getMax() - values.getMin();
  }

  @Override
  public double shareOfCycle() {
    return (double) balances.size() / steps.phases().length;
  }

  @Override
  public TaggedFields save() {
    return super.save().put("steps", RecordFields.write(steps)).put("awaitsStress", awaitsStress);
  }

  @Override
  public void restore(TaggedFields in) {
    super.restore(in);
    steps = RecordFields.read(in.getFields("steps"), StrainSteps.class);
    awaitsStress = in.getBoolean("awaitsStress");
  }
}
