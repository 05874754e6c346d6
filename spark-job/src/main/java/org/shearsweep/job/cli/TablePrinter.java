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
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.Table;
import org.shearsweep.job.tables.TableReader;

/** Prints tables: a whole one as CSV for {@code export}, or the main columns for {@code --full}. */
record TablePrinter(ResultsDirectory directory, PrintWriter out) {
  private static final int MOST_ROWS = 100;

  /** Text that a spreadsheet would run as a formula. */
  private static final Pattern FORMULA =
      Pattern.compile("[\\s\\p{Cc}]*[=+\\-@＝＋－＠].*|[\\t\\r].*", Pattern.DOTALL);

  void printCsv(Table table) {
    TableReader reader = new TableReader(directory.storage()).requiring(table);
    List<String> columns = table.columns().stream().map(Column::name).toList();
    Consumer<Stream<?>> print =
        cells -> out.print(CSVFormat.DEFAULT.format(cells.toArray()) + "\n");
    print.accept(columns.stream());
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

  /** Prints the moduli at each grid point, and the fits, in aligned columns. */
  void printModuliAndFits() {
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
                withError(row, "g_storage_mean", "g_storage_sem"),
                withError(row, "g_loss_mean", "g_loss_sem"),
                NumberFormat.rounded(row.number("p0_mean"), 4),
                NumberFormat.rounded(row.number("g_storage_limit_mean"), 4),
                NumberFormat.rounded(row.number("g_loss_limit_mean"), 4),
                NumberFormat.rounded(row.number("limit_error"), 1),
                row.text("unjammed"),
                row.text("negative"),
                row.text("failed")));
    print(
        Table.FITS,
        List.of("ratio_fit", "collapse_spread", "ratio_limit_fit"),
        row ->
            List.of(
                withError(row, "ratio_fit", "ratio_fit_sem"),
                NumberFormat.rounded(row.number("collapse_spread"), 2),
                withError(row, "ratio_limit_fit", "ratio_limit_fit_sem")));
  }

  private static String withError(Row row, String mean, String sem) {
    return NumberFormat.rounded(row.number(mean), 5)
        + (Double.isNaN(row.number(sem)) ? "" : " +- " + NumberFormat.rounded(row.number(sem), 2));
  }

  private void print(Table table, List<String> headings, Function<Row, List<String>> values) {
    List<Row> rows = new TableReader(directory.storage()).first(table, MOST_ROWS + 1);
    if (rows.isEmpty()) {
      return;
    }
    List<String> keys =
        table.parameters().stream()
            .filter(p -> deservesColumn(p, rows))
            .map(Parameter::key)
            .toList();
    List<List<String>> lines = new ArrayList<>();
    lines.add(Stream.concat(keys.stream(), headings.stream()).toList());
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
                    row.text(parameter.key()).isEmpty()
                        || row.number(parameter) == row.number(Parameter.MU))) {
      return false;
    }
    return (parameter.isRequired() && parameter != Parameter.PACKING)
        || rows.stream().map(row -> row.text(parameter.key())).distinct().count() > 1;
  }
}
