package org.shearsweep.engine.internal.preparation;

import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.internal.equations.HeavyBall;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.measure.Probe;
import org.shearsweep.engine.internal.motion.Dynamics;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.neighbours.Grains;
import org.shearsweep.engine.internal.relaxation.EquilibriumSolver;
import org.shearsweep.engine.internal.relaxation.HeavyBallControl;
import org.shearsweep.engine.internal.run.Lane;
import org.shearsweep.engine.internal.run.Snapshots;
import org.shearsweep.engine.internal.run.Units;

/** A stretch of relaxation at zero strain, short enough to be lost when work is cancelled. */
final class RelaxationChunk {
  private static final int MOST_ITERATIONS = 10_000;

  /** In the smallest diameter. */
  static final double SKIN = 0.08;

  private final Lane lane;
  private final Units units;
  private final HeavyBallControl descent;
  private double swelling = 1;

  /** The grains may {@link #swell} by the share {@code room}. */
  RelaxationChunk(
      Packing packing, ContactLaw law, Units units, Layout layout, double room, double momentum) {
    descent = new HeavyBallControl(momentum);
    this.units = units;
    Grains grains = Snapshots.grains(packing);
    lane =
        new Lane(
            packing, new Dynamics(grains, KernelSpec.of(grains, law, new HeavyBall()), layout), 0);
    lane.dynamics()
        .expectMoves(SKIN * packing.smallestDiameter(), room * packing.largestDiameter());
    descent.load(
        lane.dynamics(),
        0,
        units.reduced(law),
        LaneSnapshot.atRest(units.reduced(packing).springs()));
  }

  boolean isOver() {
    return descent.iteration() == MOST_ITERATIONS;
  }

  void iterate() {
    boolean blownUp = lane.dynamics().step() != 0;
    descent.follow(lane.dynamics(), 0);
    if (blownUp || Double.isNaN(descent.imbalance())) {
      throw new BlowUpException(EquilibriumSolver.NOT_FINITE);
    }
  }

  /** In its own units, as is all that the probe reads. */
  double imbalance() {
    return descent.imbalance();
  }

  Probe probe() {
    return lane.probe();
  }

  /** Larger grains are the same as a smaller box, and need no new list of pairs. */
  void swell(double factor) {
    swelling = factor;
    lane.dynamics().lanes().pairs().swell(factor);
  }

  /** With its own diameters again. */
  Packing packing() {
    Packing reached = units.restored(lane.balanced());
    return swelling == 1
        ? reached
        : reached.scaledTo(reached.phi() * StrictMath.pow(swelling, reached.dimension()));
  }
}
