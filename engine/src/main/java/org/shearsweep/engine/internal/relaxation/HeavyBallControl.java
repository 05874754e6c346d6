package org.shearsweep.engine.internal.relaxation;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.internal.equations.HeavyBall;
import org.shearsweep.engine.internal.lanes.GrainFields.Field;
import org.shearsweep.engine.internal.lanes.LaneSlot;
import org.shearsweep.engine.internal.lanes.Lanes;
import org.shearsweep.engine.internal.motion.Dynamics;
import org.shearsweep.engine.internal.motion.LaneSnapshot;

/**
 * Steers one lane's {@link HeavyBall}, from a strain step to the balance after it. Every decision
 * is a function of that lane alone, so its bits do not depend on its company.
 */
public final class HeavyBallControl {
  /** Enough for the slowest modes of a packing well above jamming. */
  public static final double USUAL_MOMENTUM = 0.995;

  /** After this many iterations, the grains may be circling a balance that they overshoot. */
  private static final int PATIENCE = 2000;

  /** Grains that travel this many times as far as expected are rearranging. */
  private static final double JUMP = 3;

  /** How often the springs slip while they do. At other times that would record overshoots. */
  private static final int ACCEPT_EVERY = 50;

  private final double mostMomentum;
  private double quietMomentum;
  private ContactLaw law = ContactLaw.of(0, 0);

  private double fromGamma;
  private double gamma;
  private double expectedTravel;

  /** Of this strain step. The first, number 0, makes the step. */
  private int iteration;

  private int sinceRestart;
  private double imbalance = Double.POSITIVE_INFINITY;
  private double travel;

  public HeavyBallControl(double mostMomentum) {
    this.mostMomentum = mostMomentum;
    quietMomentum = mostMomentum;
  }

  /** Less momentum for as long as the grains do not rearrange. To be set before {@link #load}. */
  public void limitQuietMomentum(double most) {
    quietMomentum = Math.min(mostMomentum, most);
  }

  public ContactLaw law() {
    return law;
  }

  /** A new one is at zero strain, which has yet to be balanced. */
  public void load(Dynamics dynamics, int lane, ContactLaw with, LaneSnapshot motion) {
    law = with;
    setDials(dynamics.lanes(), lane);
    dynamics.load(lane, law, 1, motion);
  }

  /**
   * Takes the next strain step.
   *
   * @param guess how much of the last step's travel to start from
   * @param kick how far to shake each grain, so that no symmetry can hold an unstable state
   */
  public void strain(
      Dynamics dynamics, int lane, double to, double guess, double expected, double kick) {
    Lanes lanes = dynamics.lanes();
    Field moving = HeavyBall.travel(dynamics.fields());
    Field turning = HeavyBall.turn(dynamics.fields());
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(Double.doubleToLongBits(to));
    for (int i = 0; i < lanes.grains().size(); i++) {
      for (int part = moving.start(); part < turning.end(); part++) {
        double shake = part < moving.end() ? kick * (2 * random.nextDouble() - 1) : 0;
        lanes.set(i, part, lane, guess * lanes.get(i, part, lane) + shake);
      }
    }
    fromGamma = gamma;
    gamma = to;
    expectedTravel = expected;
    iteration = 0;
    sinceRestart = 0;
    imbalance = Double.POSITIVE_INFINITY;
    setDials(lanes, lane);
  }

  /** To be called after each step of the dynamics. */
  public void follow(Dynamics dynamics, int lane) {
    Lanes lanes = dynamics.lanes();
    int n = lanes.grains().size();
    if (iteration > 0 || Double.isNaN(lanes.get(HeavyBall.IMBALANCE, lane))) {
      imbalance = Math.sqrt(lanes.get(HeavyBall.IMBALANCE, lane) / n);
      travel = Math.sqrt(lanes.get(HeavyBall.TRAVEL, lane) / n);
      boolean uphill = sinceRestart > 0 && lanes.get(HeavyBall.POWER, lane) < 0;
      sinceRestart = uphill ? 0 : sinceRestart + 1;
    }
    iteration++;
    setDials(lanes, lane);
  }

  private void setDials(Lanes lanes, int lane) {
    boolean straining = iteration == 0;
    lanes.set(LaneSlot.GAMMA, lane, straining ? fromGamma : gamma);
    lanes.set(LaneSlot.NEXT_GAMMA, lane, gamma);
    lanes.set(LaneSlot.RATE, lane, iteration == 1 ? strainStep() : 0);
    lanes.set(HeavyBall.STRAINING, lane, straining ? 1 : 0);
    lanes.set(
        HeavyBall.MOMENTUM,
        lane,
        Math.min(hasJumped() ? mostMomentum : quietMomentum, sinceRestart / (sinceRestart + 3.0)));

    // At the edge of stability for a grain whose neighbours move against it.
    double gain = iteration < PATIENCE ? 1 : 0.5;
    // A sphere has two tangents in three directions, and a disk one in two.
    double kt = law.mu() > 0 ? law.kt() : 0;
    double tangents = lanes.grains().dimension() == 2 ? 1 : 4.0 / 3;
    lanes.set(HeavyBall.GAIN, lane, gain * 2 / (1 + tangents * kt));
    lanes.set(HeavyBall.TURNING_GAIN, lane, kt > 0 ? gain * 0.75 / kt : 0);

    boolean slips =
        iteration % ACCEPT_EVERY == 0 && (straining || hasJumped() || iteration >= PATIENCE);
    lanes.set(HeavyBall.ACCEPT, lane, slips ? 1 : 0);
  }

  public int iteration() {
    return iteration;
  }

  /** The root mean square of the grains' net forces and torques; NaN if they have failed. */
  public double imbalance() {
    return imbalance;
  }

  /** Until the next iteration has measured it. */
  public void forgetImbalance() {
    imbalance = Double.POSITIVE_INFINITY;
  }

  /** The root mean square of their non-affine displacements in this strain step. */
  public double travel() {
    return travel;
  }

  public boolean hasJumped() {
    return travel > JUMP * expectedTravel;
  }

  public double gamma() {
    return gamma;
  }

  public double strainStep() {
    return gamma - fromGamma;
  }

  public void write(DataOutput out) throws IOException {
    for (double value : new double[] {fromGamma, gamma, expectedTravel, imbalance, travel}) {
      out.writeDouble(value);
    }
    out.writeInt(iteration);
    out.writeInt(sinceRestart);
  }

  public void read(DataInput in) throws IOException {
    fromGamma = in.readDouble();
    gamma = in.readDouble();
    expectedTravel = in.readDouble();
    imbalance = in.readDouble();
    travel = in.readDouble();
    iteration = in.readInt();
    sinceRestart = in.readInt();
  }
}
