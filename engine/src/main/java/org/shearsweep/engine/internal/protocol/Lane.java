package org.shearsweep.engine.internal.protocol;

import org.shearsweep.engine.Frame;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.internal.measure.Probe;
import org.shearsweep.engine.internal.motion.Dynamics;
import org.shearsweep.engine.internal.motion.Motion;

/** The place of one run in a batch. */
record Lane(Packing packing, Dynamics dynamics, int index) {
  Probe probe() {
    return new Probe(dynamics, index);
  }

  Motion motion() {
    return dynamics.motion(index);
  }

  /** The packing that a relaxation has reached, at zero strain. */
  Packing balanced() {
    return Motions.applied(dynamics.accepted(index), packing, 0);
  }

  Frame frame(double theta, double gamma) {
    return frame(theta, gamma, motion());
  }

  /**
   * A relaxation keeps no momentum, so the whole packing drifts. That is no motion worth showing.
   */
  Frame centredFrame(double theta, double gamma) {
    return frame(theta, gamma, motion().centred());
  }

  private Frame frame(double theta, double gamma, Motion motion) {
    return new Frame(
        theta, gamma, Motions.applied(motion, packing, gamma).withoutSprings(), probe().contacts());
  }
}
