package org.shearsweep.job.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.WordUtils;
import org.shearsweep.engine.text.NumberText;
import org.shearsweep.job.report.summary.ResultSummary;
import org.shearsweep.job.spark.SweepJob;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.SweepWarning;

/**
 * Prints the plot, table and warnings that end {@code run}. The plot shrinks to fit them into an 80
 * by 24 terminal; no text is ever cut.
 */
final class Summary {
  private static final int COLUMNS = 80;

  /** The shell's prompt takes the 24th line. */
  private static final int LINES = 23;

  private static final int MIN_PLOT_HEIGHT = 5;
  private static final int MAX_PLOT_HEIGHT = 11;

  private final ResultsDirectory directory;
  private final Terminal terminal;

  Summary(ResultsDirectory directory, Terminal terminal) {
    this.directory = directory;
    this.terminal = terminal;
  }

  /**
   * The warnings that were {@code announced} before the runs began are counted, and not repeated.
   */
  void print(ResultSummary summary, SweepJob.RunCounts counts, List<SweepWarning> announced) {
    List<String> table = aligned(summary.table());
    List<String> notes = new ArrayList<>();
    if (table.stream().anyMatch(line -> line.length() > COLUMNS)) {
      table = aligned(withoutNames(summary.table()));
      notes.addAll(legend(summary.table()));
    }
    summary.notes().forEach(note -> notes.addAll(wrapped(note)));
    List<String> end =
        new ArrayList<>(
            wrapped(
                NumberFormat.count(counts.runs(), "run")
                    + ": "
                    + counts.computed()
                    + " computed now, "
                    + (counts.runs() - counts.computed())
                    + " stored already"
                    + (counts.failed() == 0
                        ? ". --full lists them."
                        : "; "
                            + counts.failed()
                            + " failed (see the failures table), and the next run tries them again")));
    end.add("Report: " + directory.storage().show(ResultsDirectory.REPORT));

    List<String> warnings = warnings(summary, announced);
    int room =
        LINES - TextPlot.FRAME_LINES - table.size() - notes.size() - warnings.size() - end.size();
    PrintWriter out = terminal.out();
    TextPlot.of(
            summary.panels(), COLUMNS, Math.max(MIN_PLOT_HEIGHT, Math.min(MAX_PLOT_HEIGHT, room)))
        .forEach(out::println);
    table.forEach(out::println);
    notes.forEach(out::println);
    out.flush();
    warnings.forEach(terminal::say);
    end.forEach(out::println);
  }

  private static List<String> warnings(ResultSummary summary, List<SweepWarning> announced) {
    List<String> lines = new ArrayList<>();
    for (String warning : summary.warnings()) {
      if (announced.stream()
          .noneMatch(
              said ->
                  warning.startsWith(NumberText.printable(said.about() + ": " + said.message())))) {
        lines.addAll(wrapped("warning: " + warning));
      }
    }
    if (!announced.isEmpty()) {
      lines.add(
          "See also "
              + NumberFormat.count(announced.size(), "warning")
              + " about the input, above and in the report.");
    }
    return lines;
  }

  private static List<List<String>> withoutNames(List<List<String>> rows) {
    return rows.stream()
        .map(row -> Stream.concat(Stream.of(row.get(0)), row.stream().skip(2)).toList())
        .toList();
  }

  private static List<String> legend(List<List<String>> rows) {
    return wrapped(
        rows.stream()
            .skip(1)
            .filter(row -> !row.get(1).isEmpty())
            .map(row -> row.get(0) + ": " + row.get(1))
            .distinct()
            .collect(Collectors.joining("; ")));
  }

  static List<String> aligned(List<List<String>> rows) {
    int[] widths =
        IntStream.range(0, rows.isEmpty() ? 0 : rows.get(0).size())
            .map(c -> rows.stream().mapToInt(row -> row.get(c).length()).max().orElseThrow())
            .toArray();
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, widths.length)
                    .mapToObj(c -> StringUtils.rightPad(row.get(c), widths[c]))
                    .collect(Collectors.joining("  "))
                    .stripTrailing())
        .toList();
  }

  private static List<String> wrapped(String text) {
    return WordUtils.wrap(text, COLUMNS - 2, "\n  ", true).lines().toList();
  }
}
