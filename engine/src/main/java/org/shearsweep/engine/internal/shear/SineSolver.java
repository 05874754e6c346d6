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
  private final CycleRecorder cycles;

  /** Those of the cycle in progress whose stress is known. */
  private final List<LoopPoint> balances;

  private StrainSteps steps = new StrainSteps(new double[] {0}, 0);

  /** Whether the next iteration gives the stress of a balance. */
  private boolean awaitsStress;

  SineSolver(CycleRecorder cycles, Accuracy accuracy) {
    super(cycles, accuracy);
    this.cycles = cycles;
    balances = cycles.states;
  }

  @Override
  double amplitude() {
    return cycles.shear.oscillation().gamma0();
  }

  private double strainAt(double theta) {
    return theta == 2 * Math.PI ? 0 : amplitude() * StrictMath.sin(theta);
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
    cycles.note(stress, theta() / (2 * Math.PI));
    balances.add(new LoopPoint(theta(), strainAt(theta()), stress));
  }

  @Override
  void begin(Lane at) {
    boolean first = cycles.log.cycles().isEmpty();
    boolean unjammed = !first && modulus() == 0;
    double refinement =
        unjammed ? UNJAMMED_REFINEMENT : equilibrium.isSymmetric() ? CRYSTAL_REFINEMENT : 1;
    steps = StrainSteps.of(amplitude(), first, accuracy.steps() * refinement);
    equilibrium.predictor().startCycle(steps.repeatedSteps(), at.packing().size());
    cycles.startCycle();
  }

  @Override
  void advance(Lane at) {
    cycles.startMotionIfAtRest(at);
    if (cycles.framesWanted() > 0 && !balances.isEmpty()) {
      cycles.frames.addRotation(at, HeavyBall.rotation(at.dynamics().fields()), 1);
    }
    if (theta() == Math.PI / 2) {
      cycles.motion.noteFirstTurn(at.dynamics().lanes(), at.index());
    }
    if (balances.size() + 1 == steps.phases().length) {
      if (cycles.framesWanted() > 0) {
        addFrame(at, theta());
      }
      addBalance(equilibrium.stress(at));
      Polyline path = new Polyline(balances, this::strainAt);
      cycles.sigma = path.sampledShear(Shear.SAMPLES_PER_CYCLE);
      cycles.loop = path.sampled(cycles.loopSamplesWanted());
      cycles.logCycle(at);
      repeatOrFinish(at);
      return;
    }
    double next = steps.phases()[balances.size() + 1];
    for (double theta = nextFrame(); theta < next; theta = nextFrame()) {
      addFrame(at, theta);
    }
    int place = steps.place(balances.size(), cycles.cycleNumber() == 1);
    stepTo(at, strainAt(next), place, modulus());
    awaitsStress = true;
  }

  private void addFrame(Lane at, double theta) {
    cycles.frames.addBranch(equilibrium, at, theta, strainAt(theta), cycles.cycleNumber());
  }

  private double nextFrame() {
    return cycles.framesKept() < cycles.framesWanted()
        ? 2 * Math.PI * cycles.framesKept() / cycles.framesWanted()
        : Double.POSITIVE_INFINITY;
  }

  /** |G*|, as far as it is known. */
  private double modulus() {
    List<Cycle> done = cycles.log.cycles();
    if (!done.isEmpty()) {
      return done.get(done.size() - 1).moduli().magnitude();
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
