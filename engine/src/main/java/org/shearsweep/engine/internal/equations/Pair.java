package org.shearsweep.engine.internal.equations;

import org.shearsweep.engine.internal.lanes.GrainFields.Field;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.Vec;

/** One listed pair, as the body of a loop sees it. Every read comes before any write. */
public interface Pair {
  /** The lane's {@link LaneSlot}. */
  Real dial(int dial);

  /** The separation in the prepared packing. */
  Vec base();

  /** The distance at which the two touch. */
  Real reach();

  /** The reduced radius, for a law that stiffens. */
  Real radius();

  /** From its {@link ContactHistory}. */
  Vec recall(Field field);

  /** The first grain's, less the second's. */
  Vec difference(Field field);

  Vec sum(Field field);

  void keep(Field field, Vec value);

  /** Action and reaction: adds to the first grain's, and takes from the second's. */
  void push(Field field, Vec onFirst);

  /** Adds to both. */
  void share(Field field, Vec onEach);
}
