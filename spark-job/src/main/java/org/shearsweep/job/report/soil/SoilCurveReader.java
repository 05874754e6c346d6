package org.shearsweep.job.report.soil;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.apache.commons.lang3.StringUtils;
import org.shearsweep.job.report.text.FailedRuns;
import org.shearsweep.job.report.text.FileVersions;
import org.shearsweep.job.report.text.Labels;
import org.shearsweep.job.report.text.RunTraits;
import org.shearsweep.job.report.warnings.RunChecks;
import org.shearsweep.job.report.warnings.RunWarning;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.SoilStatus;
import org.shearsweep.job.tables.SoilTables;
import org.shearsweep.job.tables.SoilTables.SoilCurveColumns;
import org.shearsweep.job.tables.Table;
import org.shearsweep.job.tables.TableReader;

/** Reads a soil's rows of {@code soil_curves}, and what its single runs add to the warnings. */
public final class SoilCurveReader {
  /** The warnings of single runs that cast doubt on the whole curve. */
  private static final Set<RunWarning> OF_SHAPE =
      Set.of(RunWarning.DISTORTED, RunWarning.UNCHECKED);

  private final Row example;
  private final List<Row> strains = new ArrayList<>();
  private final FailedRuns failed = new FailedRuns();
  private final Set<RunWarning> runWarnings = EnumSet.noneOf(RunWarning.class);
  private final SortedMap<Double, Double> ratchetRates = new TreeMap<>();

  private SoilCurveReader(Row example) {
    this.example = example;
  }

  /** The curve of every soil whose runs pass the filter, in the order of those runs. */
  public static List<SoilCurve> all(TableReader tables, Predicate<Row> wanted) {
    Map<List<String>, SoilCurveReader> soils = new LinkedHashMap<>();
    BiConsumer<Table, BiConsumer<SoilCurveReader, Row>> read =
        (table, add) ->
            tables.forEach(
                table,
                run -> {
                  if (wanted.test(run)) {
                    add.accept(
                        soils.computeIfAbsent(key(run, run), k -> new SoilCurveReader(run)), run);
                  }
                });
    Ratcheting ratcheting = new Ratcheting(tables);
    read.accept(Table.MODULI, (soil, run) -> soil.addRun(run, ratcheting.rate(run)));
    read.accept(Table.FAILURES, (soil, run) -> soil.failed.add(run, Parameter.GAMMA0));
    if (soils.isEmpty()) {
      return List.of();
    }
    Row anyRun = soils.values().iterator().next().example;
    SoilTables.readCurves(
        tables,
        row -> Optional.ofNullable(soils.get(key(row, anyRun))).ifPresent(s -> s.strains.add(row)));
    soils.values().removeIf(soil -> soil.strains.isEmpty());
    FileVersions files = new FileVersions();
    soils.values().forEach(soil -> files.observe(soil.example));
    Map<List<String>, EarlierStages> starts = EarlierStages.all(tables);
    return soils.values().stream()
        .map(
            soil ->
                soil.curve(files, Optional.ofNullable(starts.get(EarlierStages.key(soil.example)))))
        .toList();
  }

  /** Rows that were derived for an older directory have more keys than its runs' rows. */
  private static List<String> key(Row row, Row run) {
    List<String> key =
        new ArrayList<>(SoilCurve.identity(row, SoilCurve.KEYS.stream().filter(run::has)));
    key.add(row.number(Parameter.GAMMA0) > 0 ? "strained" : "at rest");
    return key;
  }

  private void addRun(Row run, double ratchetRate) {
    if (ratchetRate >= 0) {
      ratchetRates.merge(run.number(Parameter.GAMMA0), ratchetRate, Math::max);
    }
    RunChecks.of(run, Parameter.GAMMA0).stream()
        .filter(OF_SHAPE::contains)
        .forEach(runWarnings::add);
  }

  private static SoilStatus status(Row strain) {
    return SoilStatus.of(strain.text(SoilCurveColumns.STATUS));
  }

  private List<Row> strainsThat(Predicate<SoilStatus> wanted) {
    return strains.stream().filter(strain -> wanted.test(status(strain))).toList();
  }

  private SoilCurve curve(FileVersions files, Optional<EarlierStages> earlier) {
    List<SoilCurve.Point> points =
        strainsThat(SoilStatus.OK::equals).stream().map(SoilCurve.Point::of).toList();
    double last = points.isEmpty() ? 0 : points.get(points.size() - 1).gamma0();
    boolean liquefiedBefore =
        points.isEmpty() && earlier.filter(EarlierStages::hasLiquefied).isPresent();
    Row first = strains.get(0);
    int seeds = (int) first.number(SoilCurveColumns.SEEDS);
    return new SoilCurve(
        example,
        Labels.ofUnusual(example, SoilCurve.KEYS.stream()) + files.clause(example),
        seeds,
        first.number(SoilCurveColumns.G_MAX_MEAN),
        first.number(SoilCurveColumns.VS_MEAN),
        status(first),
        points,
        strainsThat(SoilStatus::endsCurve).stream()
            .filter(strain -> !liquefiedBefore)
            .findFirst()
            .map(SoilCurve.End::of),
        incompleteWarning(!points.isEmpty(), seeds),
        Ratcheting.warning(ratchetRates.headMap(Math.nextUp(last))),
        earlier.flatMap(EarlierStages::warning),
        runWarnings.stream().map(kind -> "A run is " + kind.message("") + ".").toList());
  }

  /** Names the strains short of the curve's end at which some seed has no result. */
  private Optional<String> incompleteWarning(boolean hasCurve, int seeds) {
    List<Row> gaps = strainsThat(SoilStatus::isGap);
    boolean anyResult = hasCurve;
    SortedSet<Double> missing = new TreeSet<>();
    for (Row gap : gaps) {
      String[] lacking = StringUtils.split(gap.text(SoilCurveColumns.LACKING_SEEDS));
      anyResult |= seeds > 1 && lacking.length < seeds;
      List.of(lacking).forEach(seed -> missing.add(Double.valueOf(seed)));
    }
    if (!anyResult
        && status(strains.get(0)) == SoilStatus.NO_G_MAX
        && RunTraits.followsAStage(example)) {
      return Optional.of(
          "It has no curve, since no run shows its Gmax after the earlier stages. Add 0 to the list of gamma0; if it is there, the sample no longer resists shear.");
    }
    if (gaps.isEmpty() || (!anyResult && failed.reason().isEmpty())) {
      return Optional.empty();
    }
    if (!anyResult) {
      return Optional.of("It has no curve." + failed.reason());
    }
    String whose =
        seeds == 1
            ? "it has"
            : (missing.size() == 1 ? "seed %s has" : "seeds %s have")
                .formatted(FailedRuns.list(missing, NumberFormat::exact));
    List<Double> at = gaps.stream().map(gap -> gap.number(Parameter.GAMMA0)).toList();
    String problem =
        hasCurve
            ? "Its curve leaves out %s strain, where %s no G/Gmax."
                .formatted(FailedRuns.list(at, SoilCurve::percent), whose)
            : "It has no curve, since a mean needs every seed, and %s no G/Gmax where the others do."
                .formatted(whose);
    String advice =
        failed.reason().isEmpty()
            ? " Run every seed at every strain; if you did, the soil_curves table says why."
            : seeds == 1 ? "" : " To do without a seed, run the others into a new directory.";
    return Optional.of(problem + failed.reason() + advice);
  }
}
