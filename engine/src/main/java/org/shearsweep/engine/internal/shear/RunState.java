package org.shearsweep.engine.internal.shear;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.FinalState;
import org.shearsweep.engine.Loading;
import org.shearsweep.engine.Monotonic;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.SampleState;
import org.shearsweep.engine.Shear;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.relaxation.Accuracy;
import org.shearsweep.engine.internal.run.Checkpoints;
import org.shearsweep.engine.internal.run.Lane;
import org.shearsweep.engine.internal.run.LegacyCheckpoints;
import org.shearsweep.engine.internal.run.Snapshots;
import org.shearsweep.engine.internal.run.Units;
import org.shearsweep.engine.storage.RecordFields;
import org.shearsweep.engine.storage.TaggedFields;

/**
 * One run in progress: a {@link Loading}, the {@link ShearSolver} that follows it, and the {@link
 * Recorder} of what it has measured. Its grains are either in a lane, or in a snapshot while it
 * waits for one.
 */
public final class RunState {
  private static final int ANY_PACKING = 0;

  private final Loading loading;
  private final AppliedLoading applied;
  private final Recorder recorder;
  final ShearSolver solver;

  /** A checkpoint of the start of a possibly last cycle, so it can be redone with other output. */
  private byte[] cycleStart = {};

  /**
   * What its snapshot counts from, once its box has tilted too far from the packing it began on.
   */
  private @Nullable Packing upright;

  private @Nullable Lane lane;
  private @Nullable LaneSnapshot snapshot;
  private int packingFingerprint = ANY_PACKING;
  private int boxAndSprings = ANY_PACKING;
  private Units units;
  private boolean ended;
  private double seconds;

  public RunState(Loading loading, Accuracy accuracy) {
    this.loading = loading;
    units = new Units(loading.law(), 1);
    applied = new AppliedLoading(loading);
    if (loading instanceof Monotonic test) {
      StrengthRecorder strength = new StrengthRecorder(test, applied);
      recorder = strength;
      solver =
          test.isQuasistatic()
              ? new LegSolver(strength, accuracy)
              : new SteadyRateSolver(strength, accuracy);
    } else if (!(loading instanceof Shear shear)) {
      recorder = new Recorder(applied);
      solver = new LegSolver(recorder, accuracy);
    } else if (shear.stressRatio() > 0) {
      recorder = new StressCycleRecorder(shear, applied, this::saveCycleStart);
      solver = new LegSolver(recorder, accuracy);
    } else {
      // A sine's moduli need its states at known phases, so it has solvers of its own.
      CycleRecorder cycles = new CycleRecorder(shear, applied, this::saveCycleStart);
      recorder = cycles;
      solver =
          shear.isQuasistatic()
              ? new SineSolver(cycles, accuracy)
              : new TimeSteppingSolver(cycles, accuracy);
    }
  }

  public Loading loading() {
    return loading;
  }

  public double seconds() {
    return seconds;
  }

  public double cyclesDone() {
    return recorder.completedCycles() + (recorder.finished() ? 0 : solver.shareOfCycle());
  }

  void addSeconds(double more) {
    seconds += more;
  }

  KernelSpec kernelSpec(int dimension) {
    return KernelSpec.of(dimension, loading.law(), applied.boxMotion(), solver.integrator());
  }

  /** Checks, before any work is done, that it can go on with the packing of this fingerprint. */
  void bindToPacking(
      int fingerprint,
      int itsBoxAndSprings,
      double stiffnessAtRest,
      SampleState atRest,
      double largestDiameter) {
    requireUnended();
    if (!fits(fingerprint, itsBoxAndSprings)) {
      throw new IllegalArgumentException("this checkpoint is of a run on another packing");
    }
    packingFingerprint = fingerprint;
    boxAndSprings = itsBoxAndSprings;
    ContactLaw law = loading.law();
    double highest = loading.highestStress(atRest);
    // The gains are stable only while the mean k_n stays near or below its unit.
    double stiffness =
        Math.max(stiffnessAtRest, highest > 0 ? law.stiffnessAt(law.overlapAt(highest)) : 0);
    units = new Units(law, stiffness);
    applied.applyTo(atRest, largestDiameter, stiffness);
  }

  public boolean fits(Packing packing) {
    return fits(Checkpoints.fingerprint(packing), Checkpoints.boxAndSprings(packing));
  }

  private boolean fits(int fingerprint, int itsBoxAndSprings) {
    return (packingFingerprint == ANY_PACKING || packingFingerprint == fingerprint)
        && (boxAndSprings == ANY_PACKING || boxAndSprings == itsBoxAndSprings);
  }

  private void requireUnended() {
    if (ended) {
      throw new IllegalStateException("this run has ended");
    }
  }

