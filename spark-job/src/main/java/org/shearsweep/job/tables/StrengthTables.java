package org.shearsweep.job.tables;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.Strength;
import org.shearsweep.job.store.Storage;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/**
 * Declares {@code strength}, which has a row for each monotonic run, and writes its means over
 * seeds.
 */
public final class StrengthTables {
  /** The columns of {@code strength}. */
  public interface StrengthColumns {
    Columns<Strength> ALL = new Columns<>();
    Column<Double> PEAK_RATIO = ALL.real("peak_ratio", Strength::peakRatio);
    Column<Double> STRAIN_AT_PEAK = ALL.real("strain_at_peak", Strength::strainAtPeak);
    Column<Double> FINAL_RATIO = ALL.real("final_ratio", Strength::finalRatio);
    Column<Double> PEAK_ANGLE = ALL.real("peak_angle", Strength::peakAngle);
    Column<Double> FINAL_ANGLE = ALL.real("final_angle", Strength::finalAngle);
    Column<Double> FINAL_VOID_RATIO = ALL.real("final_void_ratio", Strength::finalVoidRatio);
    Column<Double> LARGEST_DILATANCY = ALL.real("largest_dilatancy", Strength::largestDilatancy);
    Column<Double> E50 = ALL.real("e50", Strength::e50);
    Column<Double> FINAL_PHI = ALL.real("final_phi", Strength::finalPhi);
    Column<Double> FINAL_PRESSURE = ALL.real("final_pressure", Strength::finalPressure);
    Column<Double> FINAL_STRESS = ALL.real("final_stress", Strength::finalStress);
    Column<Double> FINAL_COORDINATION = ALL.real("final_coordination", Strength::finalCoordination);
    Column<Double> FINAL_INERTIAL_NUMBER =
        ALL.real("final_inertial_number", Strength::finalInertialNumber);
    Column<Double> WINDOW = ALL.real("strain_window", Strength::window);
  }

  /**
   * The columns of {@code strength_ensemble}. For the others, see {@link #mean} and {@link #sem}.
   */
  public interface MeanColumns {
    Columns<Seeds> ALL = withMeans();
    Column<Long> SEEDS = ALL.integer("seeds", r -> r.finished.size());
    Column<Long> FAILED = ALL.integer("failed", r -> r.failed);
  }

  /** The runs at one grid point that finished, and how many more failed. */
  static final class Seeds {
    private final List<Strength> finished = new ArrayList<>();
    private int failed;

    /** A mean of the seeds that did not fail would favour some samples. */
    private SeedMean of(Function<Strength, ? extends @Nullable Object> cell) {
      return failed > 0
          ? SeedMean.NONE
          : SeedMean.of(
              finished.stream().mapToDouble(seed -> (Double) requireNonNull(cell.apply(seed))));
    }
  }

  private final TableWriter<Seeds> means;

  StrengthTables(Storage storage, int part) {
    means = new TableWriter<>(storage, MeanColumns.ALL, part);
  }

  /** The column with the mean over seeds of one of the {@link StrengthColumns}, but the window. */
  public static Column<Double> mean(Column<?> of) {
    return new Column<>(of.name() + "_mean", Column.Type.REAL);
  }

  /** And that with its standard error. */
  public static Column<Double> sem(Column<?> of) {
    return new Column<>(of.name() + "_sem", Column.Type.REAL);
  }

  private static Columns<Seeds> withMeans() {
    Columns<Seeds> columns = new Columns<>();
    StrengthColumns.ALL.cells.forEach(
        (column, cell) -> {
          if (!column.equals(StrengthColumns.WINDOW)) {
            columns.real(mean(column).name(), seeds -> seeds.of(cell).mean());
            columns.real(sem(column).name(), seeds -> seeds.of(cell).sem());
          }
        });
    return columns;
  }

  /** A family of monotonic runs. */
  void add(RunFamily family) {
    SortedMap<Run, Seeds> byFriction = new TreeMap<>();
    for (StrengthPoint p : family.strengths()) {
      seeds(byFriction, family, p.mu(), p.prepareMu()).finished.add(p.strength());
    }
    for (FailedPoint p : family.failed()) {
      seeds(byFriction, family, p.mu(), p.prepareMu()).failed++;
    }
    byFriction.forEach((run, seeds) -> means.of(run).add(seeds));
  }

  private static Seeds seeds(
      Map<Run, Seeds> byFriction, RunFamily family, double mu, double prepareMu) {
    return byFriction.computeIfAbsent(
        family.example().with(Parameter.MU, mu).with(Parameter.PREPARE_MU, prepareMu),
        run -> new Seeds());
  }

  Part finish() {
    return means.finish();
  }
}
