package org.shearsweep.engine.internal.equations;

import org.shearsweep.engine.internal.lanes.Field;
import org.shearsweep.engine.internal.lanes.GrainFields;
import org.shearsweep.engine.internal.lanes.LaneSlot;
import org.shearsweep.engine.internal.lanes.LaneSlot.Step;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.Vec;

/** One grain, as the body of a loop sees it. Reads always give the values from before the step. */
public interface Grain {
  Real slot(LaneSlot slot);

  Real inverseMass();

  Vec get(Field field);

  void set(Field field, Vec value);

  /** Adds to a slot that sums over the grains. */
  void addTo(LaneSlot total, Real value);

  /** Raises a slot to this value if it is larger. The value must not be negative. */
  void raise(LaneSlot maximum, Real value);

  /** Gets what the contacts have added up, and leaves zero for the next step. */
  default Vec getAndClear(Field field) {
    set(field, Vec.of(field.size(), k -> inverseMass().number(0)));
    return get(field);
  }

  /** Moves the grain through the step, at a velocity that leaves out the flow of the box. */
  default void drift(GrainFields fields, BoxMotion box, Vec velocity) {
    Vec undeformed = box.undeformed(velocity, this::slot);
    Vec position = undeformed.fma(slot(Step.DT), get(fields.position()));
    set(fields.position(), position);
    set(fields.velocity(), velocity);
    Real speed = velocity.get(0).abs();
    for (int axis = 1; axis < velocity.size(); axis++) {
      speed = speed.plus(velocity.get(axis).abs());
    }
    raise(Step.TOP_SPEED, speed);
  }
}
