package org.shearsweep.engine.internal.generator;

import org.shearsweep.engine.internal.lanes.GrainFields.Field;
import org.shearsweep.engine.internal.lanes.Layout;

/** What the loops over pairs and over grains share: how a lane's state is reached. */
abstract class Loop {
  final LoopBody body;
  final Term.Tape tape;

  /** Where a field's lanes start, as a format for the field's number. */
  private final String offset;

  Loop(LoopBody body, String offset) {
    this.body = body;
    this.offset = offset;
    tape = body.tape;
  }

  /** An index into the state. */
  final String at(String grain, Field field, int part) {
    return grain + " + " + offset.formatted(field.start() + part);
  }

  /** For the layout's own lanes. */
  static String offset(Layout layout) {
    return layout == Layout.RUNS_IN_LANES ? "%d * WIDTH" : "%d";
  }
}
