package org.shearsweep.engine.internal.shear;

import java.util.Arrays;
import java.util.Optional;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Leg;
import org.shearsweep.engine.Monotonic;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.Stress;
import org.shearsweep.engine.internal.equations.Integrator;
import org.shearsweep.engine.internal.equations.Leapfrog;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.relaxation.Accuracy;
import org.shearsweep.engine.internal.run.Lane;
import org.shearsweep.engine.internal.run.Snapshots;
import org.shearsweep.engine.storage.TaggedFields;

/** Takes a {@link Monotonic} test to its strain at a steady rate, in equal steps of time. */
final class SteadyRateSolver implements ShearSolver {
  /** A sample costs about as much as this many steps, so none is taken sooner after the last. */
  private static final int FEWEST_STEPS_BETWEEN_SAMPLES = 10;

  private final StrengthRecorder recorder;
  private final AppliedLoading loading;
  private final SteppedLane lane;

  // These follow from the packing at rest. The rate has the strain's sign.
  private long steps;
  private double rate;
  private double dt;

  private long step;
  private long nextSample;
  private long samples;
  private boolean tilted;

  SteadyRateSolver(StrengthRecorder recorder, Accuracy accuracy) {
    this.recorder = recorder;
    loading = recorder.loading;
    lane = new SteppedLane(loading, accuracy);
  }

  @Override
  public Integrator integrator() {
    return new Leapfrog();
  }

  @Override
  public void load(Lane free, ContactLaw law, LaneSnapshot from) {
    chooseSteps(free.packing());
    lane.setStrain(free, strain(step), strain(step + 1), rate);
    lane.load(free, law, dt, from);
  }

  private void chooseSteps(Packing packing) {
    Monotonic test = recorder.test;
    // I = γ̇ d √(ρ/p), and a grain's mass is d² or d³.
    double density = 2 * packing.dimension() / Math.PI;
    double time = Arrays.stream(packing.diameters()).average().orElseThrow() * Math.sqrt(density);
    // Without a load at rest the run fails before its first step, so any rate will do.
    double pressure = loading.bearsLoadAtRest() ? loading.atRest.pressure() : 1;
    double speed =
        test.rate() > 0 ? test.rate() : test.inertialNumber() * Math.sqrt(pressure) / time;
    steps = (long) Math.ceil(Math.abs(test.strain()) / (speed * test.dt()));
    rate = Math.copySign(speed, test.strain());
    dt = test.strain() / (rate * steps);
    recorder.inertia = speed * time;
  }

  private double strain(long atStep) {
    return recorder.test.strain() * ((double) atStep / steps);
  }

  @Override
  public boolean afterStep(Lane at) {
    step++;
    lane.afterStep(at, strain(step), strain(step + 1), rate, dt);
    return step == nextSample;
  }

  @Override
  public Optional<ShearResult> observe(Lane at) {
    if (step < nextSample) {
      return Optional.empty();
    }
    loading.checkLoadAtRest();
    lane.check(at, samples++, this::when);
    double gamma = gamma();
    // At the first step the dashpots already feel the rate.
    Stress stress = step == 0 ? loading.atRest : at.probe().stress();
    recorder.addBalance(at, strain(step), stress, 0, 0);
    if (recorder.path.isWanted()) {
      recorder.path.add(at, 1, gamma, stress, step * dt);
    }
    if (step == steps) {
      recorder.endCycle(at, false);
      recorder.noteEnd(at, gamma, stress);
      Packing end = Snapshots.applied(at.snapshot(), at.packing(), at.tilt());
      return Optional.of(recorder.result(end, steps, 0));
    }
    long gap = (long) (strainBetweenSamples() / Math.abs(strain(1)));
    nextSample = Math.min(steps, step + Math.max(FEWEST_STEPS_BETWEEN_SAMPLES, gap));
    tilted = Math.abs(at.tilt()) > MOST_TILT;
    return Optional.empty();
  }

  private double strainBetweenSamples() {
    for (Leg leg : loading.legs) {
      if (leg instanceof Leg.ToStrain to && Math.abs(to.strain()) > Math.abs(strain(step))) {
        return to.longestStep();
      }
    }
    return 0;
  }

  @Override
  public boolean isTooTilted() {
    return tilted;
  }

  @Override
  public void removeTilt(double tilt) {
    lane.removeTilt(tilt);
    tilted = false;
  }

  @Override
  public String blowUpMessage() {
    return "blew up "
        + when()
        + ": a grain moved half a diameter in one step; lower dt, or the rate";
  }

  private String when() {
    return recorder.when(strain(step));
  }

  @Override
  public double gamma() {
    return loading.control.shear() * strain(step);
  }

  @Override
  public double shareOfCycle() {
    return recorder.share;
  }

  @Override
  public TaggedFields save() {
    return lane.save().put("step", step).put("nextSample", nextSample).put("samples", samples);
  }

  @Override
  public void restore(TaggedFields in) {
    lane.restore(in);
    step = in.getLong("step", 0);
    nextSample = in.getLong("nextSample", 0);
    samples = in.getLong("samples", 0);
  }
}
