package org.shearsweep.job.tables;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.store.RunFiles;
import org.shearsweep.job.store.Storage;
import org.shearsweep.job.store.StoredLinear;
import org.shearsweep.job.store.StoredRunIndex;
import org.shearsweep.job.store.StoredValues;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.tables.SoilRuns.Result;
import org.shearsweep.job.tables.SoilRuns.Strain;

/**
 * Writes modulus reduction and damping as soil engineers define them: of each run, and as means.
 */
public final class SoilTables {
  /** The columns of {@code soil}. */
  public interface SoilColumns {
    Columns<Result> ALL = new Columns<>();
    Column<Double> G_SECANT = ALL.real("g_secant", r -> r.point().secant());
    Column<Double> G_OVER_GMAX = ALL.real("g_over_gmax", Result::reduction);
    Column<Double> DAMPING = ALL.real("damping", Result::damping);
    Column<Double> G_MAX = ALL.real("g_max", r -> r.sample().gMax());
    Column<Double> VS = ALL.real("vs", r -> r.sample().vs());
    Column<Double> R_U = ALL.real("r_u", r -> r.point().ru());
    Column<Double> COMPACTION = ALL.real("compaction", Result::compaction);
  }

  /** The columns of {@code soil_curves}. */
  public interface SoilCurveColumns {
    Columns<Strain> ALL = new Columns<>();
    Column<String> STATUS = ALL.text("status", r -> r.status().key());
    Column<Long> SEEDS = ALL.integer("seeds", r -> r.seeds().size());
    Column<String> LACKING_SEEDS = ALL.text("lacking_seeds", Strain::lackingSeeds);
    Column<Double> G_OVER_GMAX_MEAN =
        ALL.real("g_over_gmax_mean", r -> r.mean(Result::reduction).mean());
    Column<Double> G_OVER_GMAX_SEM =
        ALL.real("g_over_gmax_sem", r -> r.mean(Result::reduction).sem());
    Column<Double> DAMPING_MEAN = ALL.real("damping_mean", r -> r.mean(Result::damping).mean());
    Column<Double> DAMPING_SEM = ALL.real("damping_sem", r -> r.mean(Result::damping).sem());
    Column<Double> COMPACTION_MEAN =
        ALL.real("compaction_mean", r -> r.mean(Result::compaction).mean());
    Column<Double> COMPACTION_SEM =
        ALL.real("compaction_sem", r -> r.mean(Result::compaction).sem());
    Column<Double> PRESSURE_RATIO_MEAN =
        ALL.real("pressure_ratio_mean", r -> r.mean(Result::pressureRatio).mean());
    Column<Double> G_MAX_MEAN = ALL.real("g_max_mean", r -> r.atRest(SoilSample::gMax).mean());
    Column<Double> G_MAX_SEM = ALL.real("g_max_sem", r -> r.atRest(SoilSample::gMax).sem());
    Column<Double> VS_MEAN = ALL.real("vs_mean", r -> r.atRest(SoilSample::vs).mean());
    Column<Double> VS_SEM = ALL.real("vs_sem", r -> r.atRest(SoilSample::vs).sem());
    Column<Double> CYCLES_TO_END = ALL.real("cycles_to_end", Strain::cyclesToEnd);
  }

  private final TableWriter<Result> soil;
  private final TableWriter<Strain> curves;

  SoilTables(Storage storage, int part) {
    soil = new TableWriter<>(storage, SoilColumns.ALL, part);
    curves = new TableWriter<>(storage, SoilCurveColumns.ALL, part);
  }

  void add(SoilRuns runs) {
    runs.results().forEach(result -> soil.of(result.point().run(result.sample().run)).add(result));
    runs.curve().forEach(strain -> curves.of(strain.run()).add(strain));
  }

  Stream<Part> finish() {
    return Stream.of(soil.finish(), curves.finish());
  }

  /**
   * Reads {@code soil_curves}. An older release did not write it, so there its rows are derived
   * from the store, which is left as it is.
   */
  public static void readCurves(TableReader tables, Consumer<Row> action) {
    if (tables.has(Table.SOIL_CURVES)) {
      tables.forEach(Table.SOIL_CURVES, action);
      return;
    }
    ResultsDirectory directory = ResultsDirectory.open(tables.storage());
    RunFiles files = directory.runs();
    StoredRunIndex index = new StoredRunIndex();
    files.files().forEach(file -> index.add(files.contents(file)));
    Map<Long, double[]> plateaus =
        FamilyTables.plateaus(
            index.packings().stream()
                .flatMap(run -> storedLinear(directory, run).stream())
                .toList());
    List<RunFamily> families =
        RunFamily.of(
            index.selections().stream().flatMap(file -> OlderRuns.forCurves(directory, file)));
    for (RunFamily family : families) {
      SoilRuns.of(family, plateaus).stream()
          .flatMap(soil -> soil.curve().stream())
          .forEach(strain -> action.accept(Row.of(strain.run(), SoilCurveColumns.ALL, strain)));
    }
  }

  private static Optional<StoredLinear> storedLinear(ResultsDirectory directory, Run run) {
    return directory
        .linear()
        .getBytes(new PackingSpec(run).linearId(), damage -> {})
        .map(bytes -> StoredValues.decodeLinear(bytes, run));
  }
}
