package org.shearsweep.engine.internal.equations;

import org.shearsweep.engine.internal.lanes.GrainFields;
import org.shearsweep.engine.internal.lanes.GrainFields.Field;
import org.shearsweep.engine.internal.lanes.LaneSlot;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.Vec;

/** One grain, as the body of a loop sees it. Every read comes before any write. */
public interface Grain {
  /** The lane's {@link LaneSlot}. */
  Real dial(int dial);

  Real inverseMass();

  Vec get(Field field);

  void set(Field field, Vec value);

  /** Adds to one of the {@link LaneSlot#TOTALS}. */
  void total(int dial, Real value);

  /** Raises a dial to this, which must not be negative. */
  void largest(int dial, Real value);

  /** Gets what the contacts have added up, and leaves zero for the next step. */
  default Vec take(Field field) {
    set(field, Vec.of(field.size(), k -> inverseMass().number(0)));
    return get(field);
  }

  /** Moves it through the step at a velocity that leaves out the shear flow. */
  default void drift(GrainFields fields, Vec velocity) {
    Vec unsheared = velocity.sheared(dial(LaneSlot.NEXT_GAMMA).negated(), velocity);
    set(fields.position(), unsheared.fma(dial(LaneSlot.DT), get(fields.position())));
    set(fields.velocity(), velocity);
    Real speed = velocity.get(0).abs();
    for (int axis = 1; axis < velocity.size(); axis++) {
      speed = speed.plus(velocity.get(axis).abs());
    }
    largest(LaneSlot.TOP_SPEED, speed);
  }
}
