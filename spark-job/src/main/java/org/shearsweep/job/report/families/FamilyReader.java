package org.shearsweep.job.report.families;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.shearsweep.job.report.soil.EarlierStages;
import org.shearsweep.job.report.soil.SoilCurve;
import org.shearsweep.job.report.soil.SoilCurveReader;
import org.shearsweep.job.report.text.RunTraits;
import org.shearsweep.job.report.text.ValueWithError;
import org.shearsweep.job.report.warnings.RunWarning;
import org.shearsweep.job.report.warnings.WarningLog;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.TestKind;
import org.shearsweep.job.sweep.TestKind.Lead;
import org.shearsweep.job.tables.Column;
import org.shearsweep.job.tables.FamilyTables.CollapseColumns;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.RunTables.CycleColumns;
import org.shearsweep.job.tables.RunTables.LaosColumns;
import org.shearsweep.job.tables.RunTables.LoopColumns;
import org.shearsweep.job.tables.RunTables.ModuliColumns;
import org.shearsweep.job.tables.Table;
import org.shearsweep.job.tables.TableReader;

/** Fills the families from the tables, a row at a time, keeping only what is shown. */
public final class FamilyReader {
  /** The most points in each kind of chart, summed over the whole page. */
  private static final int MOST_POINTS = 12_000;

  private static final int MOST_LOOP_POINTS = 80_000;

  /** A row of {@code cycles} as the page has it. */
  private static final List<Column<? extends Number>> CYCLE_COLUMNS =
      List.of(
          CycleColumns.CYCLE,
          CycleColumns.G_STORAGE,
          CycleColumns.G_LOSS,
          CycleColumns.COMPACTION,
          CycleColumns.R_U,
          CycleColumns.GAMMA_AMPLITUDE);

  private final TableReader tables;
  private final Families families;
  private final Warnings warnings;

  // Both are by run id, and only of the runs that are drawn singly.
  private final Map<String, Set<RunWarning>> warningsOfRuns = new HashMap<>();
  private final Map<String, Double> scaledStrains = new HashMap<>();

  private FamilyReader(TableReader tables, WarningLog log) {
    this.tables = tables;
    families = new Families(tables);
    warnings = new Warnings(families, log);
  }

  /** The families of a directory. What is wrong with their runs goes to the log. */
  public static Families read(TableReader tables, WarningLog log) {
    FamilyReader reader = new FamilyReader(tables, log);
    reader.fill();
    return reader.families;
  }

  private void fill() {
    List<Family> all = families.all();
    all.forEach(family -> family.thin(MOST_POINTS / all.size()));
    tables.forEach(Table.ENSEMBLE, row -> curve(row).ifPresent(curve -> curve.addMean(row)));
    tables.forEach(Table.COLLAPSE, this::addScaled);
    tables.forEach(Table.MODULI, this::addRun);
    tables.forEach(Table.LAOS, this::addHarmonics);
    tables.forEach(
        Table.FAILURES, row -> families.of(row).ifPresent(family -> family.addFailure(row)));
    warnings.checkFailures(tables);
    families.curves().forEach(curve -> warnings.checkIncomplete(curve, curve.dropIncomplete()));

    tables.forEach(Table.FITS, row -> families.ofFit(row).ifPresent(family -> family.fit = row));
    for (Table table : List.of(Table.LINEAR, Table.PACKINGS)) {
      tables.forEach(table, row -> all.forEach(family -> family.offerPacking(row, table)));
    }
    if (all.stream()
        .anyMatch(family -> family.kind == Lead.RESISTANCE || family.position.consolidated())) {
      EarlierStages.forEachStart(
          tables,
          row -> {
            families.of(row).ifPresent(family -> family.packings.addStart(row));
            curve(row).ifPresent(curve -> curve.packings.addStart(row));
          });
    }
    warnings.checkPackings(tables);
    warnings.checkSettlement(tables);
    readSoils();
    readSamples();
  }

  private void readSoils() {
    Function<Row, Optional<Family>> owner = row -> families.of(row).filter(FamilyReader::needsSoil);
    if (families.all().stream().allMatch(f -> f.isOfThePaper() && !needsSoil(f))
        && !families.anyLeftOut()
        && tables.first(Table.FAILURES, 1).isEmpty()) {
      return;
    }
    for (SoilCurve soil :
        SoilCurveReader.all(
            tables,
            row ->
                !families.positionOf(row).isInSequence()
                    && (RunTraits.isSoil(row) || owner.apply(row).isPresent()))) {
      warnings.checkSoil(soil);
      owner
          .apply(soil.example())
          .map(family -> family.curves.get(soil.example().number(Parameter.MU)))
          .ifPresent(curve -> curve.addSoil(soil));
    }
  }

  /** A resistance curve needs only its G_max and V_s. */
  private static boolean needsSoil(Family family) {
    return family.kind == Lead.RESISTANCE
        || (family.axis == Parameter.GAMMA0 && !family.isOfThePaper());
  }

  private Optional<PlottedCurve> curve(Row row) {
    return families.of(row).flatMap(family -> family.curveOf(row));
  }

  private Optional<PlottedCurve> curveOfShownRun(Row run) {
    return curve(run).filter(curve -> curve.showsSeedOf(run));
  }

