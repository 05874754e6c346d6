package org.shearsweep.engine.internal.kernel;

import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.internal.kernel.Fields.Field;
import org.shearsweep.engine.internal.law.Laws;
import org.shearsweep.engine.internal.neighbours.Grains;

/** All that shapes a kernel's arithmetic. Runs of one model and one packing can share a vector. */
public record Model(Laws law, Mover mover, Fields fields) {
  public static Model of(Grains grains, ContactLaw law, Mover mover) {
    return new Model(Laws.of(law), mover, new Fields(grains.dimension(), law.rotation()));
  }

  /** The mover's own. They end a grain's fields. */
  public Field ownFields() {
    return fields.onRim().followedBy(mover.ownFields(fields));
  }

  public Memory memory() {
    return Memory.of(fields, law.stiffens(), mover.takesLongSteps());
  }

  /** The simple name of the class that the build generates for a layout. */
  public String className(Layout layout) {
    return String.join(
        "_",
        law.name(),
        mover.getClass().getSimpleName(),
        fields.dimension() + (fields.rotation() ? "D_rotating" : "D"),
        layout.name());
  }
}
