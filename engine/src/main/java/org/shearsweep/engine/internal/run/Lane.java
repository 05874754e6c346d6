package org.shearsweep.engine.internal.run;

import org.shearsweep.engine.ContactLaw;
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

  /** The packing that a relaxation has reached. */
  public Packing relaxedPacking() {
    return Snapshots.applied(dynamics.committedSnapshot(index), packing, tilt());
  }

  /** The packing as it is, without springs. */
  public Packing positions(LaneSnapshot snapshot) {
    return Snapshots.applied(snapshot, packing, tilt()).withoutSprings();
  }

  /** The box's tilt over its height, since rest. It is γ, unless the sides have moved. */
  public double tilt() {
    return dynamics.lanes().gamma(index);
  }
}
