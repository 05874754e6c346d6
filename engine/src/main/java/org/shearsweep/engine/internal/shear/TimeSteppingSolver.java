package org.shearsweep.engine.internal.shear;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.LoopPoint;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Shear;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.Stress;
import org.shearsweep.engine.internal.equations.Integrator;
import org.shearsweep.engine.internal.equations.Leapfrog;
import org.shearsweep.engine.internal.measure.Probe;
import org.shearsweep.engine.internal.measure.SineWave;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.run.Lane;
import org.shearsweep.engine.internal.run.Snapshots;

/** A run at a finite frequency, in equal steps of time. */
public final class TimeSteppingSolver extends RunState {
  private static final int SAMPLES_BETWEEN_CHECKS = 64;

  private final int stepsPerCycle;
  private final double dt;
  private final SineWave wave;

  /** At how many samples in a row the disks were reversing. */
  private int reversals;

  private int step;
  private int samples;

  /** The step at which something is next to be measured. */
  private int nextStop;

  public TimeSteppingSolver(Shear shear) {
    super(shear);
    stepsPerCycle = shear.stepsPerCycle();
    dt = 2 * Math.PI / (shear.omega() * stepsPerCycle);
    wave = new SineWave(stepsPerCycle);
  }

  @Override
  Integrator mover() {
    return new Leapfrog();
  }

  @Override
  double shareOfCycle() {
    return (double) step / stepsPerCycle;
  }

  @Override
  void load(Lane free, ContactLaw law, LaneSnapshot from) {
    setStrain(free);
    free.dynamics().load(free.index(), law, dt, from);
  }

  @Override
  boolean tick(Lane at) {
    step++;
    setStrain(at);
    return step == nextStop;
  }

  private void setStrain(Lane at) {
    double gamma = gamma(step);
    at.dynamics().setStrain(at.index(), gamma, gamma(step + 1), (gamma - gamma(step - 1)) / dt);
  }

  private double gamma(int atStep) {
    return shear.oscillation().gamma0() * wave.sin(atStep);
  }

  private double theta() {
    return 2 * Math.PI * step / stepsPerCycle;
  }

  private int nextSample() {
    return stepOf(samples, Shear.SAMPLES_PER_CYCLE);
  }

  private int nextLoopPoint() {
    return stepOf(loop.size(), loopSamplesWanted());
  }

  private int nextFrame() {
    return stepOf(frames.size(), framesWanted());
  }

  /** When one of {@code count} evenly spaced events is due; past the last, the cycle's end. */
  private int stepOf(int index, int count) {
    return index < count ? (int) ((long) index * stepsPerCycle / count) : stepsPerCycle;
  }

  @Override
  Optional<ShearResult> observe(Lane at) {
    // Only at samples, which fall on the same steps whatever output is asked for.
    if (step == nextSample()) {
      checkHealth(at);
    }
    Stress stress = at.probe().stress();
    if (step == stepsPerCycle) {
      Optional<ShearResult> result =
          endCycle(
              stress,
              () -> Snapshots.applied(at.motion(), at.packing(), 0),
              (log.cycles().size() + 1L) * stepsPerCycle,
              0);
      if (result.isPresent()) {
        return result;
      }
      step = 0;
      samples = 0;
    }
    if (step == nextSample()) {
      sigma[samples++] = stress.shear();
      if (step == 0) {
        markCycleStart();
      }
    }
    while (step == nextLoopPoint()) {
      loop.add(new LoopPoint(theta(), gamma(step), stress));
    }
    while (step == nextFrame()) {
      frames.add(at.frame(theta(), gamma(step)));
    }
    nextStop = Math.min(nextSample(), Math.min(nextLoopPoint(), nextFrame()));
    return Optional.empty();
  }

  private void checkHealth(Lane at) {
    checkInReach(at, when());
    if (reversals > 0 || samples % SAMPLES_BETWEEN_CHECKS == 0) {
      reversals = at.probe().reverses() ? reversals + 1 : 0;
    }
    if (reversals == Probe.REVERSALS_OF_CHATTER) {
      throw new BlowUpException(
          "blew up "
              + when()
              + ": the "
              + Packing.grainName(at.packing().dimension())
              + "s reverse at every step; lower dt");
    }
  }

  @Override
  String blowUp() {
    return "blew up "
        + when()
        + ": a grain moved half a diameter in one step; lower dt, or the strain rate gamma0 * omega";
  }

  private String when() {
    return "at step " + step + " of cycle " + (log.cycles().size() + 1);
  }

  @Override
  void writeClock(DataOutput out) throws IOException {
    out.writeInt(reversals);
    out.writeInt(step);
    out.writeInt(samples);
  }

  @Override
  void readClock(DataInput in) throws IOException {
    reversals = in.readInt();
    step = in.readInt();
    samples = in.readInt();
  }
}
