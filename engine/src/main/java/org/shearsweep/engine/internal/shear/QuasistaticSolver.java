package org.shearsweep.engine.internal.shear;

import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.MOST_UNCONVERGED_IN_A_CYCLE;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.mostIterations;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Hold;
import org.shearsweep.engine.LoopPoint;
import org.shearsweep.engine.Shear;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.Stress;
import org.shearsweep.engine.internal.equations.HeavyBall;
import org.shearsweep.engine.internal.equations.Integrator;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.relaxation.Accuracy;
import org.shearsweep.engine.internal.relaxation.EquilibriumSolver;
import org.shearsweep.engine.internal.run.Lane;
import org.shearsweep.engine.storage.RecordFields;
import org.shearsweep.engine.storage.TaggedFields;

/**
 * Takes a run at ω = 0 through its cycles, from one force balance to the next. A subclass chooses
 * the strains of those balances.
 */
abstract class QuasistaticSolver implements ShearSolver {
  final AppliedLoading loading;
  final CycleRecorder recorder;
  final Accuracy accuracy;
  final EquilibriumSolver equilibrium;

  /** The balances of the cycle in progress whose stress is known. */
  List<LoopPoint> balances = new ArrayList<>();

  /** Whether the present balance has been added to the path, as the end of a cycle. */
  private boolean inPath;

  private long evaluations;
  private int unconverged;
  private int unconvergedInCycle;

  QuasistaticSolver(AppliedLoading loading, CycleRecorder recorder, Accuracy accuracy) {
    this.accuracy = accuracy;
    this.loading = loading;
    this.recorder = recorder;
    equilibrium = new EquilibriumSolver(accuracy);
  }

  /** The strain amplitude, or a guess at it, for the tolerances. */
  abstract double amplitude();

  /** Lays out the cycle that is about to begin. */
  abstract void planCycle(Lane at);

  /**
   * Starts the next strain step from a balance, or else calls {@link #endCycle}. Returns whether it
   * stepped.
   */
  abstract boolean advance(Lane at);

  /** The shear stress at θ = 2π of the loop that has just ended. */
  abstract double sigmaAtEnd();

  @Override
  public Integrator integrator() {
    return new HeavyBall();
  }

  @Override
  public void load(Lane free, ContactLaw law, LaneSnapshot from) {
    equilibrium.load(free, law, from, amplitude());
  }

  @Override
  public boolean afterStep(Lane at) {
    evaluations++;
    boolean over = equilibrium.afterIteration(at);
    // A sample that collapses finds no balance, so this cannot wait for one.
    return over || hasGivenWay(at);
  }

  private boolean hasGivenWay(Lane at) {
    return loading.axialLimit() > 0 && Math.abs(at.probe().axialStrain()) > loading.axialLimit();
  }

  @Override
  public Optional<ShearResult> observe(Lane at) {
    if (evaluations == 0) {
      startRun(at);
    }
    if (hasGivenWay(at)) {
      throw new BlowUpException(
          String.format(
              Locale.ROOT,
              "%s in cycle %d: with a ratio k0 = %.2f of horizontal to vertical stress, its axial strain passed the failure strain of %.1f%%; bring k0 nearer to 1, or make it denser",
              Shear.GAVE_WAY,
              recorder.cycleNumber() - (recorder.log.finished() ? 1 : 0),
              recorder.atRest.xx() / recorder.atRest.yy(),
              100 * loading.axialLimit()));
    }
    while (equilibrium.isOver(at)) {
      if (recorder.log.finished()) {
        equilibrium.checkFinite();
        addToPath(at, recorder.cycleNumber() - 1);
        return Optional.of(
            recorder.result(sigmaAtEnd(), at.relaxedPacking(), evaluations, unconverged));
      }
      checkHealth(at);
      if (balances.isEmpty() && recorder.cycleNumber() == 1) {
        recorder.motion.start(at.dynamics(), at.index());
      }
      if (advance(at)) {
        break;
      }
    }
    return Optional.empty();
  }

  private void startRun(Lane at) {
    if (loading.needsLoadAtRest() && !recorder.bearsLoadAtRest()) {
      throw new BlowUpException(
          "the packing bears no load at rest, so it has no stress to hold or to take a ratio of; prepare it at a pressure");
    }
    if (loading.hold() != Hold.VOLUME) {
      equilibrium.hold(loading.hold(), recorder.atRest, at);
    }
    if (recorder.path.isWanted() && recorder.path.isEmpty()) {
      recorder.addToPath(at, 1, 0, at.probe().stress());
    }
    startCycle(at);
  }

  private void addToPath(Lane at, int cycle) {
    if (recorder.path.isWanted()) {
      recorder.addToPath(at, cycle, equilibrium.gamma(), equilibrium.stress(at));
    }
  }

  /** Leaves the present balance for the strain {@code to}; see {@link EquilibriumSolver#strain}. */
  final void strain(Lane at, double to, int place, double modulus) {
    // A packing that was in balance is in the path already, as the state at rest.
    if (!inPath && evaluations > EquilibriumSolver.FEWEST_ITERATIONS) {
      addToPath(at, recorder.cycleNumber());
    }
    inPath = false;
    equilibrium.strain(at, to, place, modulus);
  }

  private void startCycle(Lane at) {
    planCycle(at);
    balances.clear();
    unconvergedInCycle = 0;
    recorder.startCycle();
  }

  /**
   * The same balance then starts the next cycle, or is refined into the run's final packing.
   *
   * @param sigma the shear stress at equal phases
   */
  final void endCycle(Lane at, double[] sigma, List<LoopPoint> loop) {
    recorder.sigma = sigma;
    recorder.loop = loop;
    if (recorder.endCycle(at, lastStress(), sigmaAtEnd())) {
      equilibrium.requireExactBalance();
    } else {
      addToPath(at, recorder.cycleNumber() - 1);
      inPath = true;
      startCycle(at);
    }
  }

  final Stress lastStress() {
    return balances.get(balances.size() - 1).stress();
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
                + mostIterations(at.packing().size())
                + " iterations each; "
                + adviceWithoutBalance()
                + (loading.needsLoadAtRest()
                    ? ", or try another seed"
                    : ", or give omega a small value above 0"));
      }
    }
  }

  private String adviceWithoutBalance() {
    if (loading.axialLimit() > 0) {
      return "it may be near its strength, so bring k0 nearer to 1";
    }
    return equilibrium.isSymmetric()
        ? "the crystal has buckled, so lower the amplitude"
        : "move away from the jamming point";
  }

  private String when() {
    return "at strain step " + balances.size() + " of cycle " + recorder.cycleNumber();
  }

  @Override
  public String blowUpMessage() {
    return EquilibriumSolver.NOT_FINITE;
  }

  @Override
  public TaggedFields save() {
    return equilibrium
        .save()
        .put("balances", RecordFields.writeList(balances))
        .put("inPath", inPath)
        .put("evaluations", evaluations)
        .put("unconverged", unconverged)
        .put("unconvergedInCycle", unconvergedInCycle);
  }

  @Override
  public void restore(TaggedFields in) {
    equilibrium.restore(in);
    balances = new ArrayList<>(RecordFields.readList(in.getFields("balances"), LoopPoint.class));
    inPath = in.getBoolean("inPath");
    evaluations = in.getLong("evaluations", 0);
    unconverged = in.getInt("unconverged", 0);
    unconvergedInCycle = in.getInt("unconvergedInCycle", 0);
  }
}
