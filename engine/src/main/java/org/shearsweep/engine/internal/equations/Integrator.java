package org.shearsweep.engine.internal.equations;

import java.util.List;
import org.shearsweep.engine.internal.lanes.GrainFields;
import org.shearsweep.engine.internal.lanes.LaneSlot;

/**
 * A way to move the grains, with the state that it declares. The build calls these methods once,
 * and writes what they compute into loops.
 */
public interface Integrator {
  /**
   * Whether its steps are the iterations of a relaxation, and not steps in time. There are then no
   * dashpots, and a step may be long, or taken back by a later one.
   */
  boolean iterates();

  /** The motions of the box for which its loops are generated. */
  List<BoxMotion> boxMotions();

  /** The slots that it adds to each lane. */
  List<LaneSlot> slots();

  /** How many numbers it adds to each grain, after {@link GrainFields#torque}. */
  int ownFields(GrainFields fields);

  /** Adds to a pair's grains whatever it needs besides their forces. */
  default void addToGrains(Pair pair, GrainFields fields) {}

  /** Moves a grain by the forces that its contacts have added up. */
  void move(Grain grain, GrainFields fields, BoxMotion box);
}