  private void addScaled(Row row) {
    Set<RunWarning> ofScaling = warnings.checkScaling(row);
    curveOfShownRun(row)
        .filter(curve -> curve.family.axis == Parameter.GAMMA0)
        .ifPresent(
            curve -> {
              // The run's own warnings join this set once its row of moduli is read.
              warningsOfRuns.put(row.runId(), ofScaling);
              scaledStrains.put(row.runId(), row.number(CollapseColumns.X));
              curve.collapse.add(
                  new PlottedCurve.Scaled(
                      row.number(CollapseColumns.X),
                      scaled(
                          row,
                          CollapseColumns.STORAGE_LIMIT_SCALED,
                          CollapseColumns.STORAGE_LIMIT_ERROR),
                      scaled(
                          row, CollapseColumns.LOSS_LIMIT_SCALED, CollapseColumns.LOSS_LIMIT_ERROR),
                      row.isTrue(CollapseColumns.FITTED),
                      ofScaling));
            });
  }

  private static ValueWithError scaled(Row row, Column<Double> value, Column<Double> error) {
    return new ValueWithError(Mean.longTime(row, value), row.number(error));
  }

  private void addRun(Row run) {
    Set<RunWarning> own = warnings.checkRun(run);
    PlottedCurve curve = curve(run).orElse(null);
    if (curve == null) {
      return;
    }
    String id = run.runId();
    double at = run.number(curve.family.axis);
    Optional.ofNullable(curve.means.get(at)).ifPresent(mean -> mean.addRun(run, own));
    if (curve.showsSeedOf(run)) {
      Optional.ofNullable(warningsOfRuns.put(id, own))
          .ifPresent(ofScaling -> ofScaling.addAll(own));
    }

    double seed = run.number(Parameter.SEED);
    curve.seeds.add(seed);
    curve.everJammed |= run.isTrue(ModuliColumns.JAMMED);
    if (Double.compare(seed, curve.firstSeed) < 0) {
      curve.firstSeed = seed;
      curve.samples.clear();
    }
    double amplitude = amplitude(run);
    if (Double.compare(seed, curve.firstSeed) == 0 && amplitude > 0) {
      curve.samples.add(
          new PlottedCurve.Sample(
              id,
              at,
              scaledStrains.getOrDefault(id, Double.NaN),
              amplitude,
              new ArrayList<>(),
              new ArrayList<>()));
    }
  }

  /** A cycle that was cut short has no amplitude, and ended at the failure strain. */
  private static double amplitude(Row run) {
    TestKind test = RunTraits.test(run);
    if (!test.endsAtFailure()) {
      return run.number(test.drivingKey());
    }
    double amplitude = run.number(ModuliColumns.GAMMA_AMPLITUDE);
    return Double.isNaN(amplitude) ? run.number(Parameter.FAILURE_STRAIN) : amplitude;
  }

  private void addHarmonics(Row row) {
    String id = row.runId();
    curveOfShownRun(row)
        .ifPresent(
            curve ->
                curve.harmonics.add(
                    new PlottedCurve.Harmonics(
                        row.number(curve.family.axis),
                        scaledStrains.getOrDefault(id, Double.NaN),
                        row.number(LaosColumns.I3_OVER_I1),
                        row.number(LaosColumns.STIFFENING),
                        row.number(LaosColumns.THICKENING),
                        warningsOfRuns.getOrDefault(id, Set.of()))));
  }

  private void readSamples() {
    families.curves().forEach(PlottedCurve::chooseSamples);
    Map<String, PlottedCurve.Sample> samples =
        families.all().stream()
            .flatMap(Family::samples)
            .collect(Collectors.toMap(PlottedCurve.Sample::runId, sample -> sample));
    Function<Row, PlottedCurve.Sample> sampleOf =
        row -> Objects.requireNonNull(samples.get(row.runId()));
    int pointsEach = Math.min(256, MOST_LOOP_POINTS / Math.max(1, samples.size()));
    Map<String, Long> seen = new HashMap<>();
    tables.forRuns(
        Table.LOOPS,
        samples.keySet(),
        List.of(Column.of(Parameter.LOOP_SAMPLES), LoopColumns.GAMMA, LoopColumns.SIGMA),
        row -> {
          PlottedCurve.Sample sample = sampleOf.apply(row);
          long every = (long) Math.ceil(row.number(Parameter.LOOP_SAMPLES) / pointsEach);
          if ((seen.merge(sample.runId(), 1L, Long::sum) - 1) % every == 0) {
            sample
                .loop()
                .add(
                    new double[] {
                      row.number(LoopColumns.GAMMA) / sample.amplitude(),
                      row.number(LoopColumns.SIGMA) / sample.amplitude()
                    });
          }
        });
    tables.forRuns(
        Table.CYCLES,
        samples.keySet(),
        List.copyOf(CYCLE_COLUMNS),
        row -> {
          // A long run shows its first cycles, then ever fewer, and always its last.
          List<double[]> cycles = sampleOf.apply(row).cycles();
          int before = (int) row.number(CycleColumns.CYCLE) - 1;
          if (before > 20 && before % (Integer.highestOneBit(before) / 4) != 0) {
            cycles.remove(cycles.size() - 1);
          }
          cycles.add(CYCLE_COLUMNS.stream().mapToDouble(row::number).toArray());
        });
  }
}
