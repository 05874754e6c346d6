package org.shearsweep.engine.internal.shear;

import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.MOST_UNCONVERGED_IN_A_CYCLE;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.mostIterations;

import java.util.Locale;
import java.util.Optional;
import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Shear;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.internal.equations.HeavyBall;
import org.shearsweep.engine.internal.equations.Integrator;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.relaxation.Accuracy;
import org.shearsweep.engine.internal.relaxation.EquilibriumSolver;
import org.shearsweep.engine.internal.run.Lane;
import org.shearsweep.engine.storage.TaggedFields;

/**
 * Takes a run from one force balance to the next, until its {@link Recorder} has finished. A
 * subclass chooses the strains of those balances.
 */
abstract class QuasistaticSolver implements ShearSolver {
  final AppliedLoading loading;
  final Recorder recorder;
  final Accuracy accuracy;
  final EquilibriumSolver equilibrium;

  /** Whether the present balance has been counted. One at which the loading repeats comes twice. */
  private boolean counted;

  private long evaluations;
  private int unconverged;
  private int unconvergedSinceRepeat;

  QuasistaticSolver(Recorder recorder, Accuracy accuracy) {
    this.accuracy = accuracy;
    this.recorder = recorder;
    loading = recorder.loading;
    equilibrium = new EquilibriumSolver(accuracy);
  }

  /** The strain amplitude, or a guess at it, for the tolerances. */
  abstract double amplitude();

  /** Goes to the start of the loading, at first and whenever it repeats. */
  abstract void begin(Lane at);

  /** Goes on from a balance, by {@link #stepTo} or else by {@link #repeatOrFinish}. */
  abstract void advance(Lane at);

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
    double limit = loading.given.axialLimit();
    return limit > 0 && Math.abs(at.probe().axialStrain()) > limit;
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
              recorder.cycleNumber(),
              loading.atRest.xx() / loading.atRest.yy(),
              100 * loading.given.axialLimit()));
    }
    while (equilibrium.isOver(at)) {
      equilibrium.checkFinite();
      if (recorder.finished()) {
        recorder.path.removeLast();
        addToPath(at);
        return Optional.of(recorder.result(at.relaxedPacking(), evaluations, unconverged));
      }
      if (equilibrium.wasLong() || counted) {
        ShearSolver.checkForStrayGrains(at, this::when);
      }
      if (!counted) {
        counted = true;
        countIfUnconverged(at);
        // A packing that began in balance is in the path already, as the state at rest.
        if (evaluations > EquilibriumSolver.FEWEST_ITERATIONS) {
          addToPath(at);
        }
      }
      advance(at);
    }
    return Optional.empty();
  }

  private void startRun(Lane at) {
    if (loading.needsLoadAtRest() && !loading.bearsLoadAtRest()) {
      throw new BlowUpException(
          "the packing bears no load at rest, so it has no stress to hold or to take a ratio of; prepare it at a pressure, and let no earlier stage liquefy it");
    }
    equilibrium.control(loading.control, at);
    if (recorder.path.isWanted() && recorder.path.isEmpty()) {
      recorder.path.add(at, 1, 0, at.probe().stress());
    }
    begin(at);
  }

  private void addToPath(Lane at) {
    if (recorder.path.isWanted()) {
      recorder.path.add(at, recorder.cycleNumber(), equilibrium.gamma(), equilibrium.stress(at));
    }
  }

  /** Leaves the present balance; see {@link EquilibriumSolver#strain}. */
  final void stepTo(Lane at, double strain, int place, double modulus) {
    counted = false;
    equilibrium.strain(at, strain, place, modulus);
  }

  /** The present balance starts the loading again, or is refined into the run's final packing. */
  final void repeatOrFinish(Lane at) {
    if (recorder.finished()) {
      equilibrium.requireExactBalance();
    } else {
      unconvergedSinceRepeat = 0;
      begin(at);
    }
  }

  private void countIfUnconverged(Lane at) {
    if (!equilibrium.converged() || equilibrium.isLimitedByRounding()) {
      unconverged++;
    }
    if (!equilibrium.converged() && ++unconvergedSinceRepeat > MOST_UNCONVERGED_IN_A_CYCLE) {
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

  private String adviceWithoutBalance() {
    if (loading.given.axialLimit() > 0) {
      return "it may be near its strength, so bring k0 nearer to 1";
    }
    return equilibrium.isSymmetric()
        ? "the crystal has buckled, so lower the amplitude"
        : "move away from the jamming point";
  }

  private String when() {
    return recorder.when(equilibrium.drivenStrain());
  }

  @Override
  public String blowUpMessage() {
    return EquilibriumSolver.NOT_FINITE;
  }

  @Override
  public TaggedFields save() {
    return equilibrium
        .save()
        .put("counted", counted)
        .put("evaluations", evaluations)
        .put("unconverged", unconverged)
        .put("unconvergedInCycle", unconvergedSinceRepeat);
  }

  @Override
  public void restore(TaggedFields in) {
    equilibrium.restore(in);
    counted = in.getBoolean("counted");
    evaluations = in.getLong("evaluations", 0);
    unconverged = in.getInt("unconverged", 0);
    unconvergedSinceRepeat = in.getInt("unconvergedInCycle", 0);
  }
}
