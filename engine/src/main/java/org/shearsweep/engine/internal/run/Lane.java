package org.shearsweep.engine.internal.run;

import org.shearsweep.engine.Frame;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.internal.measure.Probe;
import org.shearsweep.engine.internal.motion.Dynamics;
import org.shearsweep.engine.internal.motion.LaneSnapshot;

/** The place of one run in a batch. */
public record Lane(Packing packing, Dynamics dynamics, int index) {
  public Probe probe() {
    return new Probe(dynamics, index);
  }

  public LaneSnapshot motion() {
    return dynamics.motion(index);
  }

  /** The packing that a relaxation has reached, at zero strain. */
  public Packing balanced() {
    return Snapshots.applied(dynamics.accepted(index), packing, 0);
  }

  public Frame frame(double theta, double gamma) {
    return frame(theta, gamma, motion());
  }

  /**
   * A relaxation keeps no momentum, so the whole packing drifts. That is no motion worth showing.
   */
  public Frame centredFrame(double theta, double gamma) {
    return frame(theta, gamma, motion().centred());
  }

  private Frame frame(double theta, double gamma, LaneSnapshot motion) {
    return new Frame(
        theta,
        gamma,
        Snapshots.applied(motion, packing, gamma).withoutSprings(),
        probe().contacts());
  }
}
