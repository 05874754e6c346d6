package org.shearsweep.job.sweep;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.shearsweep.engine.Loading;
import org.shearsweep.engine.RecordedHistory;
import org.shearsweep.engine.TurningPoints;

/**
 * Simple shear or a triaxial test that follows the {@link LoadRecord} of the key {@code history}.
 */
public record HistoryKind() implements SinglePassKind {
  private static final Set<Parameter> KEYS =
      Set.of(Parameter.HISTORY, Parameter.HISTORY_SCALE, Parameter.HOLD, Parameter.FAILURE_STRAIN);

  private static final int ROWS_OF_A_LEG = 20;

  // A leg to a stress takes a few steps to close in on its end, and more in proportion to its
  // length over the peak.
  private static final double STEPS_TO_A_STRESS = 4;
  private static final double STEPS_OF_A_PEAK = 20;

  /**
   * For a record whose peak strain equals the overlap, as one of stress ratios is assumed to. The
   * evaluations grow as the square root of that strain.
   */
  private static final double EVALUATIONS_OF_A_STEP = 25;

  /**
   * In a table, history is a file name and not a number. So a row is known by its history_scale,
   * which only a history has.
   */
  @Override
  public boolean isSelectedBy(ToDoubleFunction<Parameter> values) {
    return !Double.isNaN(values.applyAsDouble(Parameter.HISTORY))
        || !Double.isNaN(values.applyAsDouble(Parameter.HISTORY_SCALE));
  }

  @Override
  public Parameter drivingKey() {
    return Parameter.HISTORY;
  }

  @Override
  public Set<Parameter> keys() {
    return KEYS;
  }

  @Override
  public Map<Parameter, String> refusals(Run run) {
    return run.isQuasistatic()
        ? Map.of()
        : Map.of(Parameter.OMEGA, "a history is followed in the slow limit; remove it");
  }

  @Override
  public Optional<Loading> loading(Run run) {
    double limit = run.get(Parameter.FAILURE_STRAIN);
    return Optional.of(
        new RecordedHistory(
            run.law(),
            run.deformation(),
            run.hold(),
            turns(run),
            limit > 0 ? limit : Double.POSITIVE_INFINITY,
            output(run).pathSamples()));
  }

  private static TurningPoints turns(Run run) {
    return run.loadRecord().orElseThrow().turns().scaled(run.get(Parameter.HISTORY_SCALE));
  }

  @Override
  public boolean endsAtFailure() {
    return true;
  }

  @Override
  public int usualRows(Run run) {
    return Math.max(
        USUAL_ROWS,
        ROWS_OF_A_LEG * run.loadRecord().map(file -> file.turns().values().length).orElse(0));
  }

  @Override
  public Lead lead(ToDoubleFunction<Parameter> values) {
    return Lead.HISTORY;
  }

  @Override
  public double amplitude(Run run) {
    TurningPoints turns = turns(run);
    return turns.quantity() == TurningPoints.Quantity.STRAIN ? turns.peak() : Double.NaN;
  }

  @Override
  public double states(Run run, double overlap) {
    TurningPoints turns = turns(run);
    double peak = turns.peak();
    double states = 0;
    double from = 0;
    for (double to : turns.values()) {
      double length = Math.abs(to - from);
      states +=
          turns.quantity() == TurningPoints.Quantity.STRAIN
              ? Math.ceil(length / RecordedHistory.step(length, peak))
              : STEPS_TO_A_STRESS + STEPS_OF_A_PEAK * length / peak;
      from = to;
    }
    return states;
  }

  @Override
  public double steps(Run run, double overlap) {
    double peak = amplitude(run);
    return EVALUATIONS_OF_A_STEP
        * states(run, overlap)
        * (Double.isNaN(peak) ? 1 : Math.sqrt(peak / overlap));
  }
}
