package org.shearsweep.engine.internal.shear;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.shearsweep.engine.Loading;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.SampleState;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.motion.Dynamics;
import org.shearsweep.engine.internal.relaxation.Accuracy;
import org.shearsweep.engine.internal.run.Lane;
import org.shearsweep.engine.internal.run.Snapshots;

/** Saves and resumes a run at chosen steps, where a monitor would be called by the clock. */
public final class Interruptions {
  private Interruptions() {}

  /** The result of a run that goes on from a checkpoint, in a new lane, after every few steps. */
  public static ShearResult every(int steps, Packing packing, Loading loading) {
    byte[] checkpoint = {};
    while (true) {
      RunState run = new RunState(loading, Accuracy.USUAL);
      assertThat(run.restore(checkpoint)).isEqualTo(checkpoint.length > 0);
      run.bindToPacking(
          1,
          1,
          packing.stiffness(loading.law()),
          SampleState.of(packing, loading.law()),
          packing.largestDiameter());
      Packing origin = run.origin(packing);
      Dynamics dynamics =
          new Dynamics(
              Snapshots.grains(origin), run.kernelSpec(packing.dimension()), Layout.SCALAR);
      Lane lane = new Lane(origin, dynamics, 0);
      run.enter(lane);
      Optional<ShearResult> result = run.observe();
      for (int step = 0; step < steps && result.isEmpty() && !run.solver.isTooTilted(); step++) {
        assertThat(dynamics.step()).isZero();
        result = run.solver.afterStep(lane) ? run.observe() : Optional.empty();
      }
      if (result.isPresent()) {
        return result.get();
      }
      if (run.solver.isTooTilted()) {
        run.leaveForUprightBox();
      }
      checkpoint = run.save();
    }
  }
}
