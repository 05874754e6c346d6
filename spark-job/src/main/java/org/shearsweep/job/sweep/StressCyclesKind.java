package org.shearsweep.job.sweep;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.shearsweep.engine.Loading;

/** Cycles of a stress amplitude, until the sample fails: a liquefaction test. */
public record StressCyclesKind() implements TestKind {
  private static final int CYCLES_TO_FAILURE = 30;

  // Enough rows of the path to draw every loop.
  private static final int ROWS_OF_A_LOOP = 100;
  private static final int FEWEST_ROWS = 2000;

  @Override
  public boolean isSelectedBy(ToDoubleFunction<Parameter> values) {
    return values.applyAsDouble(Parameter.STRESS_RATIO) > 0;
  }

  @Override
  public Parameter drivingKey() {
    return Parameter.STRESS_RATIO;
  }

  @Override
  public Map<Parameter, String> refusals(Run run) {
    Map<Parameter, String> refused = new EnumMap<>(Parameter.class);
    refused.putAll(LinearKind.refusingNoInertia(run));
    if (!run.isQuasistatic()) {
      refused.put(Parameter.STRESS_RATIO, TestKind.slowOnly(run));
    }
    if (run.get(Parameter.FRAMES) > 0) {
      refused.put(
          Parameter.FRAMES,
          "a run with a stress_ratio has none, since its phases are known only once a cycle has ended; remove it");
    }
    return refused;
  }

  @Override
  public Optional<Loading> loading(Run run) {
    return Optional.of(
        SineKind.shear(run, largestStrain(run))
            .atStressRatio(run.get(Parameter.STRESS_RATIO))
            .deforming(run.deformation()));
  }

  @Override
  public boolean hasCycles() {
    return true;
  }

  @Override
  public boolean endsAtFailure() {
    return true;
  }

  @Override
  public Output output(Run run) {
    int rows = Math.max(FEWEST_ROWS, ROWS_OF_A_LOOP * run.getInt(Parameter.CYCLES));
    Output given = Output.givenBy(run);
    return Double.isNaN(run.get(Parameter.PATH_SAMPLES))
        ? given.and(new Output(0, 0, rows))
        : given;
  }

  @Override
  public Lead lead(ToDoubleFunction<Parameter> values) {
    return Lead.RESISTANCE;
  }

  @Override
  public int cycles(Run run, boolean stopsEarly) {
    int most = run.getInt(Parameter.CYCLES);
    return stopsEarly ? Math.min(most, CYCLES_TO_FAILURE) : most;
  }

  /** It starts at a small strain, and nears failure only in its last few cycles. */
  @Override
  public double amplitude(Run run) {
    return Double.NaN;
  }

  @Override
  public double largestStrain(Run run) {
    return run.get(Parameter.FAILURE_STRAIN);
  }
}
