package org.shearsweep.job.tables;

import java.util.Objects;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.jspecify.annotations.Nullable;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/** A row read from a table. A column that an older table lacks reads as null. */
public final class Row {
  private final Group group;

  Row(Group group) {
    this.group = group;
  }

  /** The row that a {@link TableWriter} would write. */
  static <S> Row of(Run run, Columns<S> values, S source) {
    Table table = Table.of(values);
    Row row = new Row(new SimpleGroup(RowWriteSupport.schema(table)));
    table.keyCells.cells.forEach((column, cell) -> row.set(column, cell.apply(run)));
    values.cells.forEach((column, cell) -> row.set(column, cell.apply(source)));
    return row;
  }

  private void set(Column<?> column, @Nullable Object cell) {
    if (cell != null && RowWriteSupport.isDefined(cell)) {
      switch (column.type()) {
        case REAL -> group.add(column.name(), (Double) cell);
        case INTEGER -> group.add(column.name(), ((Number) cell).longValue());
        case BOOLEAN -> group.add(column.name(), (Boolean) cell);
        case TEXT -> group.add(column.name(), (String) cell);
      }
    }
  }

  public boolean has(Parameter parameter) {
    return has(parameter.key());
  }

  public boolean has(Column<?> column) {
    return has(column.name());
  }

  public @Nullable Object cell(Column<?> column) {
    return cell(column.name());
  }

  public @Nullable Object cell(Parameter parameter) {
    return cell(parameter.key());
  }

  /** NaN for null. */
  public double number(Column<? extends Number> column) {
    return number(column.name());
  }

  public boolean isTrue(Column<Boolean> column) {
    return isTrue(column.name());
  }

  public String text(Column<?> column) {
    return text(column.name());
  }

  public String text(Parameter parameter) {
    return text(parameter.key());
  }

  /** Empty unless the row is of one run. */
  public String runId() {
    return text(Table.RUN_ID);
  }

  /** Empty unless its packing or its sieve curve came from a file. */
  public String packingHash() {
    return text(Table.PACKING_HASH);
  }

  public boolean has(String column) {
    return group.getType().containsField(column);
  }

  /** A Double, Long, Boolean or String. */
  public @Nullable Object cell(String column) {
    if (!has(column)) {
      return null;
    }
    int field = group.getType().getFieldIndex(column);
    if (group.getFieldRepetitionCount(field) == 0) {
      return null;
    }
    return switch (group.getType().getType(field).asPrimitiveType().getPrimitiveTypeName()) {
      case DOUBLE -> group.getDouble(field, 0);
      case INT64 -> group.getLong(field, 0);
      case BOOLEAN -> group.getBoolean(field, 0);
      default -> group.getString(field, 0);
    };
  }

  /** NaN for null; a boolean is 0 or 1. */
  public double number(String column) {
    Object cell = cell(column);
    return cell instanceof Number number
        ? number.doubleValue()
        : cell instanceof Boolean flag ? (flag ? 1 : 0) : Double.NaN;
  }

  public double number(Parameter parameter) {
    int choice = parameter.domain().choices().indexOf(text(parameter.key()));
    return choice >= 0 ? choice : number(parameter.key());
  }

  public boolean isTrue(String column) {
    return Boolean.TRUE.equals(cell(column));
  }

  /** For people to read; empty for null. */
  public String text(String column) {
    Object cell = cell(column);
    return cell instanceof Double number ? NumberFormat.exact(number) : Objects.toString(cell, "");
  }

  public GrainSystem system() {
    return GrainSystem.of(text(Parameter.SYSTEM.key()));
  }
}
