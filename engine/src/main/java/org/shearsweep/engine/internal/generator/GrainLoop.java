package org.shearsweep.engine.internal.generator;

import org.shearsweep.engine.internal.equations.BoxMotion;
import org.shearsweep.engine.internal.equations.Grain;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.lanes.Field;
import org.shearsweep.engine.internal.lanes.LaneSlot;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.Vec;

/** A loop over grains: of one run, or of a run in each lane. */
final class GrainLoop extends Loop implements Grain {

  GrainLoop(KernelSpec spec, Layout layout, SourceNames names) {
    super(spec, new LoopBody(layout == Layout.RUNS_IN_LANES, 0, names), offset(layout));
  }

  @Override
  public Real slot(LaneSlot slot) {
    return tape.slot(tape.load("state", at(slot)), slot);
  }

  @Override
  public Real inverseMass() {
    return tape.read(tape.broadcast("inverseMass[grain]"));
  }

  @Override
  public Vec get(Field field) {
    return Vec.of(field.size(), k -> tape.read(tape.load("state", at("i", field, k))));
  }

  @Override
  public void set(Field field, Vec value) {
    for (int k = 0; k < field.size(); k++) {
      body.write(tape.store("state", at("i", field, k), "$"), value.get(k));
    }
  }

  /** NaN counts as the largest, as its bits do among longs, so that a blow-up is never missed. */
  @Override
  public void raise(LaneSlot slot, Real value) {
    accumulate(
        slot,
        tape.vectors
            ? "@.reinterpretAsLongs().max($.reinterpretAsLongs()).reinterpretAsDoubles()"
            : "$ <= @ ? @ : Math.max(@, $)",
        value);
  }

  /**
   * At just this loop's length, JDK 17 puts totals that pass from one turn to the next on the heap.
   */
  @Override
  boolean keepsTotalsInMemory() {
    return tape.vectors
        && spec.box() == BoxMotion.RESIZE
        && spec.fields().dimension() == 2
        && spec.fields().rotation();
  }

  String method(String signature) {
    String head =
        "for (int grain = from, i = lanes.grain(from); grain < to; grain++, i += %d * RUNS) {"
            .formatted(spec.integratorFields().end());
    String locals = "double[] state = lanes.state, inverseMass = lanes.inverseMass;\n";
    return signature + " {\n" + (locals + loop(head, "")).indent(2) + "}\n";
  }
}
