package org.shearsweep.job.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;
import org.shearsweep.job.report.families.Families;
import org.shearsweep.job.report.families.FamilyReader;
import org.shearsweep.job.report.paths.PathFamily;
import org.shearsweep.job.report.paths.PathReader;
import org.shearsweep.job.report.summary.ResultSummary;
import org.shearsweep.job.report.summary.SummarySelection;
import org.shearsweep.job.report.warnings.WarningLog;
import org.shearsweep.job.store.Storage;
import org.shearsweep.job.tables.Column;
import org.shearsweep.job.tables.Table;
import org.shearsweep.job.tables.TableReader;

/**
 * Tables written from text, to test the report's rules without computing anything. Cells are given
 * as in "mu=0.1,0.2 gamma0=1e-6", which makes a row for each combination; "-" is null. Text is
 * URL-encoded.
 */
public final class MadeUpTables {
  /** A settled run of the paper's disks, and its mean. Each table takes the columns that it has. */
  private static final String USUAL =
      "system=disordered phi=0.87 mu=0.1 omega=0 gamma0=1e-6 seed=1 cycles=10 jammed=true"
          + " cycles_run=10 drift=0 limit_error=0 g_storage=0.3 g_loss=0.01 g_storage_limit=0.3"
          + " g_loss_limit=0.01 kt=1 tolerance=0 ";

  private final Path directory;
  private final Map<Table, List<Map<String, String>>> rows = new EnumMap<>(Table.class);

  /** They go into a new folder of this one. */
  public MadeUpTables(Path parent) throws IOException {
    directory = Files.createTempDirectory(parent, "tables");
  }

  /** Rows of {@code moduli}. Those of seed 1 stand in {@code ensemble} as the means. */
  public MadeUpTables runs(String cells) {
    add(Table.MODULI, cells);
    for (Map<String, String> run : expand(cells)) {
      for (String modulus : List.of("g_storage", "g_loss", "g_storage_limit", "g_loss_limit")) {
        run.put(modulus + "_mean", run.get(modulus));
      }
      if ("1".equals(run.get("seed"))) {
        rowsOf(Table.ENSEMBLE).add(run);
      }
    }
    return this;
  }

  public MadeUpTables add(Table table, String cells) {
    for (Map<String, String> row : expand(cells)) {
      row.putIfAbsent("run_id", table.key() + rowsOf(table).size());
      rowsOf(table).add(row);
    }
    return this;
  }

  private List<Map<String, String>> rowsOf(Table table) {
    return rows.computeIfAbsent(table, key -> new ArrayList<>());
  }

  private static List<Map<String, String>> expand(String cells) {
    Map<String, String> given = new LinkedHashMap<>();
    for (String cell : StringUtils.split(USUAL + cells)) {
      given.put(StringUtils.substringBefore(cell, "="), StringUtils.substringAfter(cell, "="));
    }
    List<Map<String, String>> all = List.of(Map.of());
    for (Map.Entry<String, String> cell : given.entrySet()) {
      List<Map<String, String>> longer = new ArrayList<>();
      for (Map<String, String> row : all) {
        for (String value : StringUtils.split(cell.getValue(), ',')) {
          longer.add(new HashMap<>(row));
          longer.get(longer.size() - 1).put(cell.getKey(), value);
        }
      }
      all = longer;
    }
    all.forEach(row -> row.putIfAbsent("prepare_mu", row.get("mu")));
    return all;
  }

  /** Writes the tables, and so can be called only once; so can the methods below. */
  public TableReader reader() {
    // Without this table, its rows would be derived from a store.
    rowsOf(Table.SOIL_CURVES);
    rows.forEach(this::write);
    return new TableReader(new Storage(directory.toString(), new Configuration(false)));
  }

  public Families families() {
    return FamilyReader.read(reader(), new WarningLog(warning -> {}));
  }

  public ResultSummary summary() {
    WarningLog log = new WarningLog(warning -> {});
    TableReader tables = reader();
    Families families = FamilyReader.read(tables, log);
    List<PathFamily> paths = PathReader.read(tables, families, log);
    return ResultSummary.of(families, SummarySelection.of(families), paths, log.messages());
  }

  public List<PathFamily> paths() {
    WarningLog log = new WarningLog(warning -> {});
    TableReader tables = reader();
    return PathReader.read(tables, FamilyReader.read(tables, log), log);
  }

  private void write(Table table, List<Map<String, String>> contents) {
    Types.MessageTypeBuilder fields = Types.buildMessage();
    table.columns().forEach(column -> fields.optional(typeOf(column)).named(column.name()));
    MessageType schema = fields.named(table.key());
    try {
      Path file =
          Files.createDirectory(directory.resolve(table.key())).resolve("part-00000.parquet");
      try (ParquetWriter<Group> writer =
          ExampleParquetWriter.builder(new LocalOutputFile(file)).withType(schema).build()) {
        for (Map<String, String> row : contents) {
          Group group = new SimpleGroup(schema);
          table
              .columns()
              .forEach(column -> put(group, column, row.getOrDefault(column.name(), "-")));
          writer.write(group);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static PrimitiveTypeName typeOf(Column<?> column) {
    return switch (column.type()) {
      case REAL -> PrimitiveTypeName.DOUBLE;
      case INTEGER -> PrimitiveTypeName.INT64;
      case BOOLEAN -> PrimitiveTypeName.BOOLEAN;
      case TEXT -> PrimitiveTypeName.BINARY;
    };
  }

  private static void put(Group row, Column<?> column, String value) {
    if (!value.equals("-")) {
      switch (column.type()) {
        case REAL -> row.add(column.name(), Double.parseDouble(value));
        case INTEGER -> row.add(column.name(), Long.parseLong(value));
        case BOOLEAN -> row.add(column.name(), Boolean.parseBoolean(value));
        case TEXT -> row.add(column.name(), URLDecoder.decode(value, UTF_8));
      }
    }
  }
}
