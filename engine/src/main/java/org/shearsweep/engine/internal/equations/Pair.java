package org.shearsweep.engine.internal.equations;

import org.shearsweep.engine.internal.lanes.Field;
import org.shearsweep.engine.internal.lanes.LaneSlot;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.Vec;

/** One listed pair, as the body of a loop sees it. Reads give the values from before the step. */
public interface Pair {
  Real slot(LaneSlot slot);

  /** The separation in the prepared packing. */
  Vec base();

  /** The distance at which the two touch. */
  Real contactDistance();

  /** The reduced radius, if the grains are elastic. */
  Real radius();

  /**
   * (d_j − d_i) / (2 (d_i + d_j)), if the law resists rolling. R over the grains' radii is a half
   * plus and minus this.
   */
  Real asymmetry();

  /** A field of the contact's {@link ContactHistory}. */
  Vec history(Field field);

  void setHistory(Field field, Vec value);

  /** A field of the first grain, less that of the second. */
  Vec difference(Field field);

  Vec sum(Field field);

  /** Action and reaction: adds to the first grain's field, and subtracts from the second's. */
  void addOpposite(Field field, Vec onFirst);

  void add(Field field, Vec onFirst, Vec onSecond);

  default void addToBoth(Field field, Vec onEach) {
    add(field, onEach, onEach);
  }

  /** Adds to a slot that sums over the pairs. */
  void addTo(LaneSlot total, Real value);
}
