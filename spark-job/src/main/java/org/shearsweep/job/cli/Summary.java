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

  /** The column after a row's mark and its name. */
  private static final int FIRST_VALUE = 2;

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
    List<String> table = fitted(summary.table());
    List<String> notes = new ArrayList<>();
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

  /**
   * The lines of a table whose rows start with a mark and a name. If it is too wide, the names go
   * into a legend. If it still is, its last columns go into a second table.
   */
  static List<String> fitted(List<List<String>> rows) {
    if (fits(rows)) {
      return aligned(rows);
    }
    int end = rows.get(0).size();
    int first = FIRST_VALUE;
    while (first < end - 1 && !fits(marksAnd(rows, first, end))) {
      first++;
    }
    List<String> last = aligned(marksAnd(rows, first, end));
    return first == FIRST_VALUE
        ? Stream.concat(last.stream(), legend(rows).stream()).toList()
        : Stream.concat(fitted(marksAnd(rows, 1, first)).stream(), last.stream()).toList();
  }

  private static boolean fits(List<List<String>> rows) {
    return aligned(rows).stream().allMatch(line -> line.length() <= COLUMNS);
  }

  private static List<List<String>> marksAnd(List<List<String>> rows, int from, int to) {
    return rows.stream()
        .map(row -> Stream.concat(Stream.of(row.get(0)), row.subList(from, to).stream()).toList())
        .toList();
  }

  /** A line ends between two names, where it can. */
  private static List<String> legend(List<List<String>> rows) {
    List<String> entries =
        rows.stream()
            .skip(1)
            .filter(row -> !row.get(1).isEmpty())
            .map(row -> row.get(0) + ": " + row.get(1))
            .distinct()
            .toList();
    List<String> lines = new ArrayList<>();
    for (String entry : entries) {
      int last = lines.size() - 1;
      if (last >= 0 && wrapped(lines.get(last) + "; " + entry).size() == 1) {
        lines.set(last, lines.get(last) + "; " + entry);
      } else {
        lines.add(entry);
      }
    }
    return lines.stream().flatMap(line -> wrapped(line).stream()).toList();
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
