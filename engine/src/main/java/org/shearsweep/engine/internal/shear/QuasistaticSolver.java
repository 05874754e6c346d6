package org.shearsweep.engine.internal.shear;

import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.FIRST_MODULUS;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.LEAST_MODULUS;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.MOST_UNCONVERGED_IN_A_CYCLE;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.STRESS_ERROR;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.LoopPoint;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.Stress;
import org.shearsweep.engine.internal.equations.HeavyBall;
import org.shearsweep.engine.internal.equations.Integrator;
import org.shearsweep.engine.internal.measure.Polyline;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.relaxation.EquilibriumSolver;
import org.shearsweep.engine.internal.run.Lane;
import org.shearsweep.engine.storage.RecordFields;
import org.shearsweep.engine.storage.TaggedFields;

/** A run at ω = 0: a force balance after each of its {@link StrainSteps}. */
public final class QuasistaticSolver implements ShearSolver {
  private final Loading loading;
  private final CycleRecorder recorder;
  private final double gamma0;
  private final EquilibriumSolver balance;

  private double[] phases;

  /** The balances of the cycle in progress. */
  private List<LoopPoint> corners = new ArrayList<>();

  private long evaluations;
  private int unconverged;
  private int unconvergedInCycle;

  QuasistaticSolver(Loading loading, CycleRecorder recorder) {
    this.loading = loading;
    this.recorder = recorder;
    gamma0 = loading.amplitude();
    balance = new EquilibriumSolver(gamma0, STRESS_ERROR * gamma0 * FIRST_MODULUS);
    phases = StrainSteps.phases(gamma0, List.of());
  }

  @Override
  public Integrator integrator() {
    return new HeavyBall();
  }

  @Override
  public void load(Lane free, ContactLaw law, LaneSnapshot from) {
    balance.load(free, law, from);
  }

  @Override
  public boolean afterStep(Lane at) {
    evaluations++;
    return balance.afterIteration(at);
  }

  @Override
  public Optional<ShearResult> observe(Lane at) {
    if (evaluations == 0) {
      recorder.startCycle();
    }
    Optional<Stress> reached = balance.reached(at);
    if (reached.isEmpty()) {
      return Optional.empty();
    }
    checkHealth(at);
    Stress stress = reached.get();
    corners.add(new LoopPoint(phases[corners.size()], balance.gamma(), stress));
    if (corners.size() == phases.length) {
      Polyline path = new Polyline(corners, loading::strainAt);
      recorder.sigma =
          path.sampled(recorder.sigma.length).stream()
              .mapToDouble(p -> p.stress().shear())
              .toArray();
      recorder.loop = path.sampled(recorder.loopSamplesWanted());
      Optional<ShearResult> result =
          recorder.endCycle(stress, at::relaxedPacking, evaluations, unconverged);
      if (result.isPresent()) {
        return result;
      }
      // The same balance is reached again, as the first of the next cycle.
      corners.clear();
      phases = StrainSteps.phases(gamma0, recorder.log.cycles());
      unconvergedInCycle = 0;
      recorder.startCycle();
      return observe(at);
    }
    double next = phases[corners.size()];
    for (double theta = nextFrame(); theta < next; theta = nextFrame()) {
      boolean here = theta == phases[corners.size() - 1];
      recorder.frames.add(
          (here ? at : balance.branchTo(at, loading.strainAt(theta)))
              .centredFrame(theta, loading.strainAt(theta)));
    }
    balance.strain(
        at, loading.strainAt(next), STRESS_ERROR * gamma0 * Math.max(LEAST_MODULUS, modulus()));
    return Optional.empty();
  }

  private double nextFrame() {
    return recorder.frames.size() < recorder.framesWanted()
        ? 2 * Math.PI * recorder.frames.size() / recorder.framesWanted()
        : Double.POSITIVE_INFINITY;
  }

  /** |G*|, as far as it is known. */
  private double modulus() {
    if (!recorder.log.cycles().isEmpty()) {
      return recorder.log.cycles().get(recorder.log.cycles().size() - 1).moduli().magnitude();
    }
    return corners.size() < 2
        ? FIRST_MODULUS
        : Math.min(FIRST_MODULUS, range(p -> p.stress().shear()) / range(LoopPoint::gamma));
  }

  private double range(ToDoubleFunction<LoopPoint> quantity) {
    DoubleSummaryStatistics values = corners.stream().mapToDouble(quantity).summaryStatistics();
    return values.getMax() - values.getMin();
  }

  private void checkHealth(Lane at) {
    at.dynamics().zeroNegligibleSpeeds(at.index());
    ShearSolver.checkForStrayGrains(at, this::when);
    boolean countedBefore = corners.isEmpty() && !recorder.log.cycles().isEmpty();
    if ((!balance.converged() || balance.isLimitedByRounding()) && !countedBefore) {
      unconverged++;
      if (!balance.converged() && ++unconvergedInCycle > MOST_UNCONVERGED_IN_A_CYCLE) {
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
    return "at strain step " + corners.size() + " of cycle " + recorder.cycleNumber();
  }

  @Override
  public String blowUpMessage() {
    return EquilibriumSolver.NOT_FINITE;
  }

  @Override
  public double shareOfCycle() {
    return (double) corners.size() / phases.length;
  }

  @Override
  public TaggedFields save() {
    return balance
        .save()
        .put("phases", phases)
        .put("corners", RecordFields.writeList(corners))
        .put("evaluations", evaluations)
        .put("unconverged", unconverged)
        .put("unconvergedInCycle", unconvergedInCycle);
  }

  @Override
  public void restore(TaggedFields in) {
    balance.restore(in);
    phases = in.getDoubles("phases");
    corners = new ArrayList<>(RecordFields.readList(in.getFields("corners"), LoopPoint.class));
    evaluations = in.getLong("evaluations", 0);
    unconverged = in.getInt("unconverged", 0);
    unconvergedInCycle = in.getInt("unconvergedInCycle", 0);
  }
}
