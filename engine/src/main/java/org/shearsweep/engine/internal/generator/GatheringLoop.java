package org.shearsweep.engine.internal.generator;

import java.util.HashMap;
import java.util.Map;
import org.shearsweep.engine.internal.equations.ContactQuantity;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.lanes.Field;
import org.shearsweep.engine.internal.lanes.LaneSlot;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.Vec;

/**
 * A loop over the pairs of a single run, a pair in each lane. Plain loops gather what it needs of
 * the grains into columns, and scatter its results back, since gather instructions are slower and a
 * vector scatter would change the order of the sums.
 */
final class GatheringLoop extends PairLoop {
  private final PairLoop gather;
  private final PairLoop scatter;

  /** The column of each value that is in the scratch, whichever of the loops has put it there. */
  private final Map<Real, Integer> columns = new HashMap<>();

  private int nextColumn = ContactQuantity.COLUMNS;

  GatheringLoop(KernelSpec spec, boolean handsOn, SourceNames names) {
    super(spec, Layout.PAIRS_IN_LANES, handsOn, names);
    gather = new PairLoop(spec, Layout.SCALAR, false, names);
    scatter = new PairLoop(spec, Layout.SCALAR, false, names);
    gather.plusLane = "";
    scatter.plusLane = "";
  }

  @Override
  Real column(int column) {
    Real value = super.column(column);
    columns.put(value, column);
    return value;
  }

  @Override
  void setColumn(int column, Real value) {
    super.setColumn(column, value);
    columns.put(value, column);
  }

  @Override
  public Vec difference(Field field) {
    return gather.difference(field).map(value -> viaScratch(value, gather, this));
  }

  @Override
  public Vec sum(Field field) {
    return gather.sum(field).map(value -> viaScratch(value, gather, this));
  }

  @Override
  void add(String grain, Field field, Vec value, boolean minus) {
    scatter.add(
        grain, field, Vec.of(field.size(), k -> viaScratch(value.get(k), this, scatter)), minus);
  }

  /** The scatter loop adds the terms up in the pairs' order, and stops before the dummy pairs. */
  @Override
  public void addTo(LaneSlot total, Real value) {
    scatter.addTo(total, viaScratch(value, this, scatter));
  }

  /** Passes a value from one loop to another, through a column of the scratch. */
  private Real viaScratch(Real value, PairLoop writer, PairLoop reader) {
    Integer column = columns.get(value);
    if (column == null) {
      column = nextColumn++;
      columns.put(value, column);
      writer.setColumn(column, value);
    }
    return reader.column(column);
  }

  @Override
  String methods() {
    return inTurn(
        gather.body.isEmpty() ? "" : gather.method("gather"),
        method("compute"),
        scatter.body.isEmpty() ? "" : scatter.method("scatter"));
  }
}
