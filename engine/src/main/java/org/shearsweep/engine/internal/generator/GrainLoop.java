package org.shearsweep.engine.internal.generator;

import org.shearsweep.engine.internal.equations.Grain;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.lanes.GrainFields.Field;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.Vec;

/** A loop over grains: of one run, or of a run in each lane. */
final class GrainLoop extends Loop implements Grain {
  private final KernelSpec model;
  private final StringBuilder before = new StringBuilder();
  private final StringBuilder after = new StringBuilder();

  GrainLoop(KernelSpec model, Layout layout) {
    super(new LoopBody(layout == Layout.RUNS_IN_LANES, 0), offset(layout));
    this.model = model;
  }

  @Override
  public Real dial(int dial) {
    return tape.fixed(tape.load("state", "lanes.dial(" + dial + ")"));
  }

  @Override
  public Real inverseMass() {
    return tape.read(tape.spread("inverseMass[grain]"));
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
  public void total(int dial, Real value) {
    accumulate(dial, tape.vectors ? "@.add($)" : "@ + $", value);
  }

  /** NaN is the largest, as it is among bits without a sign, so that a blow-up cannot hide. */
  @Override
  public void largest(int dial, Real value) {
    accumulate(
        dial,
        tape.vectors
            ? "@.reinterpretAsLongs().max($.reinterpretAsLongs()).reinterpretAsDoubles()"
            : "$ <= @ ? @ : Math.max(@, $)",
        value);
  }

  private void accumulate(int dial, String update, Real value) {
    String name = "dial" + dial;
    String index = "lanes.dial(" + dial + ")";
    before.append("var %s = %s;\n".formatted(name, tape.load("state", index)));
    body.write(("@ = " + update + ";").replace("@", name), value);
    after.append(tape.store("state", index, name)).append('\n');
  }

  String method(String signature) {
    String head =
        "for (int grain = from, i = lanes.grain(from); grain < to; grain++, i += %d * RUNS) {"
            .formatted(model.ownFields().end());
    String locals = "double[] state = lanes.state, inverseMass = lanes.inverseMass;\n";
    return signature + " {\n" + (locals + before + body.loop(head, "") + after).indent(2) + "}\n";
  }
}
