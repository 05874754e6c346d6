package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.duckdb.DuckDBConnection;
import org.shearsweep.job.tables.Column;
import org.shearsweep.job.tables.Table;

/** Reads the tables with DuckDB, which shares no code with their writer. */
final class Duck {
  private static final Pattern TABLE = Pattern.compile("\\$(\\w+)");

  /** Shared, since starting a database takes longer than most queries. */
  private static final DuckDBConnection DATABASE = start();

  private Duck() {}

  private static DuckDBConnection start() {
    // Tests replace files and read them again.
    Properties options = new Properties();
    options.setProperty("enable_external_file_cache", "false");
    try {
      return DriverManager.getConnection("jdbc:duckdb:", options).unwrap(DuckDBConnection.class);
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
  }

  /** In the query, $moduli stands for that table of the directory. */
  static List<List<Object>> rows(Path directory, String query) {
    String sql =
        TABLE
            .matcher(query)
            .replaceAll(
                table ->
                    Matcher.quoteReplacement(
                        "read_parquet('"
                            + directory.resolve(table.group(1))
                            + "/*.parquet', hive_partitioning = false)"));
    try (Connection duck = DATABASE.duplicate();
        ResultSet found = duck.createStatement().executeQuery(sql)) {
      List<List<Object>> rows = new ArrayList<>();
      while (found.next()) {
        List<Object> row = new ArrayList<>();
        for (int c = 1; c <= found.getMetaData().getColumnCount(); c++) {
          row.add(found.getObject(c));
        }
        rows.add(row);
      }
      return rows;
    } catch (SQLException e) {
      throw new AssertionError(sql, e);
    }
  }

  static List<Object> column(Path directory, String query) {
    return rows(directory, query).stream().map(row -> row.get(0)).toList();
  }

  static double number(Path directory, String query) {
    List<Object> values = column(directory, query);
    assertThat(values).as(query).hasSize(1).doesNotContainNull();
    return ((Number) values.get(0)).doubleValue();
  }

  /** Every row of every table, less the provenance. */
  static Map<String, List<List<Object>>> numbers(Path directory) {
    return numbers(directory, column -> true);
  }

  private static Map<String, List<List<Object>>> numbers(Path directory, Predicate<String> kept) {
    return Arrays.stream(Table.values())
        .collect(
            Collectors.toMap(
                Table::key,
                table ->
                    rows(
                        directory,
                        table.columns().stream()
                            .map(Column::name)
                            .filter(kept.and(column -> !column.matches("kernel|seconds|version")))
                            .collect(
                                Collectors.joining(
                                    "\", \"",
                                    "select \"",
                                    "\" from $"
                                        + table.key()
                                        + rowsOf(table, kept)
                                        + " order by all")))));
  }

  static void assertSameBits(Path actual, Path expected) {
    assertSameBits(actual, expected, column -> true);
  }

  static void assertSameBits(Path actual, Path expected, Predicate<String> columns) {
    Map<String, List<List<Object>>> wanted = numbers(expected, columns);
    assertThat(wanted.get("moduli").size() + wanted.get("outcomes").size()).isPositive();
    numbers(actual, columns)
        .forEach((table, rows) -> assertThat(rows).as(table).isEqualTo(wanted.get(table)));
  }

  /**
   * A comparison without the limits is one with format 1. That format also lacks the warnings that
   * follow from the limits, and most end states, since it kept few final packings.
   */
  private static String rowsOf(Table table, Predicate<String> kept) {
    Map<Table, String> ofFormat1 =
        Map.of(
            Table.WARNINGS, " where kind <> 'transient'", Table.STATES, " where moment = 'start'");
    return kept.test("limit_error") ? "" : ofFormat1.getOrDefault(table, "");
  }
}
