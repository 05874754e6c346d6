package org.shearsweep.job.report.soil;

import org.shearsweep.job.tables.RunTables.CycleColumns;
import org.shearsweep.job.tables.RunTables.ModuliColumns;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.shearsweep.engine.Response;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.Table;
import org.shearsweep.job.tables.TableReader;

/**
 * What a preshear did to a soil's pressure. No table has the trained packing itself, so this is
 * worked out from the runs that start from it.
 *
 * @param example a row of {@code moduli} with the soil's parameters
 * @param pressureRatio the pressure after the preshear over the set one, for the seed in which it
 *     moved most; NaN if no run shows it
 */
public record Preshear(Row example, double pressureRatio) {
  /** Runs that agree in these, and in their file, share a preshear. */
  public static final List<Parameter> KEYS =
      SoilCurve.KEYS.stream()
          .filter(
              p ->
                  p != Parameter.STRESS_RATIO
                      && p != Parameter.FAILURE_STRAIN
                      && p != Parameter.CYCLES)
          .toList();

  /** Beyond this r_u, the end of a cycle says too little of the pressure at its start. */
  private static final double MOST_RU = 0.5;

  /** Those of the runs that have a set pressure, by {@link #key}. */
  public static Map<List<String>, Preshear> all(TableReader tables) {
    Map<String, Row> runs = new LinkedHashMap<>();
    tables.forEach(
        Table.MODULI,
        row -> {
          if (row.number(Parameter.PRESHEAR) > 0 && row.number(Parameter.PRESSURE) > 0) {
            runs.put(row.runId(), row);
          }
        });
    Map<String, Row> firstCycles = new LinkedHashMap<>();
    tables.forRuns(
        Table.CYCLES,
        runs.keySet(),
        List.of(CycleColumns.P0, CycleColumns.R_U),
        row -> firstCycles.putIfAbsent(row.runId(), row));
    Map<List<String>, Preshear> all = new LinkedHashMap<>();
    runs.forEach(
        (id, run) -> {
          double pressure = pressureAtStart(run, firstCycles.getOrDefault(id, run));
          all.merge(
              key(run),
              new Preshear(run, pressure / run.number(Parameter.PRESSURE)),
              Preshear::moreMoved);
        });
    return all;
  }

  static List<String> key(Row row) {
    return Stream.concat(Stream.of(row.packingHash()), KEYS.stream().map(row::text))
        .toList();
  }

  private static double pressureAtStart(Row run, Row firstCycle) {
    double ru = firstCycle.number(CycleColumns.R_U);
    if (run.number(ModuliColumns.CYCLES_TO_FAILURE) == 0) {
      return 0;
    }
    // A linear response has no r_u, and nor has a packing that starts without a load.
    if (Double.isNaN(ru)) {
      return firstCycle.number(CycleColumns.P0);
    }
    return Math.abs(ru) < MOST_RU ? firstCycle.number(CycleColumns.P0) / (1 - ru) : Double.NaN;
  }

  private Preshear moreMoved(Preshear other) {
    return Double.isNaN(pressureRatio)
            || Math.abs(other.pressureRatio - 1) > Math.abs(pressureRatio - 1)
        ? other
        : this;
  }

  boolean hasLiquefied() {
    return 1 - pressureRatio >= Response.LIQUEFIED;
  }

  /** In whole sentences. */
  public Optional<String> warning() {
    String advice = " Lower preshear or preshear_cycles, or give hold: pressure.";
    if (hasLiquefied()) {
      return Optional.of("The preshear liquefied a sample before its test began." + advice);
    }
    if (Math.abs(pressureRatio - 1) > SoilCurve.MOST_PRESSURE_CHANGE) {
      return Optional.of(
          "The preshear moved the pressure by over 20%%, to %s times the set one, and the results are for that pressure.%s"
              .formatted(NumberFormat.rounded(pressureRatio, 2), advice));
    }
    return Double.isNaN(pressureRatio)
        ? Optional.of(
            "The preshear may have taken most of the pressure: the first cycle after it changed the vertical stress by over half. To see the pressure that it left, run gamma0: 0 with the same preshear and hold, and read p0 in the moduli table.")
        : Optional.empty();
  }
}
