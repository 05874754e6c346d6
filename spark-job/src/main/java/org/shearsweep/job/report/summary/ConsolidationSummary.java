package org.shearsweep.job.report.summary;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.shearsweep.job.report.paths.CurveSet;
import org.shearsweep.job.report.paths.PathFamily;
import org.shearsweep.job.report.paths.PathRun;
import org.shearsweep.job.report.paths.State;
import org.shearsweep.job.report.summary.Chart.Axis;
import org.shearsweep.job.report.summary.Quantities.Quantity;
import org.shearsweep.job.sweep.ConsolidationKind;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.Table.JoinColumns;

/** Consolidations: the void ratio against the stress, and the state in which each stage ends. */
final class ConsolidationSummary extends PathSummary {
  /**
   * A liquefied sample bears only rounding errors, which would stretch the axis by many decades.
   */
  private static final double LEAST_SHARE_OF_STRESS = 1e-4;

  private static final String JOINED =
      "Successive stages of a sample are joined, with a mark at the end of each.";

  ConsolidationSummary(PathFamily family, CurveSet set) {
    super(family, set);
  }

  private boolean anyHas(Parameter target) {
    return groups().anyMatch(group -> group.example.cell(target) != null);
  }

  /** The stress that the stages set. */
  private Quantity load() {
    return anyHas(Parameter.TO_VERTICAL_STRESS) && !anyHas(Parameter.TO_PRESSURE)
        ? quantities.verticalStress()
        : quantities.pressure();
  }

  /** Its two states stand in for a path that was not kept. */
  @Override
  List<State> statesOf(PathRun run) {
    return run.path().isEmpty() ? List.of(run.start, run.end) : run.path();
  }

  @Override
  String endOf(PathRun run) {
    return "the end of stage " + run.group.example.text(JoinColumns.STAGE);
  }

  @Override
  List<Chart> allCharts() {
    // A static shear alone holds the normal stresses, and would show only their tolerance.
    boolean onlyShears =
        ConsolidationKind.TARGETS.values().stream()
            .filter(this::anyHas)
            .allMatch(Parameter.TO_STATIC_SHEAR::equals);
    return List.of(
        onlyShears
            ? chart("Static shear", quantities.ratio(), quantities.voidRatio(), JOINED)
            : compressionCurve());
  }

  private Chart compressionCurve() {
    Quantity load = load();
    List<Double> loads =
        set.curves().stream()
            .flatMap(curve -> curve.runs().stream())
            .flatMap(run -> statesOf(run).stream())
            .map(load.read()::applyAsDouble)
            .toList();
    double least = LEAST_SHARE_OF_STRESS * loads.stream().reduce(0.0, Math::max);
    Quantity borne =
        new Quantity(
            load.axis().logarithmic(),
            state -> {
              double stress = load.read().applyAsDouble(state);
              return stress > least ? stress : Double.NaN;
            });
    String caption =
        JOINED
            + (loads.stream().allMatch(stress -> stress > least)
                ? ""
                : " States under %s of the largest stress are left out."
                    .formatted(NumberFormat.exact(LEAST_SHARE_OF_STRESS)));
    return chart("Compression curve", borne, quantities.voidRatio(), caption);
  }

  private static Measure atEnd(Quantity quantity) {
    return Measure.of(
        quantity.axis(), group -> group.mean(run -> quantity.read().applyAsDouble(run.end)));
  }

  /** To 1e-4, since the stresses are reached only within a tolerance. */
  private static Measure overVerticalStress(String name, Quantity stress) {
    return atEnd(
        new Quantity(
            Axis.plain(name),
            state -> Math.rint(1e4 * stress.read().applyAsDouble(state) / state.yy()) / 1e4));
  }

  private Measure staticShear() {
    return overVerticalStress("sigma/sigma_yy", quantities.stress());
  }

  @Override
  List<Measure> mainMeasures() {
    Stream<Measure> always =
        Stream.of(
            new Measure(
                "stage",
                group -> group.position.isStaged() ? group.example.text(JoinColumns.STAGE) : ""),
            atEnd(load()),
            atEnd(quantities.voidRatio()),
            Measure.of(quantities.compaction().axis(), group -> group.mean(run -> run.compaction)));
    return Stream.concat(
            always, Stream.of(staticShear()).filter(m -> anyHas(Parameter.TO_STATIC_SHEAR)))
        .toList();
  }

  @Override
  List<Measure> otherMeasures() {
    Stream<Measure> always =
        Stream.of(
            atEnd(
                load().axis().equals(quantities.pressure().axis())
                    ? quantities.verticalStress()
                    : quantities.pressure()),
            atEnd(new Quantity(Axis.plain("phi"), state -> 1 / (1 + state.voidRatio()))),
            overVerticalStress(
                "sigma_xx/sigma_yy", new Quantity(Axis.plain("sigma_xx"), State::xx)));
    return Stream.concat(
            always, Stream.of(staticShear()).filter(m -> !anyHas(Parameter.TO_STATIC_SHEAR)))
        .toList();
  }

  /** A consolidation has no {@code hold}. */
  @Override
  String setting() {
    return StringUtils.capitalize(family.label()) + ".";
  }

  @Override
  List<String> definitions() {
    return List.of("Each row is the end of a stage, whose compaction counts from its own start.");
  }
}
