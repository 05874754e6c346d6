package org.shearsweep.job.sweep;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.shearsweep.engine.Consolidation;
import org.shearsweep.engine.Loading;

/** Takes a sample to new stresses, or to a new density. */
public record ConsolidationKind() implements SinglePassKind {
  /** The key for each target, by the key of the sample that stands for it within a stage. */
  public static final Map<Parameter, Parameter> TARGETS =
      Collections.unmodifiableMap(
          new EnumMap<>(
              Map.of(
                  Parameter.PRESSURE, Parameter.TO_PRESSURE,
                  Parameter.VERTICAL_STRESS, Parameter.TO_VERTICAL_STRESS,
                  Parameter.K0, Parameter.TO_K0,
                  Parameter.STATIC_SHEAR, Parameter.TO_STATIC_SHEAR,
                  Parameter.PHI, Parameter.TO_PHI)));

  private static final Set<Parameter> KEYS = Set.copyOf(TARGETS.values());

  private static final double USUAL_STEPS = 50;
  private static final double EVALUATIONS_OF_A_STEP = 40;

  @Override
  public boolean isSelectedBy(ToDoubleFunction<Parameter> values) {
    return values.applyAsDouble(Parameter.TEST) == Parameter.CONSOLIDATION;
  }

  /** The first of its targets. It may have any of the others instead. */
  @Override
  public Parameter drivingKey() {
    return Parameter.TO_PRESSURE;
  }

  @Override
  public Set<Parameter> keys() {
    return KEYS;
  }

  @Override
  public Map<Parameter, String> refusals(Run run) {
    return run.isQuasistatic()
        ? Map.of()
        : Map.of(Parameter.OMEGA, "a consolidation is in the slow limit; remove it");
  }

  @Override
  public Optional<Loading> loading(Run run) {
    return Optional.of(
        new Consolidation(
            run.law(),
            run.get(Parameter.TO_PRESSURE),
            run.get(Parameter.TO_VERTICAL_STRESS),
            run.get(Parameter.TO_K0),
            run.get(Parameter.TO_PHI),
            run.get(Parameter.TO_STATIC_SHEAR),
            output(run).pathSamples()));
  }

  @Override
  public Lead lead(ToDoubleFunction<Parameter> values) {
    return Lead.CONSOLIDATION;
  }

  @Override
  public double amplitude(Run run) {
    return Double.NaN;
  }

  @Override
  public double states(Run run, double overlap) {
    return USUAL_STEPS;
  }

  @Override
  public double steps(Run run, double overlap) {
    return USUAL_STEPS * EVALUATIONS_OF_A_STEP;
  }
}
