package org.shearsweep.engine.internal.kernel;

import org.shearsweep.engine.internal.kernel.Fields.Field;

/** The numbers that each contact carries from one step to the next, and their order. */
public record Memory(Field spring) {
  static Memory of(Fields fields) {
    return new Memory(new Field(0, fields.turning()));
  }

  public int size() {
    return spring.end();
  }
}
