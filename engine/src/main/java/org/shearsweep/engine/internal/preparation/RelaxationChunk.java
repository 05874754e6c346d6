package org.shearsweep.engine.internal.preparation;

import java.util.Optional;
import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.internal.equations.BoxMotion;
import org.shearsweep.engine.internal.equations.HeavyBall;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.measure.Probe;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.relaxation.EquilibriumSolver;
import org.shearsweep.engine.internal.relaxation.FreeSides;
import org.shearsweep.engine.internal.relaxation.HeavyBallControl;
import org.shearsweep.engine.internal.relaxation.RelaxationConstants.Tuning;
import org.shearsweep.engine.internal.run.Lane;
import org.shearsweep.engine.internal.run.Units;
import org.shearsweep.engine.storage.TaggedFields;

/** Part of a relaxation at zero strain. */
final class RelaxationChunk {
  private static final int MOST_ITERATIONS = 10_000;

  /** The first skin of the pair list, in smallest diameters. */
  static final double SKIN = 0.08;

  private final Lane lane;
  private final Units units;
  private final HeavyBallControl control;
  private double swelling;

  /**
   * The grains may {@link #swell} by the share {@code room}.
   *
   * @param saved from {@link #save}, to go on from there
   */
  RelaxationChunk(
      Packing packing,
      ContactLaw law,
      Units units,
      Layout layout,
      BoxMotion box,
      double room,
      Tuning tuning,
      Optional<TaggedFields> saved) {
    control = new HeavyBallControl(tuning);
    this.units = units;
    lane = Lane.alone(packing, law, box, new HeavyBall(), layout);
    lane.dynamics()
        .startWithSkin(SKIN * packing.smallestDiameter(), room * packing.largestDiameter());
    saved.ifPresent(control::restore);
    control.load(
        lane.dynamics(),
        0,
        units.reduced(law),
        saved
            .map(in -> LaneSnapshot.of(in.getFields("snapshot")))
            .orElseGet(() -> LaneSnapshot.atRest(units.reduced(packing).springs())));
    saved.ifPresent(in -> swell(in.getDouble("swelling", 0)));
  }

  TaggedFields save() {
    return control.save().put("snapshot", lane.snapshot().toFields()).put("swelling", swelling);
  }

  int iterations() {
    return control.iteration();
  }

  /** To free them, it needs {@link BoxMotion#RESIZE}. */
  FreeSides sides() {
    return control.sides();
  }

  boolean isOver() {
    return control.iteration() == MOST_ITERATIONS;
  }

  void iterate() {
    if (sides().holdsShear()) {
      lane.dynamics().requestContactSums();
    }
    boolean blownUp = lane.dynamics().step() != 0;
    control.afterIteration(lane.dynamics(), 0);
    if (blownUp || Double.isNaN(control.imbalance())) {
      throw new BlowUpException(EquilibriumSolver.NOT_FINITE);
    }
  }

  /** The root mean square net force. Like all that the probe reads, it is in the chunk's units. */
  double imbalance() {
    return control.imbalance();
  }

  Probe probe() {
    return lane.probe();
  }

  /** Larger grains are the same as a smaller box, and need no new list of pairs. */
  void swell(double share) {
    swelling = share;
    lane.dynamics().swell(0, 1 + share);
  }

  /** The share by which the diameters have grown. */
  double swelling() {
    return swelling;
  }

  /** The packing reached, scaled so that its grains have their original diameters. */
  Packing packing() {
    Packing reached = units.restored(lane.relaxedPacking());
    return 1 + swelling == 1
        ? reached
        : reached.scaledTo(reached.phi() * StrictMath.pow(1 + swelling, reached.dimension()));
  }
}
