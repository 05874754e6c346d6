package org.shearsweep.bench;

import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Shear;
import org.shearsweep.engine.internal.equations.BoxMotion;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.equations.Leapfrog;
import org.shearsweep.engine.internal.lanes.GrainFields;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.law.Law;
import org.shearsweep.engine.internal.law.LinearLaw;
import org.shearsweep.engine.internal.motion.Dynamics;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.run.Snapshots;

/** The engine's internal state, set up for timing its kernels. */
final class FullLanes {
  private FullLanes() {}

  /** Every lane in use, each held at a small strain of its own. */
  static Dynamics loaded(Packing packing, Layout layout, boolean rotation) {
    Dynamics dynamics =
        new Dynamics(
            Snapshots.grains(packing),
            new KernelSpec(
                Law.of(new LinearLaw()),
                BoxMotion.SHEAR,
                new Leapfrog(),
                new GrainFields(2, rotation)),
            layout);
    for (int lane = 0; lane < layout.width(); lane++) {
      dynamics.setStrain(lane, 1e-4 * (lane + 1), 1e-4 * (lane + 1), 1e-8);
      dynamics.load(
          lane,
          Reference.LAW.withRotation(rotation),
          Shear.DEFAULT_DT,
          LaneSnapshot.atRest(packing.springs()));
    }
    return dynamics;
  }
}
