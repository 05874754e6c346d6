package org.shearsweep.job.report.summary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.shearsweep.job.report.families.Families;
import org.shearsweep.job.report.families.Family;
import org.shearsweep.job.report.families.PlottedCurve;
import org.shearsweep.job.report.families.Resistance;
import org.shearsweep.job.report.soil.SoilCurve;
import org.shearsweep.job.report.text.Labels;
import org.shearsweep.job.report.text.RunTraits;
import org.shearsweep.job.report.warnings.SandMiss;
import org.shearsweep.job.sweep.Default;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.TestKind.Lead;
import org.shearsweep.job.tables.Row;

/**
 * An engineer's summary: each soil at rest, and then its curves of G/G_max and damping, or its
 * resistance to liquefaction.
 */
record SoilSummary(SummarySelection curves, Families families) implements SummaryContent {
  /**
   * The table gives each curve's point nearest this strain, where sands have lost over half their
   * stiffness.
   */
  private static final double TABULATED_STRAIN = 1e-3;

  private Row example() {
    return curves.shown().get(0).example;
  }

  private boolean isResistance() {
    return RunTraits.lead(example()) == Lead.RESISTANCE;
  }

  private static boolean isDrained(PlottedCurve series) {
    return RunTraits.isDrained(series.example);
  }

  @Override
  public List<ResultSummary.Panel> panels() {
    if (isResistance()) {
      return List.of(
          curves.panel(
              RunTraits.isTriaxial(example()) ? "stress ratio q/(2p)" : "stress ratio",
              curves.shown().stream().map(Resistance::new).allMatch(Resistance::isOfLiquefaction)
                  ? "cycles to liquefaction"
                  : "cycles to failure",
              series ->
                  series.points().stream()
                      .filter(mean -> mean.failed() == mean.runs())
                      .map(mean -> new double[] {mean.cyclesToFailure().value(), mean.at})));
    }
    List<ResultSummary.Panel> againstStrain =
        List.of(
            panel("G/Gmax", SoilCurve.Point::reduction),
            panel("damping (%)", point -> 100 * point.damping()));
    return againstStrain.get(0).hasCurves()
        ? againstStrain
        : List.of(
                acrossSoils(
                    "pressure (kPa)", series -> series.pressure() / 1e3, Parameter.PRESSURE),
                acrossSoils(
                    "void ratio",
                    PlottedCurve::voidRatio,
                    Parameter.VOID_RATIO,
                    Parameter.RELATIVE_DENSITY,
                    Parameter.PREPARE_MU,
                    Parameter.PHI))
            .stream()
            .flatMap(Optional::stream)
            .toList();
  }

  private ResultSummary.Panel panel(String name, ToDoubleFunction<SoilCurve.Point> y) {
    return curves.panel(
        name,
        "strain (%)",
        series ->
            series.soilPoints().stream()
                .map(point -> new double[] {100 * point.gamma0(), y.applyAsDouble(point)}));
  }

  /** G_max of all the soils as one line, if the sweep varies any of these keys. */
  private Optional<ResultSummary.Panel> acrossSoils(
      String name, ToDoubleFunction<PlottedCurve> x, Parameter... keys) {
    List<double[]> points =
        curves.shown().stream()
            .map(series -> new double[] {x.applyAsDouble(series), series.gMax() / 1e6})
            .filter(point -> Double.isFinite(point[0] + point[1]))
            .toList();
    return Stream.of(keys).anyMatch(curves.shown().get(0).family.varying::varies)
            && !points.isEmpty()
        ? Optional.of(
            new ResultSummary.Panel(
                "Gmax (MPa)", name, List.of(new ResultSummary.Line('o', points))))
        : Optional.empty();
  }

  @Override
  public List<List<String>> table() {
    List<List<String>> rows = statesAndCurves();
    if (isResistance()) {
      ResistanceTable more = new ResistanceTable(curves);
      for (int k = 0; k < rows.size(); k++) {
        List<String> cells = k == 0 ? more.headings() : more.cells(curves.shown().get(k - 1));
        rows.set(k, Stream.concat(rows.get(k).stream(), cells.stream()).toList());
      }
    }
    return rows;
  }

