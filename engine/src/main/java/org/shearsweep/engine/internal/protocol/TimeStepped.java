package org.shearsweep.engine.internal.protocol;

import static java.util.Objects.requireNonNull;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.Cycle;
import org.shearsweep.engine.Frame;
import org.shearsweep.engine.LoopPoint;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Response;
import org.shearsweep.engine.Shear;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.Stress;
import org.shearsweep.engine.internal.measure.CycleLog;
import org.shearsweep.engine.internal.measure.LoopAnalysis;
import org.shearsweep.engine.internal.measure.Probe;
import org.shearsweep.engine.internal.measure.SineWave;
import org.shearsweep.engine.internal.motion.Dynamics;
import org.shearsweep.engine.internal.motion.Motion;
import org.shearsweep.engine.io.Codec;

/**
 * One run on its way: its clock, what it has measured, and its motion while it is out of a lane.
 * Nothing here depends on the lane or the kernel, so a run may be saved at any step and go on
 * anywhere.
 */
public final class TimeStepped {
  private static final int SAMPLES_BETWEEN_CHECKS = 64;

  private final Shear shear;
  private final int stepsPerCycle;
  private final double dt;
  private final SineWave wave;
  private final CycleLog log;

  private @Nullable Motion motion;
  private double seconds;

  /** At how many samples in a row the disks were reversing. */
  private int reversals;

  // The cycle in progress.
  private int step;
  private int samples;
  private double[] sigma = new double[Shear.SAMPLES_PER_CYCLE];
  private final List<LoopPoint> loop = new ArrayList<>();
  private final List<Frame> frames = new ArrayList<>();

  public TimeStepped(Shear shear) {
    this.shear = shear;
    stepsPerCycle = shear.stepsPerCycle();
    dt = 2 * Math.PI / (shear.omega() * stepsPerCycle);
    wave = new SineWave(stepsPerCycle);
    log = new CycleLog(shear.oscillation());
  }

  public Shear shear() {
    return shear;
  }

  /** The processor time spent on it, a batch's time being shared among its runs. */
  public double seconds() {
    return seconds;
  }

  void charge(double moreSeconds) {
    seconds += moreSeconds;
  }

  /** Cycles done, with the part of the present one. */
  public double cyclesDone() {
    return log.cycles().size() + (double) step / stepsPerCycle;
  }

  void enter(Packing packing, Dynamics dynamics, int lane) {
    setStrain(dynamics, lane);
    dynamics.load(
        lane, shear.law(), dt, motion == null ? Motion.atRest(packing.springs()) : motion);
    motion = null;
  }

  /** Takes a copy of its motion, to be saved or to enter another lane. */
  void remember(Dynamics dynamics, int lane) {
    motion = dynamics.motion(lane);
  }

  /** Follows a step of the dynamics. */
  void tick(Dynamics dynamics, int lane) {
    step++;
    setStrain(dynamics, lane);
  }

  private void setStrain(Dynamics dynamics, int lane) {
    double gamma = gamma(step);
    dynamics.setStrain(lane, gamma, gamma(step + 1), (gamma - gamma(step - 1)) / dt);
  }

  private double gamma(int atStep) {
    return shear.oscillation().gamma0() * wave.sin(atStep);
  }

  private double theta() {
    return 2 * Math.PI * step / stepsPerCycle;
  }

  /** Steps until something is to be measured. */
  int stepsToNextStop() {
    return Math.min(nextSample(), Math.min(nextLoopPoint(), nextFrame())) - step;
  }

  private int nextSample() {
    return stepOf(samples, Shear.SAMPLES_PER_CYCLE);
  }

  private int nextLoopPoint() {
    return stepOf(loop.size(), log.mayEnd() ? shear.oscillation().loopSamples() : 0);
  }

  private int nextFrame() {
    return stepOf(frames.size(), log.mayEnd() ? shear.frames() : 0);
  }

