package org.shearsweep.engine.internal.equations;

import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.internal.lanes.ContactHistory;
import org.shearsweep.engine.internal.lanes.GrainFields;
import org.shearsweep.engine.internal.lanes.GrainFields.Field;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.law.Laws;
import org.shearsweep.engine.internal.neighbours.Grains;

/** All that shapes a kernel's arithmetic. Runs of one model and one packing can share a vector. */
public record KernelSpec(Laws law, Integrator mover, GrainFields fields) {
  public static KernelSpec of(Grains grains, ContactLaw law, Integrator mover) {
    return new KernelSpec(Laws.of(law), mover, new GrainFields(grains.dimension(), law.rotation()));
  }

  /** The mover's own. They end a grain's fields. */
  public Field ownFields() {
    return fields.onRim().followedBy(mover.ownFields(fields));
  }

  public ContactHistory memory() {
    return ContactHistory.of(fields, law.stiffens(), mover.takesLongSteps());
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
