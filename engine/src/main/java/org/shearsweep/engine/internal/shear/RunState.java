package org.shearsweep.engine.internal.shear;

import static java.util.Objects.requireNonNull;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Frame;
import org.shearsweep.engine.LoopPoint;
import org.shearsweep.engine.Oscillation;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Response;
import org.shearsweep.engine.Shear;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.Stress;
import org.shearsweep.engine.internal.equations.Integrator;
import org.shearsweep.engine.internal.measure.CycleLog;
import org.shearsweep.engine.internal.measure.LoopAnalysis;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.run.Checkpoints;
import org.shearsweep.engine.internal.run.Lane;
import org.shearsweep.engine.internal.run.Snapshots;
import org.shearsweep.engine.internal.run.Units;
import org.shearsweep.engine.io.Codec;

/**
 * One run on its way: what it has measured, and its motion while it is out of a lane. A subclass
 * takes it round the cycle. Nothing here depends on the lane or the kernel, so a run may be saved
 * at any step and go on anywhere.
 */
public abstract class RunState {
  private static final int ANY_PACKING = 0;

  final Shear shear;
  CycleLog log;

  // The cycle in progress. Its loop and frames are kept only if it may be the last.
  double[] sigma = new double[Shear.SAMPLES_PER_CYCLE];
  List<LoopPoint> loop = new ArrayList<>();
  List<Frame> frames = new ArrayList<>();

  /** A checkpoint of the start of such a cycle, from which it can give other output. */
  private byte[] cycleStart = {};

  private @Nullable Lane lane;
  private @Nullable LaneSnapshot motion;
  private int packingFingerprint = ANY_PACKING;
  private Units units = Units.PLAIN;
  private boolean ended;
  private double seconds;

  RunState(Shear shear) {
    this.shear = shear;
    log = new CycleLog(shear.oscillation());
  }

  abstract Integrator mover();

  /** Sets a free lane to where the run stands. */
  abstract void load(Lane free, ContactLaw law, LaneSnapshot from);

  /** Follows a step of the dynamics, and tells whether there is something to {@link #observe}. */
  abstract boolean tick(Lane at);

  /**
   * Measures whatever is due, which may be nothing.
   *
   * @return the result, if the run has just finished
   * @throws BlowUpException if the run cannot go on
   */
  abstract Optional<ShearResult> observe(Lane at);

  /** Why the run has failed, if a grain has just moved too far in a step. */
  abstract String blowUp();

  abstract double shareOfCycle();

  /** Where it stands in the cycle. */
  abstract void writeClock(DataOutput out) throws IOException;

  abstract void readClock(DataInput in) throws IOException;

  public final Shear shear() {
    return shear;
  }

  public final double seconds() {
    return seconds;
  }

  public final double cyclesDone() {
    return log.cycles().size() + (log.finished() ? 0 : shareOfCycle());
  }

  final void charge(double moreSeconds) {
    seconds += moreSeconds;
  }

  /** Checks, before any work is done, that it can go on with this packing. */
  final void claim(int fingerprint, Units ofThePacking) {
    requireUnended();
    if (packingFingerprint != ANY_PACKING) {
      Checkpoints.expect(packingFingerprint, fingerprint, "a run on another packing");
    }
    packingFingerprint = fingerprint;
    units = ofThePacking;
  }

  private void requireUnended() {
    if (ended) {
      throw new IllegalStateException("this run has ended");
    }
  }

  final void enter(Lane free) {
    load(
        free,
        units.reduced(shear.law()),
        motion == null ? LaneSnapshot.atRest(units.reduced(free.packing()).springs()) : motion);
    lane = free;
    motion = null;
  }

  /** Takes its motion along, to go on in another lane. */
  final void leave() {
    motion = requireNonNull(lane).motion();
    lane = null;
  }

  final void end() {
    ended = true;
    lane = null;
    cycleStart = new byte[0];
    loop = List.of();
    frames = List.of();
  }

  /** To be called once the cycle has begun, and before any of its output is kept. */
  final void markCycleStart() {
    cycleStart = new byte[0];
    if (log.mayEnd()) {
      cycleStart = save();
    }
  }

