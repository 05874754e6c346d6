package org.shearsweep.engine.internal.shear;

import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.MOST_UNCONVERGED_IN_A_CYCLE;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.mostIterations;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Shear;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.Stress;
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
  /**
   * In a test without cycles, the count of failed relaxations restarts after this many balances.
   */
  private static final int BALANCES_LIKE_A_CYCLE = 100;

  final AppliedLoading loading;
  final Recorder recorder;
  final Accuracy accuracy;
  final EquilibriumSolver equilibrium;

  /** Whether the present balance has been counted. One at which the loading repeats comes twice. */
  private boolean counted;

  private @Nullable Stress measured;
  private boolean tilted;
  private long evaluations;
  private int unconverged;
  private int unconvergedSinceRepeat;
  private int balances;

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
    measured = null;
    boolean over = equilibrium.afterIteration(at);
    // A sample that collapses finds no balance, so this cannot wait for one.
    return over || loading.hasGivenWay(at);
  }

  @Override
  public Optional<ShearResult> observe(Lane at) {
    if (evaluations == 0) {
      startRun(at);
    }
    loading.checkBox(
        at, () -> loading.given instanceof Shear ? "in cycle " + recorder.cycleNumber() : when());
    while (equilibrium.isOver(at)) {
      equilibrium.checkFinite();
      if (recorder.finished()) {
        if (recorder.path.isWanted()) {
          recorder.path.replaceLast(at, recorder.cycleNumber(), equilibrium.gamma(), stress(at));
        }
        if (!(loading.given instanceof Shear)) {
          recorder.noteEnd(at, equilibrium.gamma(), stress(at));
        }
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
    loading.checkLoadAtRest();
    equilibrium.control(loading.control, at);
    if (recorder.path.isWanted() && recorder.path.isEmpty()) {
      recorder.path.add(at, 1, 0, at.probe().stress(), Double.NaN);
    }
    begin(at);
  }

  private void addToPath(Lane at) {
    if (recorder.path.isWanted()) {
      recorder.path.add(at, recorder.cycleNumber(), equilibrium.gamma(), stress(at), Double.NaN);
    }
  }

  /**
   * That of the present balance. It takes a pass over the contacts, so it is measured only once.
   */
  final Stress stress(Lane at) {
    if (measured == null) {
      measured = equilibrium.stress(at);
    }
    return measured;
  }

  /** Leaves the present balance; see {@link EquilibriumSolver#strain}. */
  final void stepTo(Lane at, double strain, int place, double modulus) {
    counted = false;
    tilted = !(loading.given instanceof Shear) && Math.abs(at.tilt()) > MOST_TILT;
    equilibrium.strain(at, strain, place, modulus);
  }

  @Override
  public double gamma() {
    return equilibrium.gamma();
  }

  @Override
  public boolean isTooTilted() {
    return tilted;
  }

  @Override
  public void removeTilt(double tilt) {
    equilibrium.removeTilt(tilt);
    tilted = false;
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
    if (!(loading.given instanceof Shear)
        && equilibrium.converged()
        && ++balances % BALANCES_LIKE_A_CYCLE == 0) {
      unconvergedSinceRepeat = 0;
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
              + (loading.needsLoadAtRest() || !(loading.given instanceof Shear)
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
        .put("balanceCount", balances)
        .put("evaluations", evaluations)
        .put("unconverged", unconverged)
        .put("unconvergedInCycle", unconvergedSinceRepeat);
  }

  @Override
  public void restore(TaggedFields in) {
    equilibrium.restore(in);
    counted = in.getBoolean("counted");
    balances = in.getInt("balanceCount", 0);
    evaluations = in.getLong("evaluations", 0);
    unconverged = in.getInt("unconverged", 0);
    unconvergedSinceRepeat = in.getInt("unconvergedInCycle", 0);
  }
}
