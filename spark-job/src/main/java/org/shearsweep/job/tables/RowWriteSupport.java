package org.shearsweep.job.tables;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;
import org.shearsweep.job.store.EntryFile;

/** Hands rows of cells to Parquet. A number that is not finite is undefined, and becomes null. */
final class RowWriteSupport extends WriteSupport<@Nullable Object[]> {
  private final Table table;
  private final List<Column<?>> columns;
  private @Nullable RecordConsumer consumer;

  RowWriteSupport(Table table) {
    this.table = table;
    columns = table.columns();
  }

  @Override
  @SuppressWarnings("deprecation") // Its replacement is newer than Spark 3.5's Parquet.
  public WriteContext init(Configuration configuration) {
    return new WriteContext(
        schema(table), Map.of("shearsweep.format", String.valueOf(EntryFile.FORMAT)));
  }

  static MessageType schema(Table table) {
    return new MessageType(
        table.key(), table.columns().stream().map(RowWriteSupport::field).toList());
  }

  private static Type field(Column<?> column) {
    return switch (column.type()) {
      case REAL -> Types.optional(PrimitiveTypeName.DOUBLE).named(column.name());
      case INTEGER -> Types.optional(PrimitiveTypeName.INT64).named(column.name());
      case BOOLEAN -> Types.optional(PrimitiveTypeName.BOOLEAN).named(column.name());
      case TEXT ->
          Types.optional(PrimitiveTypeName.BINARY)
              .as(LogicalTypeAnnotation.stringType())
              .named(column.name());
    };
  }

  @Override
  public void prepareForWrite(RecordConsumer recordConsumer) {
    consumer = recordConsumer;
  }

  /**
   * Converts text to Parquet's bytes, which the caller can then reuse for all the rows of a run.
   */
  static @Nullable Object encoded(@Nullable Object cell) {
    return cell instanceof String text ? Binary.fromString(text) : cell;
  }

  static boolean isDefined(Object cell) {
    return !(cell instanceof Double number) || Double.isFinite(number);
  }

  @Override
  public void write(@Nullable Object[] cells) {
    RecordConsumer out = requireNonNull(consumer);
    out.startMessage();
    for (int c = 0; c < cells.length; c++) {
      Object cell = cells[c];
      if (cell == null || !isDefined(cell)) {
        continue;
      }
      Column<?> column = columns.get(c);
      out.startField(column.name(), c);
      switch (column.type()) {
        case REAL -> out.addDouble((Double) cell);
        case INTEGER -> out.addLong(((Number) cell).longValue());
        case BOOLEAN -> out.addBoolean((Boolean) cell);
        case TEXT -> out.addBinary((Binary) cell);
      }
      out.endField(column.name(), c);
    }
    out.endMessage();
  }
}
