package org.shearsweep.engine.internal.generator;

import static java.util.stream.Collectors.joining;

import java.util.stream.IntStream;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.equations.Pair;
import org.shearsweep.engine.internal.lanes.Field;
import org.shearsweep.engine.internal.lanes.LaneSlot;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.Vec;

/** A loop over pairs that works on the state directly: on one lane, or on a run in each. */
class PairLoop extends Loop implements Pair {
  private static final String GRAINS =
      "int[] first = lanes.pairs.first, second = lanes.pairs.second;\n";

  private final String lane;
  private final int lastStage;

  PairLoop(
      KernelSpec spec,
      SourceNames names,
      boolean vectors,
      int lastStage,
      String offset,
      String lane) {
    super(spec, new LoopBody(vectors, lastStage, names), offset + lane);
    this.lane = lane;
    this.lastStage = lastStage;
  }

  /** Without vectors, on the only lane. */
  static PairLoop scalar(KernelSpec spec, SourceNames names) {
    return new PairLoop(spec, names, false, 0, offset(Layout.SCALAR), "");
  }

  @Override
  public Real slot(LaneSlot slot) {
    return tape.slot(tape.load("state", at(slot) + lane), slot);
  }

  /** From one of the pair list's arrays. */
  Real listed(String array) {
    return tape.read(tape.broadcast(array + "[p#]"));
  }

  @Override
  public Vec base() {
    return Vec.of(spec.fields().dimension(), axis -> listed("base" + axis));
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

  private String historyAt(int part) {
    return "PADDING + p# * RUNS" + (part == 0 ? "" : " + " + part + " * historyStride") + lane;
  }

  @Override
  public Vec history(Field field) {
    return Vec.of(field.size(), k -> tape.read(tape.load("history", historyAt(field.start() + k))));
  }

  @Override
  public void setHistory(Field field, Vec value) {
    for (int k = 0; k < field.size(); k++) {
      body.write(tape.store("history", historyAt(field.start() + k), "$"), value.get(k));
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

  /** The arrays, as locals. */
  final String locals() {
    return """
        double[] state = lanes.state, history = lanes.pairs.history;
        double[] contactDistance = lanes.pairs.contactDistance, radius = lanes.pairs.radius;
        double[] asymmetry = lanes.pairs.asymmetry;
        int historyStride = lanes.pairs.historyStride;
        """
        + IntStream.range(0, spec.fields().dimension())
            .mapToObj(axis -> "double[] base%d = lanes.pairs.base[%d];\n".formatted(axis, axis))
            .collect(joining());
  }

  /** The methods that apply the law to some pairs. */
  String forceMethods() {
    return method("void addForces(Lanes lanes, int from, int to)");
  }

  final String method(String signature) {
    return method(signature, GRAINS);
  }

  /** Until the pipeline has filled, its later stages work on a dummy pair. */
  final String method(String signature, String moreLocals) {
    String iteration = body.loop("", "");
    StringBuilder start = new StringBuilder();
    StringBuilder grains = new StringBuilder();
    StringBuilder toNextStage = new StringBuilder();
    for (int stage = lastStage; stage >= 0; stage--) {
      if (stage > 0) {
        start.append("int p%d = lanes.pairs.count;\n".formatted(stage));
        toNextStage.append("  p%d = p%d;\n".formatted(stage, stage - 1));
      }
      if (iteration.contains("i" + stage + " + ")) {
        grains.append("\n  int i# = first[p#], j# = second[p#];".replace("#", "" + stage));
      }
    }
    String head = "for (int p0 = from; p0 < to + %d; p0++) {%s".formatted(lastStage, grains);
    return signature
        + " {\n"
        + (locals() + moreLocals + start + loop(head, toNextStage.toString())).indent(2)
        + "}\n";
  }
}