  private List<List<String>> statesAndCurves() {
    boolean pascals = Default.isInPascals(example()::number);
    String unit = Labels.stressUnit(example());
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "",
            "",
            "e0",
            pascals ? "p kPa" : "p " + unit,
            pascals ? "Gmax MPa" : "Gmax " + unit,
            "Vs m/s",
            "at strain",
            "G/Gmax",
            "damping",
            "compaction",
            "liquefied at",
            "lost strength at",
            "gave way at"));
    for (PlottedCurve series : curves.shown()) {
      Map<String, String> keys = curves.keys(series);
      keys.remove(Parameter.PRESSURE.key());

      Optional<SoilCurve.Point> point =
          series.soilPoints().stream()
              .min(
                  Comparator.comparingDouble(
                      p -> Math.abs(Math.log(p.gamma0() / TABULATED_STRAIN))));

      rows.add(
          List.of(
              String.valueOf(curves.mark(series)),
              Labels.of(keys),
              NumberFormat.rounded(series.voidRatio(), 3),
              NumberFormat.rounded(series.pressure() / (pascals ? 1e3 : 1), 3),
              NumberFormat.rounded(series.gMax() / (pascals ? 1e6 : 1), 3),
              NumberFormat.rounded(series.shearWaveVelocity(), 3),
              point.map(p -> SoilCurve.percent(p.gamma0())).orElse("-"),
              point.map(p -> NumberFormat.rounded(p.reduction(), 2)).orElse("-"),
              point.map(p -> percent(p.damping())).orElse("-"),
              point
                  .filter(p -> isDrained(series) && Double.isFinite(p.compaction()))
                  .map(p -> percent(p.compaction()))
                  .orElse("-"),
              endBy(SoilCurve.Cause.LIQUEFIED, series),
              endBy(SoilCurve.Cause.LOST_STRENGTH, series),
              endBy(SoilCurve.Cause.GAVE_WAY, series)));
    }
    return rows;
  }

  private static String endBy(SoilCurve.Cause cause, PlottedCurve series) {
    return series
        .soilEnd()
        .filter(end -> end.cause() == cause)
        .map(end -> SoilCurve.percent(end.gamma0()))
        .orElse("-");
  }

  /** To a ten-thousandth of a percent at most, since anything finer is rounding noise. */
  private static String percent(double share) {
    return SoilCurve.percent(Math.rint(share * 1e6) / 1e6);
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>(List.of(setting()));
    if (curves.shown().stream().anyMatch(curve -> curve.family.position.consolidated())) {
      notes.add("After a consolidation, e0 and p are those at which the test began.");
    }
    curves.shown().stream()
        .filter(curve -> !curve.family.position.consolidated())
        .map(curve -> curve.example)
        .filter(RunTraits::followsAStage)
        .findFirst()
        .map(run -> RunTraits.hasPreshear(run) ? "preshear" : "first stage")
        .map(
            "e0 and p are from before the %s; the other results are of the sample as its test found it."
                ::formatted)
        .ifPresent(notes::add);
    if (isResistance()) {
      notes.addAll(new ResistanceTable(curves).notes());
    } else {
      SandMiss.noteOfACurve(example())
          .filter(note -> !RunTraits.isLinearResponse(example()))
          .ifPresent(notes::add);
      notes.addAll(resistances(families));
    }
    return notes;
  }

  /** A sentence for each curve of resistance, for a summary that leads with something else. */
  static List<String> resistances(Families families) {
    return families.curves().stream()
        .filter(series -> series.family.kind == Lead.RESISTANCE && !series.means.isEmpty())
        .limit(Family.MOST_CURVES)
        .map(
            series ->
                series.name()
                    + (RunTraits.isTriaxial(series.example) ? ", triaxial: " : ": ")
                    + resistance(new Resistance(series)))
        .toList();
  }

  /**
   * What the curves share, as in "The grains are spheres, drained (hold: pressure), after 10
   * cycles."
   */
  private String setting() {
    List<String> parts = new ArrayList<>();
    parts.add(
        "The grains are "
            + shared(Parameter.DIMENSION)
                .map(value -> value.equals("3") ? "spheres" : "disks (2D)")
                .orElse("disks or spheres"));
    shared(Parameter.HOLD)
        .filter(hold -> !hold.isEmpty())
        .ifPresent(hold -> parts.add(Labels.drainage(hold)));
    if (isResistance()) {
      parts.add(
          RunTraits.isTriaxial(example())
              ? "in a cyclic triaxial test, whose stress ratio is q/(2p)"
              : "in cyclic simple shear");
    }
    if (!isResistance() && !RunTraits.concernsLongTimes(example())) {
      shared(Parameter.CYCLES)
          .ifPresent(
              cycles -> parts.add("after " + NumberFormat.count(Long.parseLong(cycles), "cycle")));
    }
    return String.join(", ", parts) + ".";
  }

  private Optional<String> shared(Parameter key) {
    List<String> values =
        curves.shown().stream().map(series -> series.example.text(key)).distinct().toList();
    return values.size() == 1 ? Optional.of(values.get(0)) : Optional.empty();
  }

  private static String resistance(Resistance curve) {
    return curve.describe() + curve.staticShear().map(sentence -> " " + sentence).orElse("");
  }
}
