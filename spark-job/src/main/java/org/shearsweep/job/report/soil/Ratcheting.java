package org.shearsweep.job.report.soil;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.shearsweep.job.report.text.FailedRuns;
import org.shearsweep.job.report.warnings.RunChecks;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.Column;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.RunTables.CycleColumns;
import org.shearsweep.job.tables.SampleTables;
import org.shearsweep.job.tables.SampleTables.StateColumns;
import org.shearsweep.job.tables.Table;
import org.shearsweep.job.tables.TableReader;

/**
 * Finds the samples that deform further with every cycle, under the static load of unequal
 * stresses.
 */
final class Ratcheting {
  /**
   * The axial strain in the last cycle, over γ0, from which a run ratchets. Up to γ0 = 0.03%, the
   * sand's tenth cycle has over 0.25 at k0 = 0.5, and under 0.08 at k0 = 0.7 or 1.5.
   */
  private static final double LEAST_RATE = 0.2;

  /**
   * Lateral and vertical stresses that an earlier stage has left further apart than this share are
   * a static load.
   */
  private static final double LEAST_INEQUALITY = 0.2;

  /** By run id. */
  private final Map<String, Double> lastCycleStrain = new HashMap<>();

  Ratcheting(TableReader tables) {
    Set<String> loaded = new HashSet<>();
    Set<String> afterAStage = new HashSet<>();
    tables.forEach(
        Table.MODULI,
        run -> {
          double k0 = run.number(Parameter.K0);
          if (!run.text(Parameter.HOLD).equals("pressure")) {
            return;
          }
          if (run.cell(Table.JoinColumns.HISTORY_ID) != null) {
            afterAStage.add(run.runId());
          } else if (k0 > 0 && k0 != 1) {
            loaded.add(run.runId());
          }
        });
    tables.forRuns(
        Table.STATES,
        afterAStage,
        List.of(StateColumns.MOMENT, StateColumns.Q, StateColumns.SIGMA_YY),
        state -> {
          if (state.text(StateColumns.MOMENT).equals(SampleTables.START)
              && Math.abs(state.number(StateColumns.Q))
                  > LEAST_INEQUALITY * state.number(StateColumns.SIGMA_YY)) {
            loaded.add(state.runId());
          }
        });
    Map<String, Double> before = new HashMap<>();
    tables.forRuns(
        Table.CYCLES,
        loaded,
        List.of(CycleColumns.AXIAL_STRAIN, CycleColumns.COMPACTION, Column.of(Parameter.DIMENSION)),
        cycle -> {
          String id = cycle.runId();
          double strain = RunChecks.distortion(cycle);
          lastCycleStrain.put(id, strain - before.getOrDefault(id, 0.0));
          before.put(id, strain);
        });
  }

  /** For a row of {@code moduli}: the axial strain of its last cycle over γ0, or NaN. */
  double rate(Row run) {
    return Math.abs(lastCycleStrain.getOrDefault(run.runId(), Double.NaN))
        / run.number(Parameter.GAMMA0);
  }

  /** From the largest rate of any seed at each strain of a curve. */
  static Optional<String> warning(SortedMap<Double, Double> rates) {
    SortedMap<Double, Double> fast = new TreeMap<>(rates);
    fast.values().removeIf(rate -> !(rate >= LEAST_RATE));
    return fast.values().stream()
        .max(Double::compare)
        .map(
            most ->
                "It ratchets under the static load of its k0, at %s strain: the last cycle still adds an axial strain of up to %s times gamma0. That raises the damping and lowers G. Bring k0 nearer to 1, or give hold: normal_stress, as for level ground."
                    .formatted(
                        FailedRuns.list(fast.keySet(), SoilCurve::percent),
                        NumberFormat.rounded(most, 2)));
  }
}
