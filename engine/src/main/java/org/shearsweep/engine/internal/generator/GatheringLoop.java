package org.shearsweep.engine.internal.generator;

import java.util.HashMap;
import java.util.Map;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.kernel.GatheringStepper;
import org.shearsweep.engine.internal.kernel.TransposingGather;
import org.shearsweep.engine.internal.lanes.Field;
import org.shearsweep.engine.internal.lanes.LaneSlot;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.Vec;

/**
 * A loop over the pairs of a single run, a pair in each lane. Plain loops gather what the law needs
 * into columns and scatter the forces back, since gather instructions are slower and a vector
 * scatter would change the order of the sums.
 */
final class GatheringLoop extends PairLoop {
  private static final String PARAMETERS =
      "Lanes lanes, int from, int to, double[] scratch, int origin";

  private final PairLoop gather;
  private final PairLoop scatter;

  /** What is left to gather after {@link TransposingGather}. */
  private final PairLoop rest;

  /** Where in the scratch each gathered or scattered value stands. */
  private final Map<Real, Integer> columns = new HashMap<>();

  GatheringLoop(KernelSpec spec, SourceNames names) {
    super(spec, names, true, 0, "%d", "");
    gather = scalar(spec, names);
    scatter = scalar(spec, names);
    rest = scalar(spec, names);
    // Every law needs these, and they must be the first columns.
    difference(spec.fields().position());
    difference(spec.fields().velocity());
  }

  @Override
  public Real slot(LaneSlot slot) {
    return tape.slot(tape.broadcast("state[" + at(slot) + "]"), slot);
  }

  @Override
  Real listed(String array) {
    return tape.read(tape.load(array, "p#"));
  }

  @Override
  public Vec difference(Field field) {
    return gathered(gather.difference(field), rest.difference(field));
  }

  @Override
  public Vec sum(Field field) {
    return gathered(gather.sum(field), rest.sum(field));
  }

  private Vec gathered(Vec value, Vec inRest) {
    return Vec.of(
        value.size(),
        k -> {
          if (!columns.containsKey(value.get(k)) && columns.size() >= TransposingGather.FIELDS) {
            write(rest, columns.size(), inRest.get(k));
          }
          return viaScratch(value.get(k), gather, this);
        });
  }

  @Override
  void add(String grain, Field field, Vec value, boolean minus) {
    scatter.add(
        grain, field, Vec.of(field.size(), k -> viaScratch(value.get(k), this, scatter)), minus);
  }

  /** The scatter loop adds the terms up, in the order of the pairs. */
  @Override
  public void addTo(LaneSlot total, Real value) {
    scatter.addTo(total, viaScratch(value, this, scatter));
  }

  /** Passes a value from one loop to another, through a column of the scratch. */
  private Real viaScratch(Real value, Loop writer, Loop reader) {
    int next = columns.size();
    int column = columns.computeIfAbsent(value, unused -> next);
    if (column == next) {
      write(writer, column, value);
    }
    return reader.tape.read(reader.tape.load("scratch", index(column)));
  }

  private static void write(Loop writer, int column, Real value) {
    writer.body.write(writer.tape.store("scratch", index(column), "$"), value);
  }

  private static String index(int column) {
    if (column >= GatheringStepper.SCRATCH_COLUMNS) {
      throw new IllegalStateException("this loop needs more than GatheringStepper.SCRATCH_COLUMNS");
    }
    return "PADDING + " + column * GatheringStepper.SCRATCH_PAIRS + " + p# - origin";
  }

  /** Its parts, which {@link GatheringStepper} calls in turn. */
  @Override
  String forceMethods() {
    String law = locals() + body.loop("for (int p0 = from; p0 < to; p0 += WIDTH) {", "");
    return gather.method("void gatherAll(" + PARAMETERS + ")")
        + rest.method("void gatherRest(" + PARAMETERS + ")")
        + "void law(%s) {\n%s}\n".formatted(PARAMETERS, law.indent(2))
        + scatter.method("void scatter(" + PARAMETERS + ", int[] first, int[] second)", "");
  }
}
