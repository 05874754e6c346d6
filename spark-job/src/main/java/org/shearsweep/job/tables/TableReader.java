package org.shearsweep.job.tables;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.filter2.compat.FilterCompat;
import org.apache.parquet.filter2.predicate.FilterApi;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.api.InitContext;
import org.apache.parquet.hadoop.api.ReadSupport;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.shearsweep.job.store.Storage;
import org.shearsweep.job.store.StorageException;
import org.shearsweep.job.sweep.BadInputException;

/** Streams the rows of a directory's tables, without Spark. */
public record TableReader(Storage storage) {
  public boolean has(Table table) {
    return !table.files(storage).isEmpty();
  }

  /** Refuses a directory whose first run has not ended, or that is older than the table. */
  public TableReader requiring(Table table) {
    if (!has(table)) {
      throw new BadInputException(
          storage.show("")
              + " has no table "
              + table.key()
              + " yet; 'shearsweep run' writes the tables when it ends, and adds any that an older version did not have");
    }
    return this;
  }

  public void forEach(Table table, Consumer<Row> action) {
    read(table, FilterCompat.NOOP, column -> true, Long.MAX_VALUE, action);
  }

  /** With only the id of each run and these columns. Parquet skips the rest. */
  public void forEach(Table table, List<Column<?>> columns, Consumer<Row> action) {
    Set<String> names = columns.stream().map(Column::name).collect(Collectors.toSet());
    read(
        table,
        FilterCompat.NOOP,
        name -> name.equals(Table.RUN_ID) || names.contains(name),
        Long.MAX_VALUE,
        action);
  }

  public List<Row> first(Table table, int count) {
    List<Row> rows = new ArrayList<>();
    read(table, FilterCompat.NOOP, column -> true, count, rows::add);
    return rows;
  }

  /** Only these runs' rows, with their ids and these columns. Parquet skips the rest. */
  public void forRuns(
      Table table, Set<String> runIds, List<Column<?>> columns, Consumer<Row> action) {
    Set<String> names = columns.stream().map(Column::name).collect(Collectors.toSet());
    if (!runIds.isEmpty()) {
      Set<Binary> ids = runIds.stream().map(Binary::fromString).collect(Collectors.toSet());
      read(
          table,
          FilterCompat.get(FilterApi.in(FilterApi.binaryColumn(Table.RUN_ID), ids)),
          column -> column.equals(Table.RUN_ID) || names.contains(column),
          Long.MAX_VALUE,
          action);
    }
  }

  private void read(
      Table table,
      FilterCompat.Filter filter,
      Predicate<String> columns,
      long most,
      Consumer<Row> action) {
    long left = most;
    for (String file : table.files(storage)) {
      try (ParquetReader<Group> reader =
          new Builder(new StoredFile(storage, file), columns)
              .withFilter(filter)
              .usePageChecksumVerification()
              .build()) {
        for (Group group = next(reader); group != null && left-- > 0; group = next(reader)) {
          action.accept(new Row(group));
        }
      } catch (IOException e) {
        throw new StorageException(
            "cannot read "
                + storage.show(file)
                + " ("
                + e.getMessage()
                + "); 'shearsweep run' writes the tables anew from the stored runs");
      }
    }
  }

  /**
   * Parquet reports a damaged file by various unchecked exceptions. A LinkageError comes from
   * release 1's tables, which need Snappy's native library, if that cannot be loaded.
   */
  private static @Nullable Group next(ParquetReader<Group> reader) throws IOException {
    try {
      return reader.read();
    } catch (RuntimeException | LinkageError e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private record StoredFile(Storage storage, String name) implements InputFile {
    @Override
    public long getLength() {
      return storage.length(name);
    }

    @Override
    public SeekableInputStream newStream() {
      return HadoopStreams.wrap(storage.open(name));
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private static final class Builder extends ParquetReader.Builder<Group> {
    private final Predicate<String> columns;

    Builder(InputFile file, Predicate<String> columns) {
      super(file);
      this.columns = columns;
    }

    @Override
    protected ReadSupport<Group> getReadSupport() {
      return new GroupReadSupport() {
        @Override
        public ReadContext init(InitContext context) {
          MessageType all = context.getFileSchema();
          List<Type> fields =
              all.getFields().stream().filter(field -> columns.test(field.getName())).toList();
          return new ReadContext(new MessageType(all.getName(), fields));
        }
      };
    }
  }
}
