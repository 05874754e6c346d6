package org.shearsweep.job.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.WordUtils;
import org.shearsweep.job.report.ResultSummary;
import org.shearsweep.job.spark.SweepJob;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.sweep.NumberFormat;

/** The one screen that a run ends with. */
final class Summary {
  private static final int COLUMNS = 80;

  /** The prompt takes the last of 24. */
  private static final int LINES = 23;

  private static final int LOWEST_PLOT = 5;
  private static final int HIGHEST_PLOT = 11;

  private final ResultsDirectory directory;
  private final Terminal terminal;

  Summary(ResultsDirectory directory, Terminal terminal) {
    this.directory = directory;
    this.terminal = terminal;
  }

  void print(ResultSummary glance, SweepJob.Tally tally) {
    List<String> table = aligned(glance.table());
    List<String> notes = new ArrayList<>();
    if (table.stream().anyMatch(line -> line.length() > COLUMNS)) {
      table = aligned(withoutNames(glance.table()));
      notes.addAll(legend(glance.table()));
    }
    glance.notes().forEach(note -> notes.addAll(wrapped(note)));
    List<String> end =
        new ArrayList<>(
            wrapped(
                NumberFormat.count(tally.runs(), "run")
                    + ": "
                    + tally.computed()
                    + " computed now, "
                    + (tally.runs() - tally.computed())
                    + " stored already"
                    + (tally.failed() == 0
                        ? ". --full lists them."
                        : "; "
                            + tally.failed()
                            + " failed (see the failures table), and the next run tries them again")));
    end.add("Report: " + directory.storage().show(ResultsDirectory.REPORT));

    PrintWriter out = terminal.out();
    int room =
        LINES
            - table.size()
            - end.size()
            - (glance.curves().isEmpty() ? 0 : TextPlot.FRAME_LINES + LOWEST_PLOT);
    List<String> warnings =
        glance.warnings().stream()
            .flatMap(warning -> wrapped("warning: " + warning).stream())
            .toList();
    // What does not fit goes above in full, and is cut short on the screen.
    if (notes.size() + warnings.size() > room) {
      warnings.forEach(terminal::say);
      warnings =
          cut(
              glance.warnings().stream()
                  .map(
                      warning ->
                          StringUtils.abbreviate("warning: " + warning.split(";", 2)[0], COLUMNS))
                  .toList(),
              room - Math.min(notes.size(), room / 2));
    }
    room -= warnings.size();
    if (notes.size() > room) {
      notes.forEach(out::println);
    }
    TextPlot.moduli(
            glance.curves(),
            COLUMNS,
            Math.min(HIGHEST_PLOT, LOWEST_PLOT + Math.max(0, room - notes.size())))
        .forEach(out::println);
    table.forEach(out::println);
    cut(notes, room).forEach(out::println);
    out.flush();
    warnings.forEach(terminal::say);
    end.forEach(out::println);
  }

  private static List<String> cut(List<String> lines, int room) {
    return lines.size() <= room
        ? lines
        : Stream.concat(
                lines.stream().limit(Math.max(0, room - 1)), Stream.of("  ... and more, above"))
            .toList();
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
