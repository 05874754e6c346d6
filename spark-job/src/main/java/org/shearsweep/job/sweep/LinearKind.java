package org.shearsweep.job.sweep;

import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.shearsweep.engine.Hold;
import org.shearsweep.engine.Loading;

/** The limit of small amplitude, {@code gamma0: 0}, which is solved for and not sheared. */
public record LinearKind() implements TestKind {
  @Override
  public boolean isSelectedBy(ToDoubleFunction<Parameter> values) {
    return values.applyAsDouble(Parameter.GAMMA0) == 0;
  }

  @Override
  public Parameter drivingKey() {
    return Parameter.GAMMA0;
  }

  @Override
  public Map<Parameter, String> refusals(Run run) {
    if (run.hold() != Hold.VOLUME && !run.isQuasistatic()) {
      return Map.of(Parameter.HOLD, "with gamma0: 0, " + TestKind.slowOnly(run));
    }
    return run.system().isManyBody()
        ? Map.of()
        : Map.of(
            Parameter.GAMMA0,
            "must be positive for theory and three-body; give a tiny one, such as 1e-9");
  }

  /** For the other kinds, whose grains always have mass. */
  static Map<Parameter, String> refusingNoInertia(Run run) {
    return run.get(Parameter.INERTIA) == 0
        ? Map.of(
            Parameter.INERTIA,
            "false works only with gamma0: 0; for slow shear at a finite amplitude, give omega: 0")
        : Map.of();
  }

  @Override
  public Optional<Loading> loading(Run run) {
    return Optional.empty();
  }

  /** It has no cycle to sample. */
  @Override
  public Output output(Run run) {
    return Output.NO_SAMPLES;
  }

  @Override
  public Lead lead(ToDoubleFunction<Parameter> values) {
    return SineKind.leadAtAnAmplitude(values);
  }

  @Override
  public int cycles(Run run, boolean stopsEarly) {
    return 1;
  }

  @Override
  public double amplitude(Run run) {
    return 0;
  }
}
