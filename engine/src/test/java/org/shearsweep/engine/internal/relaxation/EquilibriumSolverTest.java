package org.shearsweep.engine.internal.relaxation;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Samples;
import org.shearsweep.engine.internal.equations.BoxMotion;
import org.shearsweep.engine.internal.equations.HeavyBall;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.run.Lane;

class EquilibriumSolverTest {
  /** So much friction and strain that the drag soon limits the momentum. */
  private static final ContactLaw LAW = ContactLaw.of(0.5, 0.2).withRotation(true);

  private static final double AMPLITUDE = 0.1;

  private static Lane lane() {
    return Lane.alone(Samples.SMALL, LAW, BoxMotion.SHEAR, new HeavyBall(), Layout.SCALAR);
  }

  private static byte[] afterOneIteration(EquilibriumSolver solver, Lane at) {
    at.dynamics().step();
    solver.afterIteration(at);
    return solver.save().put("grains", at.snapshot().toFields()).toBytes();
  }

  @Test
  void aRelaxationGoesOnWithTheSameBitsFromEveryIteration() {
    Lane lane = lane();
    EquilibriumSolver solver = new EquilibriumSolver(Accuracy.STRICT);
    solver.load(lane, LAW, LaneSnapshot.atRest(Samples.SMALL.springs()), AMPLITUDE);
    for (int iteration = 0; iteration < 300; iteration++) {
      if (solver.isOver(lane)) {
        solver.strain(lane, solver.gamma() + 1e-3, -1, 0.1);
      }
      Lane other = lane();
      EquilibriumSolver resumed = new EquilibriumSolver(Accuracy.STRICT);
      resumed.restore(solver.save());
      resumed.load(other, LAW, lane.snapshot(), AMPLITUDE);

      assertThat(afterOneIteration(resumed, other))
          .as("iteration %d", iteration)
          .isEqualTo(afterOneIteration(solver, lane));
    }
  }
}
