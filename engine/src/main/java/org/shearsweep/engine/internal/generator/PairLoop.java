package org.shearsweep.engine.internal.generator;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.shearsweep.engine.internal.equations.ContactQuantity;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.equations.Pair;
import org.shearsweep.engine.internal.lanes.Field;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.law.HistoryVariable;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.Vec;

/** A loop over pairs that works on the state directly: on one lane, or on a run in each. */
class PairLoop extends LoopWriter implements Pair {
  private final boolean handsOn;
  private final Map<Integer, Real> quantities = new HashMap<>();
  private final Set<String> historyLocals = new LinkedHashSet<>();

  /**
   * With {@code handsOn}, it leaves its quantities in the scratch for later loops. Only a fused
   * loop is long enough to need pipelining.
   */
  PairLoop(KernelSpec spec, Layout layout, boolean handsOn, SourceNames names) {
    super(spec, layout, !handsOn && layout != Layout.SCALAR ? 1 : 0, names);
    this.handsOn = handsOn;
  }

  @Override
  public Vec get(ContactQuantity quantity, int size) {
    return Vec.of(size, k -> quantities.computeIfAbsent(quantity.column() + k, this::column));
  }

  Real column(int column) {
    return tape.read(tape.load("scratch", inScratch(column)));
  }

  void setColumn(int column, Real value) {
    body.write(tape.store("scratch", inScratch(column), "$"), value);
  }

  @Override
  public void set(ContactQuantity quantity, Vec value) {
    for (int k = 0; k < value.size(); k++) {
      quantities.put(quantity.column() + k, value.get(k));
      if (handsOn) {
        setColumn(quantity.column() + k, value.get(k));
      }
    }
  }

  /** From one of the pair list's arrays. */
  private Real listed(String array) {
    return tape.read(
        layout == Layout.PAIRS_IN_LANES ? tape.load(array, "p#") : tape.broadcast(array + "[p#]"));
  }

  @Override
  public Vec base(int dimension) {
    return Vec.of(dimension, axis -> listed("base" + axis));
  }

  @Override
  public Real contactDistance() {
    return listed("contactDistance");
  }

  @Override
  public Real radius() {
    return listed("radius");
  }

  @Override
  public Real asymmetry() {
    return listed("asymmetry");
  }

  private String historyAt(HistoryVariable variable, int part) {
    String name = variable.name();
    if (part >= spec.history().of(name).size()) {
      throw new IllegalStateException(name + " is not in the history that " + spec + " declares");
    }
    addresses.put(name + "Field", "spec.history().of(\"%s\").start()".formatted(name));
    historyLocals.add(
        "int %1$s%2$d = lanes.pairs.historyAt(0, %1$sField + %2$d)%3$s;"
            .formatted(name, part, plusLane));
    return name + part + " + p#" + perPair();
  }

  /** The factor from a pair to its place in the history. */
  private String perPair() {
    return switch (layout) {
      case SCALAR -> " * width";
      case RUNS_IN_LANES -> " * WIDTH";
      case PAIRS_IN_LANES -> "";
    };
  }

  @Override
  public Vec history(HistoryVariable variable, int size) {
    return Vec.of(size, k -> tape.read(tape.load("history", historyAt(variable, k))));
  }

  @Override
  public void setHistory(HistoryVariable variable, Vec value) {
    for (int k = 0; k < value.size(); k++) {
      body.write(
          tape.store(tape.vectors ? "history" : "updated", historyAt(variable, k), "$"),
          value.get(k));
    }
  }

  private Vec of(String grain, Field field) {
    return Vec.of(field.size(), k -> tape.read(tape.load("state", at(grain, field, k))));
  }

  @Override
  public Vec difference(Field field) {
    return of("i#", field).minus(of("j#", field));
  }

  @Override
  public Vec sum(Field field) {
    return of("i#", field).plus(of("j#", field));
  }

  @Override
  public void addOpposite(Field field, Vec onFirst) {
    add("i#", field, onFirst, false);
    add("j#", field, onFirst, true);
  }

  @Override
  public void add(Field field, Vec onFirst, Vec onSecond) {
    add("i#", field, onFirst, false);
    add("j#", field, onSecond, false);
  }

  void add(String grain, Field field, Vec value, boolean minus) {
    String plus = tape.vectors ? (minus ? ".sub($)" : ".add($)") : (minus ? " - $" : " + $");
    for (int k = 0; k < field.size(); k++) {
      String index = at(grain, field, k);
      body.write(tape.store("state", index, tape.load("state", index) + plus), value.get(k));
    }
  }

  /** Whether it would compute the same if its vectors held other pairs of other runs. */
  final boolean servesEveryLayout() {
    return !hasTotals()
        && !Pattern.compile("\\[p\\d]|\\b[ij]\\d \\+").matcher(body.loop("", "")).find();
  }

  @Override
  String methods() {
    return method("run");
  }

  /** At the end of a block, stage 0 of a pipeline reads ahead, and its results are dropped. */
  final String method(String name) {
    List<String> locals = new ArrayList<>(List.of("double[] state = lanes.state;"));
    for (String array : List.of("history", "contactDistance", "radius", "asymmetry")) {
      locals.add("double[] %1$s = lanes.pairs.%1$s;".formatted(array));
    }
    for (int axis = 0; axis < 3; axis++) {
      locals.add("double[] base%1$d = lanes.pairs.base[%1$d];".formatted(axis));
    }
    locals.add("int[] first = lanes.pairs.first;");
    locals.add("int[] second = lanes.pairs.second;");
    locals.add("int width = lanes.width();");
    locals.addAll(historyLocals);

    boolean readsGrains = Pattern.compile("\\bi\\d \\+").matcher(body.loop("", "")).find();
    String grains =
        readsGrains ? "\n  int i0 = first[p0]@, j0 = second[p0]@;".replace("@", plusLane) : "";
    if (body.lastStage == 0) {
      return method(name, locals, overRows() + grains, "");
    }
    locals.addAll(
        List.of("int row1 = 0;", "int p1 = from;", "int i1 = first[from], j1 = second[from];"));
    String head =
        "for (; row1 < to - from; row1 += @) {\n  p1 = from + row1;\n  int row0 = row1 + @, p0 = p1 + @;"
            .replace("@", rowStep());
    return method(name, locals, head + grains, readsGrains ? "  i1 = i0;\n  j1 = j0;\n" : "");
  }
}
