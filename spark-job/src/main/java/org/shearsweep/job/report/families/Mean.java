package org.shearsweep.job.report.families;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.shearsweep.engine.Moduli;
import org.shearsweep.job.report.text.RunTraits;
import org.shearsweep.job.report.text.ValueWithError;
import org.shearsweep.job.report.warnings.RunWarning;
import org.shearsweep.job.tables.Column;
import org.shearsweep.job.tables.FamilyTables.EnsembleColumns;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.RunTables.ModuliColumns;

/** One point of a curve: the runs that differ only in their seed. */
public final class Mean {
  /** What is kept of one run. NaN is unknown; a period is NaN too if the grains did not return. */
  private record Outcome(
      double msd,
      double period,
      double cyclesToFailure,
      double cycles,
      String failure,
      boolean liquefied) {}

  /** The value of the key that the curve is plotted against. */
  public final double at;

  /** At long times, with the errors of the limit and of the scatter between seeds. */
  public final ValueWithError storage;

  public final ValueWithError loss;
  public final Moduli lastCycle;
  public final Set<RunWarning> warnings = EnumSet.noneOf(RunWarning.class);
  public int unjammed;
  public int unstable;
  public int flowing;

  /** How many of the unjammed runs are in each state. */
  private final Map<String, Integer> states = new TreeMap<>();

  private final List<Outcome> runs = new ArrayList<>();

  Mean(double at, ValueWithError storage, ValueWithError loss, Moduli lastCycle) {
    this.at = at;
    this.storage = storage;
    this.loss = loss;
    this.lastCycle = lastCycle;
  }

  /** From a row of {@code ensemble}. */
  static Mean of(double at, Row row) {
    ValueWithError storage =
        longTime(row, EnsembleColumns.G_STORAGE_LIMIT_MEAN, EnsembleColumns.G_STORAGE_LIMIT_SEM);
    ValueWithError loss =
        longTime(row, EnsembleColumns.G_LOSS_LIMIT_MEAN, EnsembleColumns.G_LOSS_LIMIT_SEM);
    double limitError =
        row.number(EnsembleColumns.LIMIT_ERROR) * Math.hypot(storage.value(), loss.value());
    return new Mean(
        at,
        storage.plusError(limitError),
        loss.plusError(limitError),
        new Moduli(
            row.number(EnsembleColumns.G_STORAGE_MEAN), row.number(EnsembleColumns.G_LOSS_MEAN)));
  }

  /** The same with the moduli of the last cycle, and only the scatter between seeds. */
  static Mean ofLastCycle(double at, Row row) {
    ValueWithError storage =
        new ValueWithError(
            row.number(EnsembleColumns.G_STORAGE_MEAN), row.number(EnsembleColumns.G_STORAGE_SEM));
    ValueWithError loss =
        new ValueWithError(
            row.number(EnsembleColumns.G_LOSS_MEAN), row.number(EnsembleColumns.G_LOSS_SEM));
    return new Mean(at, storage, loss, new Moduli(storage.value(), loss.value()));
  }

  /** A long-time column, or its last-cycle counterpart in a table that release 1 wrote. */
  public static double longTime(Row row, Column<Double> column) {
    return row.number(
        row.has(column)
            ? column
            : new Column<Double>(column.name().replace("_limit", ""), column.type()));
  }

  static ValueWithError longTime(Row row, Column<Double> value, Column<Double> error) {
    return new ValueWithError(longTime(row, value), longTime(row, error));
  }

  /** A row of {@code moduli}, and the warnings that it drew. */
  void addRun(Row run, Set<RunWarning> drawn) {
    warnings.addAll(drawn);
    if (!run.isTrue(ModuliColumns.JAMMED)) {
      unjammed++;
      states.merge(
          StringUtils.defaultIfEmpty(run.text(ModuliColumns.STATE), "unjammed"), 1, Integer::sum);
    }
    unstable += drawn.contains(RunWarning.NEGATIVE) ? 1 : 0;
    flowing +=
        run.isTrue(ModuliColumns.JAMMED) && run.text(ModuliColumns.REGIME).equals("flowing")
            ? 1
            : 0;
    // A laboratory counts the cycles of a triaxial test to its strain, which can be long after r_u
    // = 0.95.
    boolean byStrain = RunTraits.isTriaxial(run) && run.has(ModuliColumns.CYCLES_TO_STRAIN);
    runs.add(
        new Outcome(
            run.number(ModuliColumns.MSD),
            run.isTrue(ModuliColumns.JAMMED) ? run.number(ModuliColumns.PERIOD) : Double.NaN,
            run.number(byStrain ? ModuliColumns.CYCLES_TO_STRAIN : ModuliColumns.CYCLES_TO_FAILURE),
            run.number(ModuliColumns.CYCLES_RUN),
            byStrain ? "strain" : run.text(ModuliColumns.FAILURE),
            run.text(ModuliColumns.FAILURE).equals("liquefied")));
  }

  public int runs() {
    return runs.size();
  }

  /** The grains' mean square displacement over the last cycle. */
  public double msd() {
    return runs.stream().mapToDouble(Outcome::msd).average().orElse(Double.NaN);
  }

  /** For each run whose grains return to their places, after how many cycles. */
  public int[] periods() {
    return runs.stream()
        .filter(run -> run.period > 0)
        .mapToInt(run -> (int) run.period)
        .sorted()
        .toArray();
  }

  /** How many runs liquefied, or reached their strain of failure. */
  public int failed() {
    return (int) runs.stream().filter(run -> run.cyclesToFailure >= 0).count();
  }

  /** Whether any run reached r_u = 0.95, which in a triaxial test is not yet its failure. */
  boolean anyLiquefied() {
    return runs.stream().anyMatch(Outcome::liquefied);
  }

  /** The different values of {@code failure} among those runs. */
  List<String> failures() {
    return runs.stream()
        .filter(run -> run.cyclesToFailure >= 0)
        .map(Outcome::failure)
        .distinct()
        .sorted()
        .toList();
  }

  /**
   * The mean cycles to failure. A run that did not fail counts with all its cycles, which makes
   * this a lower bound.
   */
  public ValueWithError cyclesToFailure() {
    return ValueWithError.mean(
        runs.stream()
            .mapToDouble(run -> run.cyclesToFailure >= 0 ? run.cyclesToFailure : run.cycles));
  }

  /** Such as "2 fragile and 1 loose of 5"; empty if all are sound. */
  public String unsound() {
    return Stream.concat(states.entrySet().stream(), Stream.of(Map.entry("unstable", unstable)))
        .filter(count -> count.getValue() > 0)
        .map(count -> count.getValue() + " " + count.getKey())
        .reduce((a, b) -> a + " and " + b)
        .map(counts -> counts + " of " + runs())
        .orElse("");
  }
}
