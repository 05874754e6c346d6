package org.shearsweep.job.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.shearsweep.job.report.summary.ResultSummary;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;

/** A plot in plain characters. Each line is drawn with its mark. */
final class TextPlot {
  /** The lines taken by the titles, the axis and its labels. */
  static final int FRAME_LINES = 3;

  private static final int LABEL_WIDTH = 8;

  /** Drawn where lines cross or coincide. */
  private static final char OVERLAP_MARK = '*';

  /** The x axis is logarithmic if its values span this factor. */
  private static final double LOGARITHMIC_SPAN = 8;

  private final ResultSummary.Panel panel;
  private final int width;
  private final boolean logarithmic;

  /** On a logarithmic axis, zero stands a decade to the left of everything else. */
  private final double placeOfZero;

  private final DoubleSummaryStatistics places;

  private TextPlot(ResultSummary.Panel panel, int width) {
    this.panel = panel;
    this.width = width;
    DoubleSummaryStatistics positive = values(0).filter(x -> x > 0).summaryStatistics();
    logarithmic = positive.getMax() >= LOGARITHMIC_SPAN * positive.getMin();
    placeOfZero = Math.floor(Math.log10(positive.getMin()) + 1e-9) - 1;
    places = values(0).map(this::place).summaryStatistics();
  }

  /** The lines of these plots, side by side; none if there are no plots. */
  static List<String> of(List<ResultSummary.Panel> panels, int columns, int height) {
    if (panels.isEmpty()) {
      return List.of();
    }
    int each = columns / panels.size();
    List<List<String>> drawn =
        panels.stream()
            .map(panel -> new TextPlot(panel, each - LABEL_WIDTH - 2).draw(height))
            .toList();
    return IntStream.range(0, height + FRAME_LINES)
        .mapToObj(
            k ->
                drawn.stream()
                    .map(lines -> StringUtils.rightPad(lines.get(k), each))
                    .collect(Collectors.joining())
                    .stripTrailing())
        .toList();
  }

  private DoubleStream values(int coordinate) {
    return panel.lines().stream()
        .flatMap(line -> line.points().stream())
        .mapToDouble(point -> point[coordinate]);
  }

  private double place(double x) {
    return !logarithmic ? x : x > 0 ? Math.log10(x) : placeOfZero;
  }

  private int columnOf(double place) {
    return (int)
        Math.round((width - 1) * (place - places.getMin()) / (places.getMax() - places.getMin()));
  }

  private List<String> draw(int height) {
    double top = Math.max(0, values(1).max().orElse(0));
    double least = values(1).min().orElse(0);
    // A spectrum spans decades, and its power laws are straight only on logarithmic axes.
    boolean spectrum =
        panel.x().equals(Parameter.OMEGA.key()) && least > 0 && top > LOGARITHMIC_SPAN * least;
    DoubleUnaryOperator up = spectrum ? Math::log : y -> y;
    // Rounding noise below zero deserves no label.
    double bottom = spectrum || least < -top / height ? least : 0;
    char[][] cells = new char[height][width];
    Stream.of(cells).forEach(row -> Arrays.fill(row, ' '));
    for (ResultSummary.Line line : panel.lines()) {
      for (double[] point : line.points()) {
        double down =
            top > bottom
                ? (up.applyAsDouble(top) - up.applyAsDouble(point[1]))
                    / (up.applyAsDouble(top) - up.applyAsDouble(bottom))
                : 1;
        char[] row = cells[(int) Math.min(height - 1, Math.round((height - 1) * down))];
        int at = columnOf(place(point[0]));
        row[at] = row[at] == ' ' || row[at] == line.mark() ? line.mark() : OVERLAP_MARK;
      }
    }
    String title = panel.y() + (spectrum ? " (log)" : "") + " against " + panel.x();
    List<String> lines =
        new ArrayList<>(
            List.of(
                " ".repeat(Math.max(0, LABEL_WIDTH + 1 - Math.max(0, title.length() - width)))
                    + title));
    for (int k = 0; k < height; k++) {
      String label = k == 0 ? brief(top) : k == height - 1 ? brief(bottom) : "";
      lines.add(StringUtils.leftPad(label, LABEL_WIDTH) + "|" + new String(cells[k]));
    }
    lines.addAll(axis());
    return lines;
  }

  private static String brief(double value) {
    return Math.abs(value) < 1e5
        ? NumberFormat.rounded(value, 2)
        : String.format(Locale.ROOT, "%.1e", value).replaceFirst("e\\+0?", "e");
  }

  /** Ticks at decades, or else at the values themselves, as far as their labels fit. */
  private List<String> axis() {
    int first = (int) Math.ceil(places.getMin() - 1e-9);
    int last = (int) Math.floor(places.getMax() + 1e-9);
    DoubleStream ticks =
        logarithmic && last > first
            ? IntStream.rangeClosed(first, last)
                .mapToDouble(k -> k == placeOfZero ? 0 : Math.pow(10, k))
            : values(0).sorted().distinct();
    StringBuilder rule = new StringBuilder(" ".repeat(LABEL_WIDTH + 1) + "-".repeat(width));
    StringBuilder labels = new StringBuilder();
    for (double tick : ticks.toArray()) {
      String label = NumberFormat.rounded(tick, 3);
      int at = LABEL_WIDTH + 1 + columnOf(place(tick));
      int start = Math.min(at - label.length() / 2, rule.length() - label.length());
      if (start > labels.length()) {
        rule.setCharAt(at, '+');
        labels.append(" ".repeat(start - labels.length())).append(label);
      }
    }
    return List.of(rule.toString(), labels.toString());
  }
}
