package org.shearsweep.job.report.summary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shearsweep.engine.MeasuredSand.DrainedTest;
import org.shearsweep.job.report.families.Family;
import org.shearsweep.job.report.families.Subsample;
import org.shearsweep.job.report.paths.CurveSet;
import org.shearsweep.job.report.paths.PathCurve;
import org.shearsweep.job.report.paths.PathFamily;
import org.shearsweep.job.report.paths.SeedGroup;
import org.shearsweep.job.report.summary.Chart.Axis;
import org.shearsweep.job.report.summary.Chart.Dot;
import org.shearsweep.job.report.summary.Chart.Trace;
import org.shearsweep.job.report.text.Labels;
import org.shearsweep.job.report.text.ValueWithError;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.Column;
import org.shearsweep.job.tables.StrengthTables.StrengthColumns;

/**
 * The charts that have a point for each monotonic test of a family: its peak or its final state.
 */
record FinalStates(PathFamily family, Quantities quantities) {
  private static final String MEANS =
      "Means over the last quarter of the strain, with their errors over the seeds.";

  /** Tests in one colour. */
  private record Series(char mark, Map<String, String> keys, List<PathCurve> tests) {}

  static boolean isSlow(SeedGroup group) {
    return group.example.number(Parameter.OMEGA) == 0;
  }

  /** Of all the family's tests, those that differ only in these keys share a colour. */
  private List<Series> along(Stream<Parameter> keys) {
    return along(keys, family.curves());
  }

  private static List<Series> along(Stream<Parameter> keys, List<PathCurve> tests) {
    List<String> omitted = keys.map(Parameter::key).toList();
    Map<Map<String, String>, List<PathCurve>> byOthers = new LinkedHashMap<>();
    for (PathCurve test : tests) {
      Map<String, String> others = new LinkedHashMap<>(test.keys());
      others.keySet().removeAll(omitted);
      byOthers.computeIfAbsent(others, k -> new ArrayList<>()).add(test);
    }
    // Digits, since letters stand for the rows of the table.
    List<Series> all = new ArrayList<>();
    for (Map.Entry<Map<String, String>, List<PathCurve>> each :
        Subsample.evenly(byOthers.entrySet(), Family.MOST_CURVES)) {
      all.add(new Series((char) ('1' + all.size()), each.getKey(), each.getValue()));
    }
    return all;
  }

  /** A sentence to append to a caption, if some tests are in none of these series. */
  private String leftOut(List<Series> drawn) {
    return leftOut(drawn, family.curves());
  }

  private String leftOut(List<Series> drawn, List<PathCurve> wanted) {
    int tests = drawn.stream().mapToInt(series -> series.tests.size()).sum();
    return tests == wanted.size() && family.runsLeftOut() == 0
        ? ""
        : " Only " + tests + " of the tests are drawn; strength_ensemble has them all.";
  }

  /** Empty unless tests differ in their rate. */
  private List<Series> overRates() {
    // Slower tests are often given less strain, which does not make them another material.
    Stream<Parameter> costs = Stream.of(Parameter.STRAIN, Parameter.STRAIN_STEP, Parameter.DT);
    List<Series> wide = along(Stream.concat(PathFamily.RATES.stream(), costs));
    List<Series> all =
        wide.stream().allMatch(series -> rates(series) == series.tests.size())
            ? wide
            : along(PathFamily.RATES.stream());
    return all.stream().anyMatch(series -> rates(series) > 1) ? all : List.of();
  }

  private static long rates(Series series) {
    return series.tests.stream()
        .map(test -> PathFamily.RATES.stream().map(test.example()::text).toList())
        .distinct()
        .count();
  }

  /** μ(I) and φ(I). They are empty unless tests differ in their rate. */
  List<Chart> againstRate() {
    return List.of(
        againstRate(
            "Effective friction μ(I)", quantities.ratio().axis(), StrengthColumns.FINAL_RATIO),
        againstRate("Packing fraction φ(I)", Axis.plain("phi"), StrengthColumns.FINAL_PHI));
  }

  private Chart againstRate(String title, Axis y, Column<Double> column) {
    List<Series> all = overRates();
    List<Trace> traces = new ArrayList<>();
    for (Series series : all) {
      List<Dot> dots =
          series.tests.stream()
              .map(test -> atItsRate(test.group(), column))
              .filter(Dot::isKnown)
              .sorted(Comparator.comparingDouble(dot -> dot.x().value()))
              .toList();
      List<double[]> line = dots.stream().filter(dot -> !dot.open()).map(Dot::point).toList();
      traces.add(new Trace(series.mark, series.keys, line, dots));
    }
    boolean slow = traces.stream().flatMap(trace -> trace.dots().stream()).anyMatch(Dot::open);
    String caption =
        MEANS
            + " I is that of the pressure there."
            + (slow ? " An open mark, at I = 0, is the slow limit." : "")
            + leftOut(all);
    return new Chart(title, caption, Axis.plain("inertial number").logarithmic(), y, traces);
  }

