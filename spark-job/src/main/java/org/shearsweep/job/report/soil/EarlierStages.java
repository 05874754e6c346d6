package org.shearsweep.job.report.soil;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.shearsweep.engine.Response;
import org.shearsweep.job.report.text.RunTraits;
import org.shearsweep.job.report.warnings.RunChecks;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Role;
import org.shearsweep.job.sweep.TestKind;
import org.shearsweep.job.sweep.TestKind.Lead;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.SampleTables;
import org.shearsweep.job.tables.SampleTables.StateColumns;
import org.shearsweep.job.tables.Table;
import org.shearsweep.job.tables.Table.JoinColumns;
import org.shearsweep.job.tables.TableReader;

/**
 * What a preshear, or any earlier stages, did to a soil's pressure.
 *
 * @param example a row of {@code states} with the soil's parameters
 * @param pressureRatio the pressure that they left over the set one, for the seed in which it moved
 *     most. A consolidation sets it anew.
 */
public record EarlierStages(Row example, double pressureRatio) {
  /** Runs that agree in these, in their file and in their history, start alike. */
  public static final List<Parameter> KEYS =
      SoilCurve.KEYS.stream()
          .filter(p -> p.role() != Role.STOPPING && !TestKind.drivingKeys().contains(p))
          .toList();

  /** Those of the runs that have a set pressure, by {@link #key}. */
  public static Map<List<String>, EarlierStages> all(TableReader tables) {
    Map<List<String>, EarlierStages> all = new LinkedHashMap<>();
    Map<String, Double> consolidated = pressuresOfConsolidations(tables);
    forEachStart(
        tables,
        state -> {
          double set =
              consolidated.getOrDefault(
                  state.text(JoinColumns.PARENT_ID), state.number(Parameter.PRESSURE));
          double ratio = state.number(StateColumns.PRESSURE) / set;
          if (!Double.isNaN(ratio)) {
            all.merge(key(state), new EarlierStages(state, ratio), EarlierStages::moreMoved);
          }
        });
    return all;
  }

  /** By run id, the pressure at which the latest consolidation ended, up to and with that run. */
  private static Map<String, Double> pressuresOfConsolidations(TableReader tables) {
    Map<String, Double> pressures = new HashMap<>();
    if (tables.first(Table.OUTCOMES, 1).isEmpty()) {
      return pressures;
    }
    SortedMap<Double, Map<String, String>> parentsByStage = new TreeMap<>();
    tables.forEach(
        Table.STATES,
        state -> {
          if (RunTraits.lead(state) != Lead.CONSOLIDATION) {
            parentsByStage
                .computeIfAbsent(state.number(JoinColumns.STAGE), stage -> new HashMap<>())
                .put(state.runId(), state.text(JoinColumns.PARENT_ID));
          } else if (state.text(StateColumns.MOMENT).equals(SampleTables.END)) {
            pressures.put(state.runId(), state.number(StateColumns.PRESSURE));
          }
        });
    for (Map<String, String> parents : parentsByStage.values()) {
      parents.forEach((id, parent) -> pressures.computeIfAbsent(id, own -> pressures.get(parent)));
    }
    return pressures;
  }

  /** Gives the rows of {@code states} in which later stages began. */
  public static void forEachStart(TableReader tables, Consumer<Row> action) {
    tables.forEach(
        Table.STATES,
        state -> {
          if (state.number(JoinColumns.STAGE) > 1
              && state.text(StateColumns.MOMENT).equals(SampleTables.START)) {
            action.accept(state);
          }
        });
  }

  static List<String> key(Row row) {
    return SoilCurve.identity(row, KEYS.stream());
  }

  private EarlierStages moreMoved(EarlierStages other) {
    return Math.abs(other.pressureRatio - 1) > Math.abs(pressureRatio - 1) ? other : this;
  }

  boolean hasLiquefied() {
    return 1 - pressureRatio >= Response.LIQUEFIED;
  }

  /** In whole sentences. */
  public Optional<String> warning() {
    boolean preshear = RunTraits.hasPreshear(example);
    String cause = preshear ? "The preshear" : "An earlier stage";
    String advice =
        preshear
            ? " Lower preshear or preshear_cycles, or give hold: pressure."
            : " To keep the pressure, give it hold: pressure; the states table shows which stage it was.";
    if (hasLiquefied()) {
      return Optional.of(cause + " liquefied a sample before its test began." + advice);
    }
    return Math.abs(pressureRatio - 1) > RunChecks.MOST_PRESSURE_CHANGE
        ? Optional.of(
            "%s moved the pressure by over 20%%, to %s times the set one, and the results are for that pressure.%s"
                .formatted(cause, NumberFormat.rounded(pressureRatio, 2), advice))
        : Optional.empty();
  }
}