  /**
   * When the given one of {@code count} evenly spaced events is due; past the last, the cycle's
   * end.
   */
  private int stepOf(int index, int count) {
    return index < count ? (int) ((long) index * stepsPerCycle / count) : stepsPerCycle;
  }

  /**
   * Measures whatever is due at this step.
   *
   * @return the result, if the run has just finished
   * @throws BlowUpException if the run cannot go on
   */
  Optional<ShearResult> observe(Packing packing, Dynamics dynamics, int lane) {
    if (stepsToNextStop() > 0) {
      return Optional.empty();
    }
    // Only at samples, which fall on the same steps whatever output is asked for.
    if (step == nextSample()) {
      checkHealth(dynamics, lane);
    }
    Probe probe = new Probe(dynamics, lane);

    Stress stress = probe.stress();
    if (step == stepsPerCycle) {
      LoopAnalysis analysis = new LoopAnalysis(sigma, shear.oscillation().gamma0());
      log.add(new Cycle(analysis.harmonic(1), stress.pressure(), stress.coordination()));
      if (log.finished()) {
        Response response =
            new Response(log.cycles(), analysis.harmonics(), analysis.laos(stress.shear()), loop);
        return Optional.of(
            new ShearResult(response, Motions.applied(dynamics.motion(lane), packing, 0), frames));
      }
      step = 0;
      samples = 0;
      loop.clear();
      frames.clear();
    }
    if (step == nextSample()) {
      sigma[samples++] = stress.shear();
    }
    while (step == nextLoopPoint()) {
      loop.add(new LoopPoint(theta(), gamma(step), stress));
    }
    while (step == nextFrame()) {
      Packing now = Motions.applied(dynamics.motion(lane), packing, gamma(step));
      frames.add(new Frame(theta(), gamma(step), now.withoutSprings(), probe.contacts()));
    }
    return Optional.empty();
  }

  private void checkHealth(Dynamics dynamics, int lane) {
    if (!dynamics.tidy(lane)) {
      throw new BlowUpException(
          "a disk strayed a hundred boxes from its place "
              + when()
              + "; the packing is a gas at this amplitude");
    }
    if (reversals > 0 || samples % SAMPLES_BETWEEN_CHECKS == 0) {
      reversals = new Probe(dynamics, lane).reverses() ? reversals + 1 : 0;
    }
    if (reversals == Probe.REVERSALS_OF_CHATTER) {
      throw new BlowUpException(
          "blew up " + when() + ": the disks reverse at every step; lower dt");
    }
  }

  BlowUpException blowUp() {
    return new BlowUpException(
        "blew up "
            + when()
            + ": a disk moved half a diameter in one step; lower dt, or the strain rate gamma0 * omega");
  }

  private String when() {
    return "at step " + step + " of cycle " + (log.cycles().size() + 1);
  }

  /** Whether {@link #write} has anything to save. */
  public boolean canBeSaved() {
    return motion != null;
  }

  public void write(DataOutput out) throws IOException {
    Motions.write(out, requireNonNull(motion, "the run's motion is in a lane"));
    out.writeDouble(seconds);
    out.writeInt(reversals);
    out.writeInt(step);
    out.writeInt(samples);
    Codec.writeDoubles(out, sigma);
    Codec.writeList(out, log.cycles(), Codec::writeCycle);
    Codec.writeList(out, loop, Codec::writeLoopPoint);
    Codec.writeList(out, frames, Codec::writeFrame);
  }

  /** Goes on from what a run of the same {@code shear} wrote. */
  public static TimeStepped read(DataInput in, Shear shear) throws IOException {
    TimeStepped run = new TimeStepped(shear);
    run.motion = Motions.read(in);
    run.seconds = in.readDouble();
    run.reversals = in.readInt();
    run.step = in.readInt();
    run.samples = in.readInt();
    run.sigma = Codec.readDoubles(in);
    Codec.readList(in, Codec::readCycle).forEach(run.log::add);
    run.loop.addAll(Codec.readList(in, Codec::readLoopPoint));
    run.frames.addAll(Codec.readList(in, Codec::readFrame));
    return run;
  }
}
