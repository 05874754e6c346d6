package org.shearsweep.engine.internal.run;

import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Frame;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.internal.equations.BoxMotion;
import org.shearsweep.engine.internal.equations.Integrator;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.measure.Probe;
import org.shearsweep.engine.internal.motion.Dynamics;
import org.shearsweep.engine.internal.motion.LaneSnapshot;

/** The lane in which one run is being stepped, and the packing that the run started from. */
public record Lane(Packing packing, Dynamics dynamics, int index) {
  /** The only lane of a new {@link Dynamics}. */
  public static Lane alone(
      Packing packing, ContactLaw law, BoxMotion box, Integrator integrator, Layout layout) {
    KernelSpec spec = KernelSpec.of(packing.dimension(), law, box, integrator);
    return new Lane(packing, new Dynamics(Snapshots.grains(packing), spec, layout), 0);
  }

  public Probe probe() {
    return new Probe(dynamics, index);
  }

  public LaneSnapshot snapshot() {
    return dynamics.snapshot(index);
  }

  /** The packing that a relaxation has reached, at zero strain. */
  public Packing relaxedPacking() {
    return Snapshots.applied(dynamics.committedSnapshot(index), packing, 0);
  }

  public Frame frame(double theta, double gamma) {
    return frame(theta, gamma, snapshot());
  }

  /** Without the drift of the whole packing, which a relaxation has as it conserves no momentum. */
  public Frame centredFrame(double theta, double gamma) {
    return frame(theta, gamma, snapshot().centred());
  }

  private Frame frame(double theta, double gamma, LaneSnapshot snapshot) {
    return new Frame(
        theta,
        gamma,
        Snapshots.applied(snapshot, packing, gamma).withoutSprings(),
        probe().contacts());
  }
}
