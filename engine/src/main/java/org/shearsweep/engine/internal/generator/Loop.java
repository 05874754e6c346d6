package org.shearsweep.engine.internal.generator;

import java.util.Locale;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.lanes.Field;
import org.shearsweep.engine.internal.lanes.LaneSlot;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.law.Real;

/**
 * Writes the Java source of one loop, over pairs or grains: how it addresses a lane's state, and
 * adds up totals.
 */
abstract class Loop {
  final KernelSpec spec;
  final LoopBody body;
  final Term.Tape tape;

  /** Where a component's lanes start within a grain, as a format for the component's number. */
  private final String offset;

  // What a loop does before and after, to keep its totals in registers.
  private final StringBuilder before = new StringBuilder();
  private final StringBuilder after = new StringBuilder();

  Loop(KernelSpec spec, LoopBody body, String offset) {
    this.spec = spec;
    this.body = body;
    this.offset = offset;
    tape = body.tape;
  }

  /** The index into the state of one component of a grain's field. */
  final String at(String grain, Field field, int component) {
    if (field.end() > spec.integratorFields().end()) {
      throw new IllegalStateException(field + " lies beyond the fields that " + spec + " declares");
    }
    return grain + " + " + offset.formatted(field.start() + component);
  }

  /** The index into the state of a slot's first lane. */
  final String at(LaneSlot slot) {
    if (spec.slots().indexOf(slot) != slot.index()) {
      throw new IllegalStateException(slot + " is not among the slots that " + spec + " declares");
    }
    return "lanes.slot(" + slot.index() + ")";
  }

  public void addTo(LaneSlot total, Real value) {
    accumulate(total, tape.vectors ? "@.add($)" : "@ + $", value);
  }

  /** That is slightly slower than keeping them in registers, and gives the same bits. */
  boolean keepsTotalsInMemory() {
    return false;
  }

  /** In {@code update}, @ stands for the total so far, and $ for the value. */
  final void accumulate(LaneSlot slot, String update, Real value) {
    if (keepsTotalsInMemory()) {
      body.write(
          tape.store("state", at(slot), update.replace("@", tape.load("state", at(slot)))), value);
      return;
    }
    String name = slot.name().toLowerCase(Locale.ROOT);
    before.append("var %s = %s;\n".formatted(name, tape.load("state", at(slot))));
    body.write(("@ = " + update + ";").replace("@", name), value);
    after.append(tape.store("state", at(slot), name)).append('\n');
  }

  final String loop(String head, String atEndOfIteration) {
    return before + body.loop(head, atEndOfIteration) + after;
  }

  static String offset(Layout layout) {
    return layout == Layout.RUNS_IN_LANES ? "%d * WIDTH" : "%d";
  }
}
