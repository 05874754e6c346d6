package org.shearsweep.job.tables;

import java.util.List;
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
  /** What a parameter's column is called in a table where a value has its name. */
  private static final List<String> RENAMED =
      Parameter.ALL.stream().map(p -> p.key() + "_set").toList();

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

  public boolean has(Column<?> column) {
    return group.getType().containsField(column.name());
  }

  public boolean has(Parameter parameter) {
    return group.getType().containsField(parameter.key());
  }

  /** A Double, Long, Boolean or String. */
  public @Nullable Object cell(Column<?> column) {
    return named(column.name());
  }

  public @Nullable Object cell(Parameter parameter) {
    String renamed = RENAMED.get(parameter.ordinal());
    return named(group.getType().containsField(renamed) ? renamed : parameter.key());
  }

  /** NaN for null. */
  public double number(Column<? extends Number> column) {
    return cell(column) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** The value as a {@link Run} has it, so a choice is its index, and a boolean 0 or 1. */
  public double number(Parameter parameter) {
    Object cell = cell(parameter);
    if (cell instanceof String text) {
      int choice = parameter.domain().choices().indexOf(text);
      return choice >= 0 ? choice : Double.NaN;
    }
    return cell instanceof Number number
        ? number.doubleValue()
        : cell instanceof Boolean flag ? (flag ? 1 : 0) : Double.NaN;
  }

  public boolean isTrue(Column<Boolean> column) {
    return Boolean.TRUE.equals(cell(column));
  }

  /** For people to read; empty for null. */
  public String text(Column<?> column) {
    return shown(cell(column));
  }

  public String text(Parameter parameter) {
    return shown(cell(parameter));
  }

  /** Empty unless the row is of one run. */
  public String runId() {
    return shown(named(Table.RUN_ID));
  }

  /** Empty unless its packing or its sieve curve came from a file. */
  public String packingHash() {
    return shown(named(Table.PACKING_HASH));
  }

  public GrainSystem system() {
    return GrainSystem.of(text(Parameter.SYSTEM));
  }

  private static String shown(@Nullable Object cell) {
    return cell instanceof Double number ? NumberFormat.exact(number) : Objects.toString(cell, "");
  }

  private @Nullable Object named(String column) {
    if (!group.getType().containsField(column)) {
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
}
