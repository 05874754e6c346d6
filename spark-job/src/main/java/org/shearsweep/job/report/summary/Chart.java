package org.shearsweep.job.report.summary;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.shearsweep.job.report.text.ValueWithError;
import org.shearsweep.job.report.warnings.RunWarning;

/**
 * A figure of tests without moduli. The terminal and the page both draw it from this, but only the
 * page draws its references.
 */
public record Chart(
    String title, String caption, Axis x, Axis y, List<Trace> traces, List<Reference> references) {
  Chart(String title, String caption, Axis x, Axis y, List<Trace> traces) {
    this(title, caption, x, y, traces, List.of());
  }

  /**
   * A quantity as it is shown.
   *
   * @param name in ASCII, and as the tables call it if they do
   * @param factor what a table's value is multiplied by
   */
  public record Axis(String name, String unit, double factor, boolean log) {
    static Axis plain(String name) {
      return new Axis(name, "", 1, false);
    }

    Axis logarithmic() {
      return new Axis(name, unit, factor, true);
    }

    /** Such as "q (kPa)". */
    String title() {
      return unit.isEmpty() ? name : name + " (" + unit + ")";
    }
  }

  /**
   * What is drawn in one colour, in the units of the axes.
   *
   * @param mark stands for it on the terminal
   * @param keys its name in the legend
   * @param line points (x, y)
   * @param counterpart the name of the {@link Reference} to compare it with; empty if there is none
   */
  public record Trace(
      char mark,
      Map<String, String> keys,
      List<double[]> line,
      List<Dot> dots,
      String counterpart) {
    Trace(char mark, Map<String, String> keys, List<double[]> line, List<Dot> dots) {
      this(mark, keys, line, dots, "");
    }
  }

  /**
   * A single point, with any errors.
   *
   * @param label is written beside it, and {@code note} shown at the pointer
   */
  public record Dot(
      ValueWithError x,
      ValueWithError y,
      boolean open,
      String label,
      String note,
      Set<RunWarning> warnings) {
    double[] point() {
      return new double[] {x.value(), y.value()};
    }

    boolean isKnown() {
      return Double.isFinite(x.value() + y.value());
    }
  }

  /** With these references, and the sentences that say what they are. */
  Chart beside(List<Reference> measured, String credit) {
    return new Chart(title, (caption + " " + credit).strip(), x, y, traces, measured);
  }

  boolean isEmpty() {
    return traces.stream().allMatch(trace -> trace.line.isEmpty() && trace.dots.isEmpty());
  }

  ResultSummary.Panel panel() {
    return new ResultSummary.Panel(
        y.title(),
        x.title(),
        traces.stream()
            .map(
                trace ->
                    new ResultSummary.Line(
                        trace.mark,
                        Stream.concat(trace.line.stream(), trace.dots.stream().map(Dot::point))
                            .toList()))
            .toList(),
        x.log ? ResultSummary.Scale.LOGARITHMIC : ResultSummary.Scale.LINEAR);
  }
}