  final int loopSamplesWanted() {
    return log.mayEnd() ? shear.oscillation().loopSamples() : 0;
  }

  final int framesWanted() {
    return log.mayEnd() ? shear.frames() : 0;
  }

  /** Logs the cycle, and returns the result if it was the last. */
  final Optional<ShearResult> endCycle(
      Stress atEnd, Supplier<Packing> packing, long evaluations, int unconverged) {
    LoopAnalysis analysis = new LoopAnalysis(sigma, shear.oscillation().gamma0());
    log.add(analysis.cycle(atEnd));
    if (log.finished()) {
      Response response =
          new Response(
              log.cycles(),
              analysis.harmonics(),
              analysis.laos(atEnd.shear()),
              loop,
              evaluations,
              unconverged);
      return Optional.of(units.restored(new ShearResult(response, packing.get(), frames)));
    }
    loop.clear();
    frames.clear();
    return Optional.empty();
  }

  final void checkInReach(Lane at, String when) {
    if (!at.dynamics().tidy(at.index())) {
      throw new BlowUpException(
          "a grain strayed many boxes from its place "
              + when
              + "; the packing is a gas at this amplitude");
    }
  }

  private int fingerprint() {
    Oscillation o = shear.oscillation();
    return Checkpoints.fingerprint(
        shear.law(),
        o.gamma0(),
        o.cycles(),
        o.tolerance(),
        o.precision(),
        shear.omega(),
        shear.dt());
  }

  /** That of a run which has not started is empty. */
  public final byte[] save() {
    requireUnended();
    LaneSnapshot now = lane == null ? motion : lane.motion();
    return now == null ? new byte[0] : Codec.encode(now, this::write);
  }

  private void write(DataOutput out, LaneSnapshot now) throws IOException {
    out.writeInt(shear.oscillation().loopSamples());
    out.writeInt(shear.frames());
    Snapshots.write(out, now);
    out.writeDouble(seconds);
    writeClock(out);
    Codec.writeDoubles(out, sigma);
    Codec.writeCycles(out, log.cycles());
    Codec.writeList(out, loop, Codec::writeLoopPoint);
    Codec.writeList(out, frames, Codec::writeFrame);
    out.writeInt(fingerprint());
    out.writeInt(packingFingerprint);
    Codec.writeList(out, List.of(now.own()), Codec::writeDoubles);
    Codec.writeBytes(out, cycleStart);
    Snapshots.writeRest(out, now);
  }

  /** False if it is of no use: the first format cannot give other output for its last cycle. */
  public final boolean restore(byte[] checkpoint) {
    if (checkpoint.length == 0) {
      return false;
    }
    boolean sameOutput = Checkpoints.decode(checkpoint, this::read);
    if (sameOutput || !log.mayEnd()) {
      return true;
    }
    byte[] start = cycleStart;
    if (start.length == 0) {
      return false;
    }
    double spent = seconds;
    Checkpoints.decode(start, this::read);
    cycleStart = start;
    seconds = spent;
    return true;
  }

  /** Returns whether it was saved with the output that is asked for now. */
  private boolean read(DataInput in) throws IOException {
    int loopSamples = in.readInt();
    int frameCount = in.readInt();
    motion = Snapshots.read(in);
    seconds = in.readDouble();
    readClock(in);
    sigma = Codec.readDoubles(in);
    log = new CycleLog(shear.oscillation());
    Codec.readCycles(in).forEach(log::add);
    loop = Codec.readList(in, Codec::readLoopPoint);
    frames = Codec.readList(in, Codec::readFrame);
    if (Codec.hasMore(in)) {
      Checkpoints.expect(in.readInt(), fingerprint(), "a run with other parameters");
      packingFingerprint = in.readInt();
      motion = motion.withOwn(Codec.readList(in, Codec::readDoubles).toArray(double[][]::new));
      cycleStart = Codec.readBytes(in);
    }
    if (Codec.hasMore(in)) {
      motion = Snapshots.readRest(in, motion);
    }
    return loopSamples == shear.oscillation().loopSamples() && frameCount == shear.frames();
  }
}
