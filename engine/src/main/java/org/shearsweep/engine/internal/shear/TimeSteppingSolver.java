package org.shearsweep.engine.internal.shear;

import java.util.Optional;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.LoopPoint;
import org.shearsweep.engine.Shear;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.Stress;
import org.shearsweep.engine.internal.equations.Integrator;
import org.shearsweep.engine.internal.equations.Leapfrog;
import org.shearsweep.engine.internal.measure.SineWave;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.relaxation.Accuracy;
import org.shearsweep.engine.internal.run.Lane;
import org.shearsweep.engine.internal.run.Snapshots;
import org.shearsweep.engine.storage.TaggedFields;

/** Takes a {@link Shear} at a finite frequency through its cycles, in equal steps of time. */
final class TimeSteppingSolver implements ShearSolver {

  private final int stepsPerCycle;
  private final double dt;
  private final double gamma0;
  private final SineWave wave;
  private final CycleRecorder recorder;
  private final SteppedLane lane;

  private int step;
  private int samples;

  /** The step at which something is next to be measured. */
  private int nextStop;

  TimeSteppingSolver(CycleRecorder recorder, Accuracy accuracy) {
    lane = new SteppedLane(recorder.loading, accuracy);
    this.recorder = recorder;
    stepsPerCycle = recorder.shear.stepsPerCycle();
    dt = 2 * Math.PI / (recorder.shear.omega() * stepsPerCycle);
    gamma0 = recorder.shear.oscillation().gamma0();
    wave = new SineWave(stepsPerCycle);
  }

  @Override
  public Integrator integrator() {
    return new Leapfrog();
  }

  @Override
  public double shareOfCycle() {
    return (double) step / stepsPerCycle;
  }

  @Override
  public void load(Lane free, ContactLaw law, LaneSnapshot from) {
    lane.setStrain(free, gamma(step), gamma(step + 1), (gamma(step) - gamma(step - 1)) / dt);
    lane.load(free, law, dt, from);
  }

  @Override
  public boolean afterStep(Lane at) {
    step++;
    if (recorder.framesWanted() > 0) {
      recorder.frames.addRotation(at, at.dynamics().fields().spin(), dt);
    }
    double gamma = gamma(step);
    lane.afterStep(at, gamma, gamma(step + 1), (gamma - gamma(step - 1)) / dt, dt);
    return step == nextStop;
  }

  @Override
  public double gamma() {
    return gamma(step);
  }

  private double gamma(int atStep) {
    return gamma0 * wave.sin(atStep);
  }

  private double theta() {
    return 2 * Math.PI * step / stepsPerCycle;
  }

  private int nextSample() {
    return stepOf(samples, Shear.SAMPLES_PER_CYCLE);
  }

  private int nextLoopPoint() {
    return stepOf(recorder.loop.size(), recorder.loopSamplesWanted());
  }

  private int nextFrame() {
    return stepOf(recorder.framesKept(), recorder.framesWanted());
  }

  /** When one of {@code count} evenly spaced events is due; past the last, the cycle's end. */
  private int stepOf(int index, int count) {
    return index < count ? (int) ((long) index * stepsPerCycle / count) : stepsPerCycle;
  }

  @Override
  public Optional<ShearResult> observe(Lane at) {
    // Only at samples, which fall on the same steps whatever output is asked for.
    if (step == nextSample()) {
      recorder.loading.checkLoadAtRest();
      lane.check(at, samples, this::when);
    }
    Stress stress = at.probe().stress();
    if (step == nextSample() && recorder.path.isWanted()) {
      recorder.path.add(at, recorder.cycleNumber(), gamma(step), stress, Double.NaN);
    }
    if (step == stepsPerCycle) {
      if (recorder.framesWanted() > 0) {
        addFrame(at);
      }
      recorder.states.add(new LoopPoint(theta(), gamma(step), stress));
      recorder.logCycle(at);
      if (recorder.finished()) {
        long steps = (long) recorder.completedCycles() * stepsPerCycle;
        return Optional.of(
            recorder.result(
                Snapshots.applied(at.snapshot(), at.packing(), lane.extraTilt()), steps, 0));
      }
      step = 0;
      samples = 0;
    }
    if (step == nextSample()) {
      if (samples == 0) {
        recorder.startMotionIfAtRest(at);
      } else if (samples == Shear.SAMPLES_PER_CYCLE / 4) {
        recorder.motion.noteFirstTurn(at.dynamics().lanes(), at.index());
      }
      recorder.note(stress, shareOfCycle());
      recorder.sigma[samples++] = stress.shear();
      if (step == 0) {
        recorder.startCycle();
      } else if (recorder.log.mayEnd()) {
        recorder.states.add(new LoopPoint(theta(), gamma(step), stress));
      }
    }
    while (step == nextLoopPoint()) {
      recorder.loop.add(new LoopPoint(theta(), gamma(step), stress));
    }
    while (step == nextFrame()) {
      addFrame(at);
    }
    nextStop = Math.min(nextSample(), Math.min(nextLoopPoint(), nextFrame()));
    return Optional.empty();
  }

  private void addFrame(Lane at) {
    recorder.frames.add(at, at.snapshot(), theta(), gamma(step), recorder.cycleNumber());
  }

  @Override
  public String blowUpMessage() {
    return "blew up "
        + when()
        + ": a grain moved half a diameter in one step; lower dt, or the strain rate gamma0 * omega";
  }

  private String when() {
    return "at step " + step + " of cycle " + recorder.cycleNumber();
  }

  @Override
  public TaggedFields save() {
    return lane.save().put("step", step).put("samples", samples);
  }

  @Override
  public void restore(TaggedFields in) {
    lane.restore(in);
    step = in.getInt("step", 0);
    samples = in.getInt("samples", 0);
  }
}
