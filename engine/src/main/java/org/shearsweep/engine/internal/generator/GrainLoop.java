package org.shearsweep.engine.internal.generator;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.internal.equations.Grain;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.lanes.Field;
import org.shearsweep.engine.internal.lanes.LaneSlot;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.Vec;

/** A loop over grains: one at a time, one of every run at once, or several of a single run. */
final class GrainLoop extends LoopWriter implements Grain {
  /** With several grains in a vector, a plain loop adds up the totals, in the grains' order. */
  private final @Nullable GrainLoop totals;

  private int columns;

  GrainLoop(KernelSpec spec, Layout layout, SourceNames names) {
    super(spec, layout, 0, names);
    totals = layout == Layout.PAIRS_IN_LANES ? new GrainLoop(spec, Layout.SCALAR, names) : null;
  }

  @Override
  public Real inverseMass() {
    return tape.read(
        totals != null ? tape.load("inverseMass", "p0") : tape.broadcast("inverseMass[p0]"));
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

  @Override
  public void addTo(LaneSlot total, Real value) {
    if (totals == null) {
      super.addTo(total, value);
    } else {
      totals.addTo(total, handOver(value, totals));
    }
  }

  /**
   * Java's max keeps a NaN, so no blow-up is missed. It is slow, so a scalar loop calls it only for
   * a new maximum or a NaN.
   */
  @Override
  public void raise(LaneSlot slot, Real value) {
    if (totals != null) {
      totals.raise(slot, handOver(value, totals));
    } else if (tape.vectors) {
      accumulateMaximum(slot, value);
    } else {
      accumulate(slot, "$ <= @ ? @ : Math.max(@, $)", value);
    }
  }

  private Real handOver(Real value, GrainLoop reader) {
    String index = inScratch(columns++);
    body.write(tape.store("scratch", index, "$"), value);
    return reader.tape.read(reader.tape.load("scratch", index));
  }

  @Override
  String methods() {
    return totals == null ? method("run") : inTurn(method("move"), totals.method("addUp"));
  }

  private String method(String name) {
    String head = overRows();
    if (!tape.vectors && body.loop("", "").contains("[i + ")) {
      head += "\n  int i = lanes.grain(p0) + lane;";
    }
    List<String> locals =
        new ArrayList<>(
            List.of("double[] state = lanes.state;", "double[] inverseMass = lanes.inverseMass;"));
    if (!tape.vectors) {
      return method(name, locals, head, "");
    }
    locals.add("int i = lanes.grain(from);");
    return method(
        name, locals, head, "  i += %d * STRIDE;\n".formatted(spec.integratorFields().end()));
  }
}
