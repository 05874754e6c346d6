package org.shearsweep.job.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.text.NumberText;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.Column;
import org.shearsweep.job.tables.FamilyTables.EnsembleColumns;
import org.shearsweep.job.tables.FamilyTables.FitColumns;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.StrengthTables;
import org.shearsweep.job.tables.StrengthTables.MeanColumns;
import org.shearsweep.job.tables.StrengthTables.StrengthColumns;
import org.shearsweep.job.tables.Table;
import org.shearsweep.job.tables.TableReader;

/** Prints tables: a whole one as CSV for {@code export}, or the main columns for {@code --full}. */
record TablePrinter(ResultsDirectory directory, PrintWriter out) {
  private static final int MOST_ROWS = 100;

  private static final List<Column<Double>> STRENGTHS =
      List.of(
          StrengthColumns.PEAK_RATIO,
          StrengthColumns.FINAL_RATIO,
          StrengthColumns.FINAL_PHI,
          StrengthColumns.FINAL_PRESSURE);

  /** Text that a spreadsheet would run as a formula. */
  private static final Pattern FORMULA =
      Pattern.compile("[\\s\\p{Cc}]*[=+\\-@＝＋－＠].*|[\\t\\r].*", Pattern.DOTALL);

  void printCsv(Table table) {
    TableReader reader = new TableReader(directory.storage()).requiring(table);
    List<Column<?>> columns = table.columns();
    Consumer<Stream<?>> print =
        cells -> out.print(CSVFormat.DEFAULT.format(cells.toArray()) + "\n");
    print.accept(columns.stream().map(Column::name));
    reader.forEach(
        table, row -> print.accept(columns.stream().map(c -> escapeFormula(row.cell(c)))));
  }

  /** Also after a semicolon or a tab, where some spreadsheets start a cell despite the quotes. */
  private static @Nullable Object escapeFormula(@Nullable Object cell) {
    return cell instanceof String text
        ? (FORMULA.matcher(text).matches() ? "'" : "")
            + text.replaceAll("([;\\t\\r\\n])(?=\\s*[=+\\-@])", "$1'")
        : cell;
  }

  /** Prints the moduli or the strength at each grid point, and the fits, in aligned columns. */
  void printResults() {
    print(
        Table.ENSEMBLE,
        List.of(
            "G'",
            "G''",
            "P0",
            "G' limit",
            "G'' limit",
            "limit_error",
            "unjammed",
            "negative",
            "failed"),
        row ->
            List.of(
                withError(row, EnsembleColumns.G_STORAGE_MEAN, EnsembleColumns.G_STORAGE_SEM),
                withError(row, EnsembleColumns.G_LOSS_MEAN, EnsembleColumns.G_LOSS_SEM),
                NumberFormat.rounded(row.number(EnsembleColumns.P0_MEAN), 4),
                NumberFormat.rounded(row.number(EnsembleColumns.G_STORAGE_LIMIT_MEAN), 4),
                NumberFormat.rounded(row.number(EnsembleColumns.G_LOSS_LIMIT_MEAN), 4),
                NumberFormat.rounded(row.number(EnsembleColumns.LIMIT_ERROR), 1),
                row.text(EnsembleColumns.UNJAMMED),
                row.text(EnsembleColumns.NEGATIVE),
                row.text(EnsembleColumns.FAILED)));
    print(
        Table.FITS,
        List.of("ratio_fit", "collapse_spread", "ratio_limit_fit"),
        row ->
            List.of(
                withError(row, FitColumns.RATIO_FIT, FitColumns.RATIO_FIT_SEM),
                NumberFormat.rounded(row.number(FitColumns.COLLAPSE_SPREAD), 2),
                withError(row, FitColumns.RATIO_LIMIT_FIT, FitColumns.RATIO_LIMIT_FIT_SEM)));
    print(
        Table.STRENGTH_ENSEMBLE,
        Stream.concat(STRENGTHS.stream().map(Column::name), Stream.of("failed")).toList(),
        row ->
            Stream.concat(
                    STRENGTHS.stream()
                        .map(
                            column ->
                                withError(
                                    row, StrengthTables.mean(column), StrengthTables.sem(column))),
                    Stream.of(row.text(MeanColumns.FAILED)))
                .toList());
  }

  private static String withError(Row row, Column<Double> mean, Column<Double> sem) {
    return NumberFormat.rounded(row.number(mean), 5)
        + (Double.isNaN(row.number(sem)) ? "" : " +- " + NumberFormat.rounded(row.number(sem), 2));
  }

  private void print(Table table, List<String> headings, Function<Row, List<String>> values) {
    List<Row> rows = new TableReader(directory.storage()).first(table, MOST_ROWS + 1);
    if (rows.isEmpty()) {
      return;
    }
    List<Parameter> keys =
        table.parameters().stream().filter(p -> deservesColumn(p, rows)).toList();
    List<List<String>> lines = new ArrayList<>();
    lines.add(Stream.concat(keys.stream().map(Parameter::key), headings.stream()).toList());
    for (Row row : rows.subList(0, Math.min(MOST_ROWS, rows.size()))) {
      lines.add(
          Stream.concat(
                  keys.stream().map(key -> NumberText.printable(row.text(key))),
                  values.apply(row).stream())
              .toList());
    }
    Summary.aligned(lines).forEach(out::println);
    if (rows.size() > MOST_ROWS) {
      out.println("... and more, in the table " + table.key());
    }
    out.println();
  }

  /** Required keys do, and keys that vary, except a prepare_mu that only repeats mu. */
  private static boolean deservesColumn(Parameter parameter, List<Row> rows) {
    if (parameter == Parameter.PREPARE_MU
        && rows.stream()
            .allMatch(
                row ->
                    row.text(parameter).isEmpty()
                        || row.number(parameter) == row.number(Parameter.MU))) {
      return false;
    }
    return (parameter.isRequired()
            && parameter != Parameter.PACKING
            && rows.get(0).cell(parameter) != null)
        || rows.stream().map(row -> row.text(parameter)).distinct().count() > 1;
  }
}
