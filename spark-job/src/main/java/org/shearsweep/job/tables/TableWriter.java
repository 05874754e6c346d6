package org.shearsweep.job.tables;

import java.io.IOException;
import java.util.List;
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

/** Writes one Parquet file of a table under a temporary name, for {@link Part} to publish. */
final class TableWriter {
  /** A task writes several tables at once, and holds a row group of each. */
  private static final long ROW_GROUP_BYTES = 16 << 20;

  private final Table table;
  private final int part;
  private final int[] valuePositions;
  private final Storage.Draft draft;
  private final ParquetWriter<@Nullable Object[]> parquet;
  private final @Nullable Object[] row;

  TableWriter(Storage storage, Table table, int part) {
    this.table = table;
    this.part = part;
    valuePositions = table.valueColumns().stream().mapToInt(table.columns()::indexOf).toArray();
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

  /** Sets the run, or the family, that the next rows are of. */
  TableWriter of(Run run) {
    return of(table.identify(run));
  }

  /** Sets the leading cells, which the next rows share. */
  TableWriter of(List<@Nullable Object> cells) {
    for (int c = 0; c < cells.size(); c++) {
      row[c] = RowWriteSupport.encoded(cells.get(c));
    }
    return this;
  }

  /** A row, with values in the order of the table's columns. */
  void add(@Nullable Object... values) {
    if (values.length != table.valueColumns().size()) {
      throw new IllegalArgumentException(values.length + " values for " + table.valueColumns());
    }
    for (int v = 0; v < values.length; v++) {
      row[valuePositions[v]] = RowWriteSupport.encoded(values[v]);
    }
    draft.write(out -> parquet.write(row));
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
