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
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.shearsweep.job.report.summary.ResultSummary;
import org.shearsweep.job.report.summary.ResultSummary.Scale;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;

/** A plot in plain characters. Each line is drawn with its mark. */
final class TextPlot {
  /** The lines taken by the titles, the axis and its labels. */
  static final int FRAME_LINES = 3;

  private static final int LABEL_WIDTH = 8;

  private static final int MOST_DIGITS = 4;

  /** Drawn where lines cross or coincide. */
  private static final char OVERLAP_MARK = '*';

  /** The x axis is logarithmic if its values span this factor. */
  private static final double LOGARITHMIC_SPAN = 8;

  private final ResultSummary.Panel panel;
  private final int width;
  private final boolean logarithmic;
  private final boolean dropsNegative;

  /** On a logarithmic axis, zero stands a decade to the left of everything else. */
  private final double placeOfZero;

  private final DoubleSummaryStatistics places;

  private TextPlot(ResultSummary.Panel panel, int width) {
    this.panel = panel;
    this.width = width;
    DoubleSummaryStatistics positive = values(0).filter(x -> x > 0).summaryStatistics();
    long negative = values(0).filter(x -> x < 0).count();
    // The decades above jamming matter more than the points below it.
    boolean mayDrop =
        panel.x().equals(Parameter.DELTA_PHI.key()) && negative <= positive.getCount();
    logarithmic =
        switch (panel.scale()) {
          case OF_A_KEY ->
              positive.getMax() >= LOGARITHMIC_SPAN * positive.getMin()
                  && (negative == 0 || mayDrop);
          case LINEAR -> false;
          case LOGARITHMIC -> positive.getCount() > 0;
        };
    placeOfZero = Math.floor(Math.log10(positive.getMin()) + 1e-9) - 1;
    dropsNegative = logarithmic && mayDrop && negative > 0;
    places = values(0).filter(this::isDrawn).map(this::place).summaryStatistics();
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

  private boolean isDrawn(double x) {
    return x >= 0 || !dropsNegative;
  }

  private double place(double x) {
    return !logarithmic ? x : x > 0 ? Math.log10(x) : placeOfZero;
  }

  private int columnOf(double place) {
    return (int)
        Math.round((width - 1) * (place - places.getMin()) / (places.getMax() - places.getMin()));
  }

  private List<String> draw(int height) {
    // A void ratio changes by little, so a path's plot spans only its values.
    boolean fromZero = panel.scale() == Scale.OF_A_KEY;
    double greatest = values(1).max().orElse(0);
    double top = fromZero ? Math.max(0, greatest) : greatest;
    double least = values(1).min().orElse(0);
    // A spectrum spans decades, and its power laws are straight only on logarithmic axes.
    boolean spectrum =
        panel.x().equals(Parameter.OMEGA.key()) && least > 0 && top > LOGARITHMIC_SPAN * least;
    DoubleUnaryOperator up = spectrum ? Math::log : y -> y;
    // Rounding noise below zero deserves no label.
    boolean reachesZero = fromZero ? least >= -top / height : Math.abs(least) < top / 100;
    double bottom = reachesZero && !spectrum ? 0 : least;
    int digits = fromZero ? 2 : digitsToTell(bottom, top);
    char[][] cells = new char[height][width];
    Stream.of(cells).forEach(row -> Arrays.fill(row, ' '));
    for (ResultSummary.Line line : panel.lines()) {
      for (double[] point : line.points().stream().filter(p -> isDrawn(p[0])).toList()) {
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
    String title =
        panel.y()
            + (spectrum ? " (log)" : "")
            + " against "
            + panel.x()
            + (dropsNegative ? " >= 0" : "");
    List<String> lines =
        new ArrayList<>(
            List.of(
                " ".repeat(Math.max(0, LABEL_WIDTH + 1 - Math.max(0, title.length() - width)))
                    + title));
    for (int k = 0; k < height; k++) {
      String label = k == 0 ? brief(top, digits) : k == height - 1 ? brief(bottom, digits) : "";
      lines.add(StringUtils.leftPad(label, LABEL_WIDTH) + "|" + new String(cells[k]));
    }
    lines.addAll(axis());
    return lines;
  }

  /** Enough for about one digit of their difference. */
  private static int digitsToTell(double low, double high) {
    double size = Math.max(Math.abs(low), Math.abs(high));
    return (int)
        Math.min(MOST_DIGITS, 2 + Math.floor(Math.log10(Math.max(1, size / (high - low)))));
  }

  private static String brief(double value, int digits) {
    return Math.abs(value) < 1e5
        ? NumberFormat.rounded(value, digits)
        : String.format(Locale.ROOT, "%.1e", value).replaceFirst("e\\+0?", "e");
  }

  /**
   * Ticks at decades, or else at the values of a key or at round numbers, as far as their labels
   * fit.
   */
  private List<String> axis() {
    int first = (int) Math.ceil(places.getMin() - 1e-9);
    int last = (int) Math.floor(places.getMax() + 1e-9);
    DoubleStream ticks =
        logarithmic && last > first
            ? IntStream.rangeClosed(first, last)
                .mapToDouble(k -> k == placeOfZero ? 0 : Math.pow(10, k))
            : panel.scale() == Scale.OF_A_KEY ? values(0).sorted().distinct() : roundValues();
    StringBuilder rule = new StringBuilder(" ".repeat(LABEL_WIDTH + 1) + "-".repeat(width));
    StringBuilder labels = new StringBuilder();
    for (double tick : ticks.toArray()) {
      String label = NumberFormat.rounded(tick, panel.scale() == Scale.OF_A_KEY ? 3 : MOST_DIGITS);
      int at = LABEL_WIDTH + 1 + columnOf(place(tick));
      int start = Math.min(at - label.length() / 2, rule.length() - label.length());
      if (start > labels.length()) {
        rule.setCharAt(at, '+');
        labels.append(" ".repeat(start - labels.length())).append(label);
      }
    }
    return List.of(rule.toString(), labels.toString());
  }

  /** Two to five multiples of 1, 2 or 5 within the range of x. */
  private DoubleStream roundValues() {
    DoubleSummaryStatistics x = values(0).summaryStatistics();
    double range = x.getMax() - x.getMin();
    if (!(range > 0)) {
      return values(0).limit(1);
    }
    double digit = Math.pow(10, Math.floor(Math.log10(range / 2)));
    double step =
        digit
            * DoubleStream.of(5, 2).filter(lead -> 2 * lead * digit <= range).findFirst().orElse(1);
    return LongStream.rangeClosed(
            (long) Math.ceil(x.getMin() / step - 1e-9), (long) Math.floor(x.getMax() / step + 1e-9))
        .mapToDouble(k -> k * step);
  }
}