  private static Dot atItsRate(SeedGroup group, Column<Double> column) {
    return new Dot(
        group.strength(StrengthColumns.FINAL_INERTIAL_NUMBER),
        group.strength(column),
        isSlow(group),
        isSlow(group) ? "slow limit" : "",
        "",
        group.warnings);
  }

  /** What the marks of {@link #againstRate} stand for on the terminal; empty if it has none. */
  String legendOfRates() {
    List<Series> all = overRates();
    if (all.isEmpty()) {
      return "";
    }
    String legend =
        all.stream().allMatch(series -> series.keys.isEmpty())
            ? "The marks 1 are the final means."
            : all.stream()
                .map(series -> series.mark + " is " + Labels.of(series.keys))
                .collect(Collectors.joining("; ", "Against the inertial number, ", "."));
    boolean slow = family.curves().stream().anyMatch(test -> isSlow(test.group()));
    return (legend + (slow ? " A rate of 0 is the slow limit." : "") + leftOut(all)).strip();
  }

  /** The peak and the final ratio beside the laboratory's, of the tests that are like theirs. */
  List<Chart> againstDensity() {
    List<PathCurve> tests =
        family.curves().stream()
            .filter(test -> test.example().number(Parameter.RELATIVE_DENSITY) >= 0)
            .filter(test -> MeasuredStrength.isSimilar(test.group()))
            .toList();
    MeasuredStrength measured = new MeasuredStrength(tests);
    return List.of(
        measured.addAgainstDensity(
            againstDensity(
                "Peak",
                StrengthColumns.PEAK_RATIO,
                tests,
                "Means over the seeds, with their errors."),
            "the peaks",
            DrainedTest::peakRatio),
        measured.addAgainstDensity(
            againstDensity("Final", StrengthColumns.FINAL_RATIO, tests, MEANS),
            "the ratios at the end, at strains of 20 to 30%,",
            DrainedTest::finalRatio));
  }

  private Chart againstDensity(
      String which, Column<Double> column, List<PathCurve> tests, String caption) {
    List<Series> all = along(Stream.of(Parameter.RELATIVE_DENSITY), tests);
    List<Trace> traces = new ArrayList<>();
    for (Series series : all) {
      List<Dot> dots =
          series.tests.stream()
              .map(test -> atItsDensity(test.group(), column))
              .filter(Dot::isKnown)
              .sorted(Comparator.comparingDouble(dot -> dot.x().value()))
              .toList();
      traces.add(new Trace(series.mark, series.keys, dots.stream().map(Dot::point).toList(), dots));
    }
    return new Chart(
        which + " ratio and density",
        caption + leftOut(all, tests),
        new Axis("relative density", "%", 100, false),
        Axis.plain(which.toLowerCase(Locale.ROOT) + " q/p"),
        traces);
  }

  private static Dot atItsDensity(SeedGroup group, Column<Double> column) {
    double percent = 100 * group.example.number(Parameter.RELATIVE_DENSITY);
    return new Dot(
        new ValueWithError(percent, Double.NaN),
        group.strength(column),
        false,
        "",
        "",
        group.warnings);
  }

  /** If the set is not the whole family, its letters give way to a colour for each density. */
  Chart voidRatioAgainstPressure(CurveSet set, Function<PathCurve, Map<String, String>> keys) {
    List<Series> all =
        family.sets().size() == 1
            ? set.curves().stream()
                .map(test -> new Series(set.mark(test), keys.apply(test), List.of(test)))
                .toList()
            : along(
                Stream.concat(
                    Stream.of(
                        Parameter.PRESSURE,
                        Parameter.VERTICAL_STRESS,
                        Parameter.PHI,
                        Parameter.DELTA_PHI),
                    PathFamily.RATES.stream()));
    Axis x = quantities.pressure().axis().logarithmic();
    List<Trace> traces =
        all.stream()
            .map(
                series ->
                    new Trace(
                        series.mark,
                        series.keys,
                        List.of(),
                        series.tests.stream().flatMap(test -> startAndEnd(test, x)).toList()))
            .toList();
    String caption =
        MEANS
            + " An open mark is where a test began. An end state is a critical state only if the stress and the volume had stopped changing."
            + leftOut(all);
    return new Chart("End states", caption, x, quantities.voidRatio().axis(), traces);
  }

  private static Stream<Dot> startAndEnd(PathCurve test, Axis pressure) {
    SeedGroup group = test.group();
    String name = test.keys().isEmpty() ? "" : " of " + Labels.of(test.keys());
    ValueWithError atStart = group.mean(run -> run.start.pressure()).times(pressure.factor());
    ValueWithError atEnd = group.strength(StrengthColumns.FINAL_PRESSURE).times(pressure.factor());
    return Stream.of(
            new Dot(
                atStart,
                group.mean(run -> run.start.voidRatio()),
                true,
                "",
                "the start" + name,
                Set.of()),
            new Dot(
                atEnd,
                group.strength(StrengthColumns.FINAL_VOID_RATIO),
                false,
                "",
                "the end" + name,
                group.warnings))
        .filter(Dot::isKnown);
  }
}
