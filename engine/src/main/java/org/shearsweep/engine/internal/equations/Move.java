package org.shearsweep.engine.internal.equations;

import org.shearsweep.engine.internal.lanes.GrainFields;

/** The loop over the grains that ends a step. */
public record Move(Integrator integrator, GrainFields fields, BoxMotion box) {
  /** The name of its generated class. */
  public String name() {
    return Pass.name(
        integrator.getClass().getSimpleName(),
        Pass.dimension(fields.dimension()),
        Pass.word(fields.rotation(), "rotating"),
        box.name());
  }

  public void apply(Grain grain) {
    integrator.move(grain, fields, box);
  }
}
