package org.shearsweep.engine.internal.shear;

import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.CRYSTAL_REFINEMENT;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.FIRST_MODULUS;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.MOST_UNCONVERGED_IN_A_CYCLE;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.UNJAMMED_REFINEMENT;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Cycle;
import org.shearsweep.engine.LoopPoint;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.Stress;
import org.shearsweep.engine.internal.equations.HeavyBall;
import org.shearsweep.engine.internal.equations.Integrator;
import org.shearsweep.engine.internal.measure.Polyline;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.relaxation.Accuracy;
import org.shearsweep.engine.internal.relaxation.EquilibriumSolver;
import org.shearsweep.engine.internal.run.Lane;
import org.shearsweep.engine.storage.RecordFields;
import org.shearsweep.engine.storage.TaggedFields;

/**
 * Takes a run at ω = 0 through its cycles, with a force balance after each of its {@link
 * StrainSteps}. The stress of a balance is added up by the first iteration of the next step.
 */
final class QuasistaticSolver implements ShearSolver {
  private final Loading loading;
  private final CycleRecorder recorder;
  private final double gamma0;
  private final Accuracy accuracy;
  private final EquilibriumSolver equilibrium;

  private StrainSteps steps = new StrainSteps(new double[] {0}, 0);

  /** The balances of the cycle in progress whose stress is known. */
  private List<LoopPoint> balances = new ArrayList<>();

  /** Whether the next iteration gives the stress of a balance. */
  private boolean awaitsStress;

  private long evaluations;
  private int unconverged;
  private int unconvergedInCycle;

  QuasistaticSolver(Loading loading, CycleRecorder recorder, Accuracy accuracy) {
    this.accuracy = accuracy;
    this.loading = loading;
    this.recorder = recorder;
    gamma0 = loading.amplitude();
    equilibrium = new EquilibriumSolver(gamma0, accuracy);
  }

  @Override
  public Integrator integrator() {
    return new HeavyBall();
  }

  @Override
  public void load(Lane free, ContactLaw law, LaneSnapshot from) {
    equilibrium.load(free, law, from);
  }

  @Override
  public boolean afterStep(Lane at) {
    evaluations++;
    boolean over = equilibrium.afterIteration(at);
    if (awaitsStress) {
      awaitsStress = false;
      addBalance(equilibrium.stressAtStart(at));
    }
    return over;
  }

  private void addBalance(Stress stress) {
    double theta = steps.phases()[balances.size()];
    balances.add(new LoopPoint(theta, loading.strainAt(theta), stress));
  }

  @Override
  public Optional<ShearResult> observe(Lane at) {
    if (evaluations == 0) {
      startCycle(at);
    }
    if (!equilibrium.isOver(at)) {
      return Optional.empty();
    }
    if (!recorder.log.finished()) {
      checkHealth(at);

      if (balances.size() + 1 < steps.phases().length) {
        takeStep(at);
        return Optional.empty();
      }
      endCycle(at);
      return observe(at);
    }
    equilibrium.checkFinite();
    Stress atEnd = balances.get(balances.size() - 1).stress();
    return Optional.of(recorder.result(atEnd, at.relaxedPacking(), evaluations, unconverged));
  }

  private void startCycle(Lane at) {
    List<Cycle> before = recorder.log.cycles();
    boolean unjammed = !before.isEmpty() && modulus() == 0;
    double refinement =
        unjammed ? UNJAMMED_REFINEMENT : equilibrium.isSymmetric() ? CRYSTAL_REFINEMENT : 1;
    steps = StrainSteps.of(gamma0, before.isEmpty(), accuracy.steps() * refinement);
    equilibrium.predictor().startCycle(steps.repeatedSteps(), at.packing().size());
    balances.clear();
    unconvergedInCycle = 0;
    recorder.startCycle();
  }

  /** Keeps any frames that fall within the next strain step, and starts that step. */
  private void takeStep(Lane at) {
    double next = steps.phases()[balances.size() + 1];
    for (double theta = nextFrame(); theta < next; theta = nextFrame()) {
      double gamma = loading.strainAt(theta);
      recorder.frames.add(equilibrium.branchTo(at, gamma).centredFrame(theta, gamma));
    }
    int place = steps.place(balances.size(), recorder.cycleNumber() == 1);
    equilibrium.strain(at, loading.strainAt(next), place, modulus());
    awaitsStress = true;
  }

  /** The same balance then starts the next cycle, or is refined into the run's final packing. */
  private void endCycle(Lane at) {
    addBalance(equilibrium.stress(at));
    Polyline path = new Polyline(balances, loading::strainAt);
    recorder.sigma =
        path.sampled(recorder.sigma.length).stream().mapToDouble(p -> p.stress().shear()).toArray();
    recorder.loop = path.sampled(recorder.loopSamplesWanted());
    if (recorder.endCycle(balances.get(balances.size() - 1).stress())) {
      equilibrium.requireExactBalance();
    } else {
      startCycle(at);
    }
  }

  private double nextFrame() {
    return recorder.frames.size() < recorder.framesWanted()
        ? 2 * Math.PI * recorder.frames.size() / recorder.framesWanted()
        : Double.POSITIVE_INFINITY;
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

  private void checkHealth(Lane at) {
    equilibrium.checkFinite();
    if (equilibrium.wasLong() || balances.isEmpty()) {
      ShearSolver.checkForStrayGrains(at, this::when);
    }
    boolean countedBefore = balances.isEmpty() && recorder.cycleNumber() > 1;
    if ((!equilibrium.converged() || equilibrium.isLimitedByRounding()) && !countedBefore) {
      unconverged++;
      if (!equilibrium.converged() && ++unconvergedInCycle > MOST_UNCONVERGED_IN_A_CYCLE) {
        throw new BlowUpException(
            "found no force balance "
                + when()
                + ", nor at "
                + MOST_UNCONVERGED_IN_A_CYCLE
                + " earlier ones, in "
                + EquilibriumSolver.mostIterations(at.packing().size())
                + " iterations each; move away from the jamming point, or give omega a small value above 0");
      }
    }
  }

  private String when() {
    return "at strain step " + balances.size() + " of cycle " + recorder.cycleNumber();
  }

  @Override
  public String blowUpMessage() {
    return EquilibriumSolver.NOT_FINITE;
  }

  @Override
  public double shareOfCycle() {
    return (double) balances.size() / steps.phases().length;
  }

  @Override
  public TaggedFields save() {
    return equilibrium
        .save()
        .put("steps", RecordFields.write(steps))
        .put("balances", RecordFields.writeList(balances))
        .put("awaitsStress", awaitsStress)
        .put("evaluations", evaluations)
        .put("unconverged", unconverged)
        .put("unconvergedInCycle", unconvergedInCycle);
  }

  @Override
  public void restore(TaggedFields in) {
    equilibrium.restore(in);
    steps = RecordFields.read(in.getFields("steps"), StrainSteps.class);
    balances = new ArrayList<>(RecordFields.readList(in.getFields("balances"), LoopPoint.class));
    awaitsStress = in.getBoolean("awaitsStress");

    evaluations = in.getLong("evaluations", 0);
    unconverged = in.getInt("unconverged", 0);
    unconvergedInCycle = in.getInt("unconvergedInCycle", 0);
  }
}
