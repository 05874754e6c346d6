package org.shearsweep.engine.internal.generator;

import java.util.HashMap;
import java.util.Map;
import org.shearsweep.engine.internal.kernel.Fields;
import org.shearsweep.engine.internal.kernel.Fields.Field;
import org.shearsweep.engine.internal.kernel.Stepper;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.Vec;

/**
 * A loop over the pairs of a single run, a pair in each lane. Plain loops gather what the law needs
 * into columns and scatter the forces back, since gather instructions are no faster and a vector
 * scatter would change the order of the sums.
 */
final class GatheringLoop extends PairLoop {
  private final PairLoop gather;
  private final PairLoop scatter;

  /** Where in the scratch each gathered or scattered value stands. */
  private final Map<Real, Integer> columns = new HashMap<>();

  GatheringLoop(Fields fields) {
    super(fields, true, 0, "%d", "");
    gather = plain(fields);
    scatter = plain(fields);
  }

  @Override
  public Real dial(int dial) {
    return tape.fixed(tape.spread("state[lanes.dial(" + dial + ")]"));
  }

  @Override
  Real listed(String array) {
    return tape.read(tape.load(array, "p#"));
  }

  @Override
  public Vec difference(Field field) {
    return handed(gather.difference(field), gather, this);
  }

  @Override
  public Vec sum(Field field) {
    return handed(gather.sum(field), gather, this);
  }

  @Override
  void add(String grain, Field field, Vec value, boolean minus) {
    scatter.add(grain, field, handed(Vec.of(field.size(), value::get), this, scatter), minus);
  }

  private Vec handed(Vec value, Loop writer, Loop reader) {
    return Vec.of(
        value.size(),
        k -> {
          int next = columns.size();
          int column = columns.computeIfAbsent(value.get(k), unused -> next);
          String index = "PADDING + " + column * Stepper.SCRATCH_PAIRS + " + p# - from";
          if (column == next) {
            writer.body.write(writer.tape.store("scratch", index, "$"), value.get(k));
          }
          return reader.tape.read(reader.tape.load("scratch", index));
        });
  }

  /** The last vector may reach into the list's overhang, where nothing touches. */
  @Override
  String method(String signature) {
    String parameters = "(Lanes lanes, int from, int to, double[] scratch)";
    return """
        %s {
          double[] scratch = scratch();
          for (int start = from; start < to; start += SCRATCH_PAIRS) {
            int end = Math.min(to, start + SCRATCH_PAIRS);
            gather(lanes, start, end, scratch);
            law(lanes, start, end, scratch);
            scatter(lanes, start, end, scratch);
          }
        }
        %sstatic void law%s {
        %s}
        %s"""
        .formatted(
            signature,
            gather.method("static void gather" + parameters),
            parameters,
            (locals() + body.loop("for (int p0 = from; p0 < to; p0 += WIDTH) {", "")).indent(2),
            scatter.method("static void scatter" + parameters));
  }
}
