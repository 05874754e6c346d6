package org.shearsweep.job.tables;

import java.io.IOException;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.jspecify.annotations.Nullable;
import org.shearsweep.job.store.Storage;
import org.shearsweep.job.store.StorageException;
import org.shearsweep.job.sweep.Run;

/**
 * Writes one Parquet file of a table under a temporary name, for {@link Part} to publish.
 *
 * @param <S> what a row's values are taken from
 */
final class TableWriter<S> {
  /** A task writes several tables at once, and holds a row group of each. */
  private static final long ROW_GROUP_BYTES = 16 << 20;

  private record Cell<S>(int position, Function<S, ? extends @Nullable Object> value) {}

  private final Table table;
  private final int part;
  private final List<Cell<Run>> keys;
  private final List<Cell<S>> values;
  private final Storage.Draft draft;
  private final ParquetWriter<@Nullable Object[]> parquet;
  private final @Nullable Object[] row;

  TableWriter(Storage storage, Columns<S> columns, int part) {
    table = Table.of(columns);
    this.part = part;
    keys = cells(table.keyCells);
    values = cells(columns);
    draft = storage.new Draft(table.file(part));
    row = new Object[table.columns().size()];
    try {
      parquet =
          new Builder(new DraftFile(draft), table)
              .withConf(fastCompression())
              // Snappy loads a library from the temporary folder, which may be mounted noexec.
              .withCompressionCodec(CompressionCodecName.GZIP)
              .withRowGroupSize(ROW_GROUP_BYTES)
              .build();
    } catch (IOException e) {
      throw new StorageException(
          "cannot write " + storage.show(table.file(part)) + ": " + e.getMessage());
    }
  }

  private static Configuration fastCompression() {
    Configuration settings = new Configuration(false);
    settings.set("zlib.compress.level", "BEST_SPEED");
    return settings;
  }

  private <T> List<Cell<T>> cells(Columns<T> columns) {
    List<Column<?>> all = table.columns();
    return columns.cells.entrySet().stream()
        .map(cell -> new Cell<T>(all.indexOf(cell.getKey()), cell.getValue()))
        .toList();
  }

  /** Sets the run, or the family, that the next rows are of. */
  TableWriter<S> of(Run run) {
    fill(keys, run);
    return this;
  }

  void add(S source) {
    fill(values, source);
    draft.write(out -> parquet.write(row));
  }

  /** A row for each item, numbered from 1. */
  <T> void addNumbered(List<T> items, BiFunction<Integer, T, S> source) {
    for (int k = 0; k < items.size(); k++) {
      add(source.apply(k + 1, items.get(k)));
    }
  }

  private <T> void fill(List<Cell<T>> cells, T source) {
    for (Cell<T> cell : cells) {
      row[cell.position] = RowWriteSupport.encoded(cell.value.apply(source));
    }
  }

  Part finish() {
    draft.write(out -> parquet.close());
    return new Part(table.file(part), draft.name());
  }

  private record DraftFile(Storage.Draft draft) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSizeHint) {
      return HadoopStreams.wrap(draft.stream());
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSizeHint) {
      return create(blockSizeHint);
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }

  private static final class Builder extends ParquetWriter.Builder<@Nullable Object[], Builder> {
    private final Table table;

    Builder(OutputFile file, Table table) {
      super(file);
      this.table = table;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    @SuppressWarnings("deprecation") // Its replacement is newer than Spark 3.5's Parquet.
    protected WriteSupport<@Nullable Object[]> getWriteSupport(Configuration configuration) {
      return new RowWriteSupport(table);
    }
  }
}
