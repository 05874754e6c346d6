package org.shearsweep.job.report.summary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.shearsweep.job.report.families.Subsample;
import org.shearsweep.job.report.paths.CurveSet;
import org.shearsweep.job.report.paths.PathCurve;
import org.shearsweep.job.report.paths.PathFamily;
import org.shearsweep.job.report.paths.PathRun;
import org.shearsweep.job.report.paths.SeedGroup;
import org.shearsweep.job.report.paths.State;
import org.shearsweep.job.report.summary.Chart.Axis;
import org.shearsweep.job.report.summary.Quantities.Quantity;
import org.shearsweep.job.report.text.Labels;
import org.shearsweep.job.report.text.RunTraits;
import org.shearsweep.job.report.text.ValueWithError;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;

/**
 * The charts, tables and notes of one set of curves of a test without moduli. Each kind of test
 * says which quantities it plots and tabulates.
 */
public abstract sealed class PathSummary implements SummaryContent
    permits StrengthSummary, ConsolidationSummary, HistorySummary {
  private static final int USUAL_ROWS = 12;

  /** A column of a table. */
  record Measure(String heading, Function<SeedGroup, String> cell) {
    static Measure of(Axis axis, Function<SeedGroup, ValueWithError> mean) {
      return new Measure(axis.title(), group -> inWords(mean.apply(group).times(axis.factor())));
    }

    /** Seeds agree to three digits at best, so one seed gets no more. */
    private static String inWords(ValueWithError mean) {
      return Double.isNaN(mean.error()) ? NumberFormat.rounded(mean.value(), 3) : mean.toString();
    }
  }

  final PathFamily family;
  final CurveSet set;
  final Quantities quantities;

  PathSummary(PathFamily family, CurveSet set) {
    this.family = family;
    this.set = set;
    quantities = new Quantities(family.example);
  }

  public static PathSummary of(PathFamily family, CurveSet set) {
    return switch (family.kind) {
      case STRENGTH -> new StrengthSummary(family, set);
      case CONSOLIDATION -> new ConsolidationSummary(family, set);
      case HISTORY -> new HistorySummary(family, set);
      case MODULI, SOIL, RESISTANCE -> throw new AssertionError("such a test has moduli");
    };
  }

  /** The family that leads the summary instead of these curves: the latest stage, or the larger. */
  public static Optional<PathFamily> leading(List<PathFamily> all, SummarySelection others) {
    return all.stream()
        .max(
            Comparator.comparingLong(PathFamily::lastStage)
                .thenComparingInt(family -> family.curves().size()))
        .filter(family -> !others.outranks(family.lastStage(), family.curves().size()));
  }

  /** The most telling first. Some may be empty. */
  abstract List<Chart> allCharts();

  /** The columns that a terminal has room for. */
  abstract List<Measure> mainMeasures();

  abstract List<Measure> otherMeasures();

  /** What the reader must know of those columns. */
  abstract List<String> definitions();

  public List<Chart> charts() {
    return allCharts().stream().filter(chart -> !chart.isEmpty()).toList();
  }

  @Override
  public List<ResultSummary.Panel> panels() {
    return charts().stream().limit(2).map(Chart::panel).toList();
  }

  @Override
  public List<List<String>> table() {
    return table(mainMeasures(), rowsOfACurve());
  }

  /** With every column and every stage, for the page. */
  public List<List<String>> wholeTable() {
    List<Measure> all = Stream.concat(mainMeasures().stream(), otherMeasures().stream()).toList();
    return ResultSummary.withoutEmptyColumns(table(all, Integer.MAX_VALUE));
  }

  private int rowsOfACurve() {
    return Math.max(2, USUAL_ROWS / set.curves().size());
  }

  private List<List<String>> table(List<Measure> measures, int rowsOfACurve) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(Stream.concat(Stream.of("", ""), measures.stream().map(Measure::heading)).toList());
    for (PathCurve curve : set.curves()) {
      for (PathRun run : Subsample.evenly(curve.runs(), rowsOfACurve)) {
        rows.add(
            Stream.concat(
                    Stream.of(String.valueOf(set.mark(curve)), Labels.of(keys(curve))),
                    measures.stream().map(measure -> measure.cell.apply(run.group)))
                .toList());
      }
    }
    return rows;
  }

  /** The keys that tell a curve from the others of its set; or its μ, if nothing varies. */
  Map<String, String> keys(PathCurve curve) {
    Map<String, String> keys = new LinkedHashMap<>(curve.keys());
    keys.keySet().removeAll(set.shared().keySet());
    return keys.isEmpty()
        ? Map.of(Parameter.MU.key(), Labels.value(curve.example(), Parameter.MU, 6))
        : keys;
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>(notesOfTheSet());
    if (set.curves().stream().anyMatch(curve -> curve.runs().size() > rowsOfACurve())) {
      notes.add("The rows are a selection of the stages; the report has them all.");
    }
    return notes;
  }

  /** Those that go with the {@link #wholeTable} too. */
  public List<String> notesOfTheSet() {
    return Stream.of(List.of(setting() + seeds()), definitions(), List.of(selection()))
        .flatMap(List::stream)
        .filter(note -> !note.isEmpty())
        .toList();
  }

  /** Such as "Monotonic triaxial tests of spheres, drained (hold: pressure)." */
  String setting() {
    List<String> holds =
        groups().map(group -> group.example.text(Parameter.HOLD)).distinct().toList();
    return StringUtils.capitalize(family.label())
        + (holds.size() == 1 ? ", " + Labels.drainage(holds.get(0)) : "")
        + ".";
  }

  private String seeds() {
    return groups().anyMatch(group -> group.runs.size() > 1)
        ? " The table has means over the seeds, and a path is that of the first."
        : "";
  }

  private String selection() {
    Map<String, String> shared = set.shared();
    if (set.curves().size() == family.curves().size() && family.runsLeftOut() == 0) {
      return shared.isEmpty() ? "" : "All are at " + Labels.of(shared) + ".";
    }
    int drawn = family.sets().stream().mapToInt(each -> each.curves().size()).sum();
    return "These are "
        + set.curves().size()
        + " of "
        + (family.runsLeftOut() > 0 ? "over " : "")
        + NumberFormat.count(family.curves().size(), "test")
        + (shared.isEmpty() ? "" : ", at " + Labels.of(shared))
        + (drawn == family.curves().size()
            ? "; the report has them all."
            : "; the report has the paths of " + drawn + ", and the tables have them all.");
  }

  /** Those in the table. */
  Stream<SeedGroup> groups() {
    return set.curves().stream().flatMap(curve -> curve.runs().stream()).map(run -> run.group);
  }

  static boolean isDrained(PathCurve curve) {
    return RunTraits.isDrained(curve.example());
  }

  /** The letters of some curves, as in "a, c"; empty if there are none. */
  String marksOf(Predicate<PathCurve> wanted) {
    return set.curves().stream()
        .filter(wanted)
        .map(curve -> String.valueOf(set.mark(curve)))
        .collect(Collectors.joining(", "));
  }

  /** A sentence, if any curve is missing from the charts of paths. */
  String missingPaths() {
    String marks = marksOf(curve -> curve.runs().get(0).path().isEmpty());
    return marks.isEmpty() ? "" : "No path was kept of " + marks + ", since path_samples is 0.";
  }

  /** The states of a run that are drawn. */
  List<State> statesOf(PathRun run) {
    return run.path();
  }

  /** What is said at the pointer of the mark at a run's end. */
  String endOf(PathRun run) {
    return "the end";
  }

  /**
   * The name of the {@link Reference} that a curve is to be compared with; empty if it has none.
   */
  String counterpart(PathCurve curve) {
    return "";
  }

  Chart chart(String title, Quantity x, Quantity y, String caption) {
    return chart(title, x, y, caption, curve -> true);
  }

  /** The paths of some curves, with a mark at the end of each run. */
  Chart chart(String title, Quantity x, Quantity y, String caption, Predicate<PathCurve> wanted) {
    List<Chart.Trace> traces = new ArrayList<>();
    boolean thinned = false;
    for (PathCurve curve : set.curves().stream().filter(wanted).toList()) {
      List<double[]> line = new ArrayList<>();
      List<Chart.Dot> ends = new ArrayList<>();
      for (PathRun run : curve.runs()) {
        List<double[]> points =
            statesOf(run).stream().map(state -> new double[] {x.of(state), y.of(state)}).toList();
        points.stream().filter(xy -> Double.isFinite(xy[0] + xy[1])).forEach(line::add);
        points.stream().skip(Math.max(0, points.size() - 1)).forEach(xy -> ends.add(end(run, xy)));
        thinned |= run.isThinned();
      }
      ends.removeIf(dot -> !dot.isKnown());
      traces.add(new Chart.Trace(set.mark(curve), keys(curve), line, ends, counterpart(curve)));
    }
    String more =
        (groups().anyMatch(group -> group.runs.size() > 1)
                ? " Each line is of the first seed."
                : "")
            + (thinned
                ? " A line keeps the extremes of its path; the path table has more states."
                : "");
    return new Chart(title, (caption + more).strip(), x.axis(), y.axis(), traces);
  }

  private Chart.Dot end(PathRun run, double[] xy) {
    return new Chart.Dot(
        new ValueWithError(xy[0], Double.NaN),
        new ValueWithError(xy[1], Double.NaN),
        false,
        "",
        endOf(run),
        run.group.warnings);
  }

  /**
   * Undrained stresses may be a hundred times the drained ones, so each kind gets its own chart.
   */
  private List<Chart> byDrainage(String title, Quantity x, Quantity y, String caption) {
    return set.curves().stream().map(PathSummary::isDrained).distinct().count() == 1
        ? List.of(chart(title, x, y, caption))
        : List.of(
            chart(title + ", undrained", x, y, caption, curve -> !isDrained(curve)),
            chart(title + ", drained", x, y, caption, PathSummary::isDrained));
  }

  List<Chart> stressAgainstStrain() {
    return byDrainage("Stress and strain", quantities.strain(), quantities.stress(), "");
  }

  List<Chart> stressPaths() {
    return byDrainage(
        "Stress path",
        quantities.confinement(),
        quantities.stress(),
        "The stresses are effective ones. A mark is the end of a test.");
  }

  Chart compaction(Quantity against) {
    return chart(
        "Volume change",
        against,
        quantities.compaction(),
        "The volume lost since the test began. Below zero, the sample has dilated.",
        PathSummary::isDrained);
  }

  Chart porePressure(Quantity against) {
    return chart(
        "Pore pressure ratio",
        against,
        quantities.ru(),
        "The share of the %s stress at the start that has been lost at constant volume."
            .formatted(quantities.isTriaxial() ? "lateral" : "vertical"),
        curve -> !isDrained(curve));
  }
}
