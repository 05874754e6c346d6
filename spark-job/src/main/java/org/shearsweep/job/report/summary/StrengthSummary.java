package org.shearsweep.job.report.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shearsweep.job.report.paths.CurveSet;
import org.shearsweep.job.report.paths.PathCurve;
import org.shearsweep.job.report.paths.PathFamily;
import org.shearsweep.job.report.paths.SeedGroup;
import org.shearsweep.job.report.summary.Chart.Axis;
import org.shearsweep.job.report.summary.Quantities.Quantity;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.Column;
import org.shearsweep.job.tables.StrengthTables.StrengthColumns;

/** Monotonic tests: stress and volume against strain, the stress path, and the strength. */
final class StrengthSummary extends PathSummary {
  /** In pascals. An undrained dense sand soon passes it, since its pore water cannot cavitate. */
  private static final double CRUSHING_PRESSURE = 1e7;

  private final FinalStates finalStates;

  StrengthSummary(PathFamily family, CurveSet set) {
    super(family, set);
    finalStates = new FinalStates(family, quantities);
  }

  @Override
  List<Chart> allCharts() {
    Quantity strain = quantities.strain();
    List<Chart> charts = new ArrayList<>(finalStates.againstRate());
    charts.add(
        new MeasuredStrength(set.curves())
            .addPeaks(chart("Stress ratio", strain, quantities.ratio(), "")));
    List<PathCurve> drained = set.curves().stream().filter(PathSummary::isDrained).toList();
    charts.add(new MeasuredStrength(drained).addCompaction(compaction(strain)));
    charts.add(
        quantities.inPascals()
            ? porePressure(strain)
            : chart(
                "Pressure at constant volume",
                strain,
                quantities.pressure(),
                "",
                curve -> !isDrained(curve)));
    charts.addAll(finalStates.againstDensity());
    charts.addAll(stressAgainstStrain());
    charts.addAll(stressPaths());
    charts.add(finalStates.voidRatioAgainstPressure(set, this::keys));
    return charts;
  }

  @Override
  String counterpart(PathCurve curve) {
    return MeasuredStrength.counterpart(curve.group())
        .map(test -> SandComparison.nameOf(test.relativeDensity()))
        .orElse("");
  }

  private static String measuredPeak(SeedGroup group) {
    return MeasuredStrength.counterpart(group)
        .map(test -> SandComparison.cell(test.peakRatio(), test.relativeDensity()))
        .orElse("-");
  }

  private static Measure mean(Axis axis, Column<Double> column) {
    return Measure.of(axis, group -> group.strength(column));
  }

  private static Measure angle(String name, Column<Double> column) {
    return mean(new Axis(name, "deg", 1, false), column);
  }

  /** The terminal has room for the first: an engineer's angle, or else what is free to change. */
  private List<Measure> angleAndState() {
    Measure angle = angle("peak angle", StrengthColumns.PEAK_ANGLE);
    Measure voidRatio = mean(Axis.plain("final e"), StrengthColumns.FINAL_VOID_RATIO);
    Measure phi = mean(Axis.plain("final phi"), StrengthColumns.FINAL_PHI);
    Measure pressure = mean(quantities.stressAxis("final p"), StrengthColumns.FINAL_PRESSURE);
    if (quantities.inPascals()) {
      return List.of(angle, voidRatio, phi, pressure);
    }
    return set.curves().stream().anyMatch(PathSummary::isDrained)
        ? List.of(phi, pressure, voidRatio, angle)
        : List.of(pressure, phi, voidRatio, angle);
  }

  @Override
  List<Measure> mainMeasures() {
    return List.of(
        mean(Axis.plain("peak ratio"), StrengthColumns.PEAK_RATIO),
        mean(quantities.strainAxis("at strain"), StrengthColumns.STRAIN_AT_PEAK),
        new Measure("measured peak", StrengthSummary::measuredPeak),
        mean(Axis.plain("final ratio"), StrengthColumns.FINAL_RATIO),
        angleAndState().get(0));
  }

  @Override
  List<Measure> otherMeasures() {
    List<Measure> others = new ArrayList<>(angleAndState());
    others.remove(0);
    others.add(angle("final angle", StrengthColumns.FINAL_ANGLE));
    others.add(
        mean(
            quantities.stressAxis("final " + quantities.stress().axis().name()),
            StrengthColumns.FINAL_STRESS));
    others.add(mean(Axis.plain("largest dilatancy"), StrengthColumns.LARGEST_DILATANCY));
    others.add(
        mean(
            quantities.inPascals()
                ? new Axis("E50", "MPa", 1e-6, false)
                : quantities.stressAxis("E50"),
            StrengthColumns.E50));
    others.add(mean(Axis.plain("final coordination"), StrengthColumns.FINAL_COORDINATION));
    if (groups().anyMatch(group -> !FinalStates.isSlow(group))) {
      others.add(mean(Axis.plain("final I"), StrengthColumns.FINAL_INERTIAL_NUMBER));
    }
    others.add(
        Measure.of(Axis.plain("initial e"), group -> group.mean(run -> run.start.voidRatio())));
    others.add(
        Measure.of(
            quantities.stressAxis("initial p"), group -> group.mean(run -> run.start.pressure())));
    return others;
  }

  @Override
  List<String> definitions() {
    boolean backwards = groups().anyMatch(group -> group.example.number(Parameter.STRAIN) < 0);
    String rising = marksOf(curve -> curve.group().runs.stream().anyMatch(run -> run.endsAtPeak));
    String crushing =
        marksOf(
            curve ->
                quantities.inPascals()
                    && curve.group().strength(StrengthColumns.FINAL_PRESSURE).value()
                        > CRUSHING_PRESSURE);
    return List.of(
        "The ratio is %s%s. A peak is its largest mean over a strain of %s; final values are means over the last quarter."
            .formatted(
                quantities.ratio().axis().name(),
                backwards ? ", in the table counted in the direction of the strain" : "",
                windows()),
        marksOf(curve -> !counterpart(curve).isEmpty()).isEmpty()
            ? ""
            : "The measured peak is that of %s, at the nearest relative density."
                .formatted(SandComparison.SOURCE),
        rising.isEmpty()
            ? ""
            : rising + ": a run ended at its largest ratio, so the peak may be yet to come.",
        crushing.isEmpty()
            ? ""
            : crushing + ": the pressure ends above 10 MPa, where real grains break. These do not.",
        missingPaths());
  }

  private String windows() {
    Axis strain = quantities.strain().axis();
    return groups()
        .map(group -> group.window)
        .sorted()
        .map(window -> NumberFormat.rounded(strain.factor() * window, 3) + strain.unit())
        .distinct()
        .collect(Collectors.joining(" or "));
  }

  @Override
  public List<String> notes() {
    return Stream.concat(Stream.of(finalStates.legendOfRates()), super.notes().stream())
        .filter(note -> !note.isEmpty())
        .toList();
  }
}
