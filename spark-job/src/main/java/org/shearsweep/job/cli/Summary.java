package org.shearsweep.job.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.WordUtils;
import org.shearsweep.job.report.Glance;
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

  void print(Glance glance, SweepJob.Tally tally) {
    List<String> numbers = new ArrayList<>(table(glance.table()));
    glance.notes().forEach(note -> numbers.addAll(wrapped(note)));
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
            - numbers.size()
            - end.size()
            - (glance.curves().isEmpty() ? 0 : TextPlot.FRAME_LINES);
    List<String> warnings =
        glance.warnings().stream()
            .flatMap(warning -> wrapped("warning: " + warning).stream())
            .toList();
    if (warnings.size() > room - (glance.curves().isEmpty() ? 0 : LOWEST_PLOT)) {
      warnings.forEach(terminal::say);
      warnings =
          glance.warnings().stream()
              .map(
                  warning ->
                      StringUtils.abbreviate("warning: " + warning.split(";", 2)[0], COLUMNS))
              .toList();
    }
    room -= warnings.size();
    TextPlot.moduli(glance.curves(), COLUMNS, Math.max(LOWEST_PLOT, Math.min(HIGHEST_PLOT, room)))
        .forEach(out::println);
    numbers.forEach(out::println);
    out.flush();
    warnings.forEach(terminal::say);
    end.forEach(out::println);
  }

  /** Names that would make it too wide follow it, by their marks. */
  private static List<String> table(List<List<String>> rows) {
    List<String> lines = aligned(rows);
    if (lines.stream().allMatch(line -> line.length() <= COLUMNS)) {
      return lines;
    }
    List<String> narrow =
        new ArrayList<>(
            aligned(
                rows.stream()
                    .map(row -> Stream.concat(Stream.of(row.get(0)), row.stream().skip(2)).toList())
                    .toList()));
    narrow.addAll(
        wrapped(
            rows.stream()
                .skip(1)
                .map(row -> row.get(0) + ": " + row.get(1))
                .distinct()
                .collect(Collectors.joining("; "))));
    return narrow;
  }

  static List<String> aligned(List<List<String>> rows) {
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, row.size())
                    .mapToObj(
                        c ->
                            StringUtils.rightPad(
                                row.get(c),
                                rows.stream()
                                    .mapToInt(any -> any.get(c).length())
                                    .max()
                                    .orElseThrow()))
                    .collect(Collectors.joining("  "))
                    .stripTrailing())
        .toList();
  }

  private static List<String> wrapped(String text) {
    return WordUtils.wrap(text, COLUMNS - 2, "\n  ", true).lines().toList();
  }
}