  void enter(Lane free) {
    solver.load(
        free,
        units.reduced(loading.law()),
        snapshot == null ? LaneSnapshot.atRest(units.reduced(free.packing()).springs()) : snapshot);
    lane = free;
    snapshot = null;
  }

  /** {@link ShearSolver#observe}, with any result in the user's units. */
  Optional<ShearResult> observe() {
    Lane at = requireNonNull(lane);
    return solver
        .observe(at)
        .map(units::restored)
        .map(end -> end.with(FinalState.of(solver.gamma(), end.packing(), at.probe().contacts())));
  }

  /** Takes a snapshot, to go on in another lane. */
  void leave() {
    snapshot = requireNonNull(lane).snapshot();
    lane = null;
  }

  /** The packing whose lanes it needs, given the one that it began on. */
  Packing origin(Packing start) {
    return upright == null ? start : upright;
  }

  @SuppressWarnings(
      "ReferenceEquality") // Lanes are of one object, and an upright one is never shared.
  boolean isBasedOn(Packing origin, Packing start) {
    return origin(start) == origin;
  }

  /**
   * Leaves its lane, to go on from the equivalent box of least tilt. Its pairs would otherwise lie
   * ever more boxes apart.
   */
  void leaveForUprightBox() {
    Lane at = requireNonNull(lane);
    LaneSnapshot now = at.snapshot();
    Packing reduced = Snapshots.reduced(Snapshots.applied(now, at.packing(), at.tilt()));
    upright = Snapshots.unstretched(reduced, now.stretch());
    snapshot = now.undisplacedWith(reduced.springs());
    solver.removeTilt(at.tilt());
    lane = null;
  }

  void end() {
    ended = true;
    lane = null;
    cycleStart = new byte[0];
  }

  private void saveCycleStart() {
    cycleStart = new byte[0];
    if (recorder instanceof CycleRecorder cycles && cycles.log.mayEnd()) {
      cycleStart = save();
    }
  }

  private int fingerprint() {
    return Checkpoints.fingerprint(loading.law()) + loading.fingerprint();
  }

  /** The checkpoint of a run that has not started is empty. */
  public byte[] save() {
    requireUnended();
    LaneSnapshot now = lane == null ? snapshot : lane.snapshot();
    if (now == null) {
      return new byte[0];
    }
    TaggedFields out =
        Checkpoints.header(Checkpoints.RUN, loading.law(), fingerprint())
            .put("packing", packingFingerprint)
            .put(Checkpoints.BOX_AND_SPRINGS, boxAndSprings)
            .put("seconds", seconds)
            .put("snapshot", now.toFields())
            .put("solver", solver.save())
            .put("recorder", recorder.save())
            .put("path", recorder.path.save())
            .put("cycleStart", cycleStart);
    return (upright == null ? out : out.put("upright", RecordFields.write(upright))).toBytes();
  }

  /**
   * Returns false if the run must start again instead: if it had not started, if an older solver
   * saved it, if it kept another number of path samples, or if it is of format 1 and other output
   * is now wanted from its last cycle.
   */
  public boolean restore(byte[] checkpoint) {
    if (checkpoint.length == 0
        || (solver.integrator().iterates() && !TaggedFields.isTagged(checkpoint))) {
      return false;
    }
    if (read(checkpoint)) {
      return true;
    }
    byte[] start = cycleStart;
    if (start.length == 0) {
      return false;
    }
    double spent = seconds;
    read(start);
    cycleStart = start;
    seconds = spent;
    return true;
  }

  /** Returns whether what it has recorded serves the output that is asked for now. */
  private boolean read(byte[] checkpoint) {
    TaggedFields in =
        Checkpoints.parse(checkpoint, Checkpoints.RUN, LegacyCheckpoints::readTimeSteppedRun);
    if (!Checkpoints.matches(in, Checkpoints.RUN, loading.law(), fingerprint())) {
      throw new IllegalArgumentException("this checkpoint is of a run with other parameters");
    }
    packingFingerprint = in.getInt("packing", ANY_PACKING);
    boxAndSprings = in.getInt(Checkpoints.BOX_AND_SPRINGS, ANY_PACKING);
    seconds = in.getDouble("seconds", 0);
    snapshot = LaneSnapshot.of(in.getFields("snapshot"));
    cycleStart = in.getBytes("cycleStart");
    upright = in.has("upright") ? RecordFields.read(in.getFields("upright"), Packing.class) : null;
    solver.restore(in.getFields("solver"));
    if (!recorder.path.restore(in.getFields("path"))) {
      // A path needs every cycle, so going back to the start of this one is not enough.
      cycleStart = new byte[0];
      return false;
    }
    TaggedFields recorded = in.getFields("recorder");
    // Older checkpoints hold a cycle's balances among the solver's fields.
    return recorder.restore(recorded, recorded.has("share") ? recorded : in.getFields("solver"));
  }
}
