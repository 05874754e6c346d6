package org.shearsweep.job.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.shearsweep.job.report.ResultSummary;
import org.shearsweep.job.sweep.NumberFormat;

/**
 * G' and G'' against log γ0, side by side, in plain characters. Each curve is drawn with its mark.
 */
final class TextPlot {
  /** The lines taken by the titles, the axis and its labels. */
  static final int FRAME_LINES = 3;

  private static final int LABEL_WIDTH = 8;

  /** Drawn where curves cross or coincide. */
  private static final char OVERLAP_MARK = '*';

  private final List<ResultSummary.Curve> curves;
  private final int width;
  private final DoubleSummaryStatistics logStrains;

  private TextPlot(List<ResultSummary.Curve> curves, int width) {
    this.curves = curves;
    this.width = width;
    logStrains = values(0).map(Math::log10).summaryStatistics();
  }

  /** The lines of the plot; none if there are no curves. */
  static List<String> moduli(List<ResultSummary.Curve> curves, int columns, int height) {
    if (curves.isEmpty()) {
      return List.of();
    }
    TextPlot plot = new TextPlot(curves, columns / 2 - LABEL_WIDTH - 2);
    List<String> storage = plot.panel("G'", 1, height);
    List<String> loss = plot.panel("G''", 3, height);
    return IntStream.range(0, storage.size())
        .mapToObj(
            k -> (StringUtils.rightPad(storage.get(k), columns / 2) + loss.get(k)).stripTrailing())
        .toList();
  }

  private DoubleStream values(int column) {
    return curves.stream()
        .flatMap(curve -> curve.rows().stream())
        .mapToDouble(row -> row[column])
        .filter(Double::isFinite);
  }

  private int columnOf(double log) {
    return (int)
        Math.round(
            (width - 1)
                * (log - logStrains.getMin())
                / (logStrains.getMax() - logStrains.getMin()));
  }

  private List<String> panel(String name, int column, int height) {
    double top = Math.max(0, values(column).max().orElse(0));
    double least = values(column).min().orElse(0);
    // Rounding noise below zero deserves no label.
    double bottom = least < -top / height ? least : 0;
    char[][] cells = new char[height][width];
    Stream.of(cells).forEach(row -> Arrays.fill(row, ' '));
    for (ResultSummary.Curve curve : curves) {
      for (double[] row : curve.rows()) {
        if (Double.isFinite(row[column])) {
          double down = top > bottom ? (top - row[column]) / (top - bottom) : 1;
          char[] line = cells[(int) Math.min(height - 1, Math.round((height - 1) * down))];
          int at = columnOf(Math.log10(row[0]));
          line[at] = line[at] == ' ' || line[at] == curve.mark() ? curve.mark() : OVERLAP_MARK;
        }
      }
    }
    List<String> lines =
        new ArrayList<>(List.of(" ".repeat(LABEL_WIDTH + 1) + name + " against gamma0"));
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

  /** Ticks at decades, or at the ends if there are fewer than two. */
  private List<String> axis() {
    int first = (int) Math.ceil(logStrains.getMin() - 1e-9);
    int last = (int) Math.floor(logStrains.getMax() + 1e-9);
    double[] ticks =
        last > first
            ? IntStream.rangeClosed(first, last).asDoubleStream().toArray()
            : new double[] {logStrains.getMin(), logStrains.getMax()};
    StringBuilder rule = new StringBuilder(" ".repeat(LABEL_WIDTH + 1) + "-".repeat(width));
    StringBuilder labels = new StringBuilder();
    for (double tick : ticks) {
      String label = NumberFormat.rounded(Math.pow(10, tick), 2);
      int at = LABEL_WIDTH + 1 + columnOf(tick);
      int start = Math.min(at - label.length() / 2, rule.length() - label.length());
      if (start > labels.length() + 1) {
        rule.setCharAt(at, '+');
        labels.append(" ".repeat(start - labels.length())).append(label);
      }
    }
    return List.of(rule.toString(), labels.toString());
  }
}
