package org.shearsweep.engine.internal.equations;

import org.shearsweep.engine.internal.lanes.ContactHistory;
import org.shearsweep.engine.internal.lanes.Field;
import org.shearsweep.engine.internal.lanes.LaneSlot;
import org.shearsweep.engine.internal.law.HistoryVariable;
import org.shearsweep.engine.internal.law.LawConstant;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.Vec;

/**
 * One listed pair, as the body of a loop sees it. Reads give the values from before the pass. Only
 * one pass may use each history variable, since it may be updated in place.
 */
public interface Pair {
  Real slot(LaneSlot slot);

  Real constant(LawConstant constant);

  /** What an earlier pass has set. */
  Vec get(ContactQuantity quantity, int size);

  default Real get(ContactQuantity quantity) {
    return get(quantity, 1).get(0);
  }

  void set(ContactQuantity quantity, Vec value);

  default void set(ContactQuantity quantity, Real value) {
    set(quantity, Vec.of(value));
  }

  /** The separation in the prepared packing. */
  Vec base(int dimension);

  /** The distance at which the two touch. */
  Real contactDistance();

  /** The reduced radius R. */
  Real radius();

  /** (d_j − d_i) / (2 (d_i + d_j)). R over the grains' radii is a half plus and minus this. */
  Real asymmetry();

  /** A variable of the contact's {@link ContactHistory}. */
  Vec history(HistoryVariable variable, int size);

  void setHistory(HistoryVariable variable, Vec value);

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
