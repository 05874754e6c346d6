package org.shearsweep.engine.internal.generator;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.kernel.Loop;
import org.shearsweep.engine.internal.lanes.Field;
import org.shearsweep.engine.internal.lanes.LaneSlot;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.law.LawConstant;
import org.shearsweep.engine.internal.law.Real;

/**
 * Writes the Java source of one form of a loop, over pairs or grains: how it addresses the state,
 * and adds up totals.
 */
abstract class LoopWriter {
  static final String PARAMETERS =
      "Lanes lanes, int lane, int from, int to, double[] scratch, double[] updated";

  final KernelSpec spec;
  final Layout layout;

  /** What a scalar loop adds to an index. Those that serve a single run's vectors need nothing. */
  String plusLane;

  final LoopBody body;
  final Term.Tape tape;

  /**
   * Declarations of what differs between the kernels that share this loop: where a constant or a
   * history variable stands. The class looks each up once.
   */
  final Map<String, String> addresses = new LinkedHashMap<>();

  // What a loop does before and after, to keep its totals in registers.
  private final StringBuilder before = new StringBuilder();
  private final StringBuilder after = new StringBuilder();

  LoopWriter(KernelSpec spec, Layout layout, int lastStage, SourceNames names) {
    this.spec = spec;
    this.layout = layout;
    body = new LoopBody(layout != Layout.SCALAR, lastStage, names);
    tape = body.tape;
    plusLane = tape.vectors ? "" : " + lane";
  }

  /** The index into the state of one component of a grain's field. */
  final String at(String grain, Field field, int component) {
    if (field.end() > spec.integratorFields().end()) {
      throw new IllegalStateException(field + " lies beyond the fields that " + spec + " declares");
    }
    return grain + " + " + (field.start() + component) + " * STRIDE";
  }

  /** The index into the state of a slot. */
  private String at(LaneSlot slot) {
    if (spec.slots().indexOf(slot) != slot.index()) {
      throw new IllegalStateException(slot + " is not among the slots that " + spec + " declares");
    }
    return slotAt(String.valueOf(slot.index()));
  }

  private String slotAt(String index) {
    return "lanes.slot(" + index + ")" + plusLane;
  }

  private String load(LaneSlot slot) {
    return tape.load("state", at(slot));
  }

  public Real slot(LaneSlot slot) {
    return tape.named(load(slot), slot.name());
  }

  public Real constant(LawConstant constant) {
    String name = constant.name();
    addresses.put(name + "Slot", "spec.constant(\"%s\").index()".formatted(name));
    return tape.named(tape.load("state", slotAt(spec.constant(name).name() + "Slot")), name);
  }

  /** The index into the scratch of a column, in the present row. */
  final String inScratch(int column) {
    if (column >= Loop.COLUMNS) {
      throw new IllegalStateException("this loop needs more than Loop.COLUMNS");
    }
    String row = layout == Layout.RUNS_IN_LANES ? "row# * WIDTH" : "row#";
    return "PADDING + " + column + " * ROWS + " + row;
  }

  /** From one row of the scratch to the next that an iteration takes. */
  final String rowStep() {
    return layout == Layout.PAIRS_IN_LANES ? "WIDTH" : "1";
  }

  /**
   * The head of a loop over the rows, in which {@code p0} is the pair or grain. Counting the pairs
   * instead would make HotSpot keep a copy of the row for each column.
   */
  final String overRows() {
    return "for (int row0 = 0; row0 < to - from; row0 += %s) {\n  int p0 = from + row0;"
        .formatted(rowStep());
  }

  public void addTo(LaneSlot total, Real value) {
    accumulate(total, tape.vectors ? "@.add($)" : "@ + $", value);
  }

  /** In {@code update}, @ stands for the total so far, and $ for the value. */
  final void accumulate(LaneSlot slot, String update, Real value) {
    String name = slot.name().toLowerCase(Locale.ROOT);
    before.append("var %s = %s;\n".formatted(name, load(slot)));
    body.write(("@ = " + update + ";").replace("@", name), value);
    after.append(tape.store("state", at(slot), name)).append('\n');
  }

  /** In a vector loop. Two running maxima take turns, so no iteration waits for the one before. */
  final void accumulateMaximum(LaneSlot slot, Real value) {
    String name = slot.name().toLowerCase(Locale.ROOT);
    before.append("var @ = %s;\nvar other_@ = @;\n".formatted(load(slot)).replace("@", name));
    body.write("var new_@ = @.max($);\n@ = other_@;\nother_@ = new_@;".replace("@", name), value);
    after.append(tape.store("state", at(slot), "@.max(other_@)".replace("@", name))).append('\n');
  }

  final boolean hasTotals() {
    return !after.isEmpty();
  }

  /** A method, with those of the {@code locals} that its loop uses. */
  final String method(String name, List<String> locals, String head, String atEndOfIteration) {
    String code = before + body.loop(head, atEndOfIteration) + after;
    for (int k = locals.size() - 1; k >= 0; k--) {
      String local = locals.get(k).split(" ", -1)[1];
      if (Pattern.compile("\\b" + local + "\\b").matcher(code).find()) {
        code = locals.get(k) + "\n" + code;
      }
    }
    return "void %s(%s) {\n%s}\n".formatted(name, PARAMETERS, code.indent(2));
  }

  /** The given methods, and one that calls those in turn which are not empty. */
  static String inTurn(String... methods) {
    StringBuilder calls = new StringBuilder();
    for (String method : methods) {
      if (!method.isEmpty()) {
        String name = method.substring("void ".length(), method.indexOf('('));
        calls.append("  %s(lanes, 0, from, to, scratch, updated);\n".formatted(name));
      }
    }
    return "void run(%s) {\n%s}\n%s".formatted(PARAMETERS, calls, String.join("", methods));
  }

  /** The methods of its class. */
  abstract String methods();
}
