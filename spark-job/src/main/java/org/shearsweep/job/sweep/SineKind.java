package org.shearsweep.job.sweep;

import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.shearsweep.engine.Shear;

/**
 * A sinusoidal strain of amplitude gamma0.
 *
 * @param hasCycles false for the theory, whose closed form gives the long-time limit directly
 */
public record SineKind(boolean hasCycles) implements TestKind {
  // The cycles that runs usually take. Without friction there is no slow creep to wait for.
  private static final int CYCLES_TO_A_TOLERANCE = 6;
  private static final int CYCLES_TO_A_PRECISION = 20;

  @Override
  public boolean isSelectedBy(ToDoubleFunction<Parameter> values) {
    return hasCycles || values.applyAsDouble(Parameter.SYSTEM) == GrainSystem.THEORY.ordinal();
  }

  @Override
  public Parameter drivingKey() {
    return Parameter.GAMMA0;
  }

  @Override
  public Map<Parameter, String> refusals(Run run) {
    return LinearKind.refusingNoInertia(run);
  }

  @Override
  public Optional<Shear> shear(Run run) {
    return run.system().isManyBody() ? Optional.of(run.sine(amplitude(run))) : Optional.empty();
  }

  @Override
  public Output output(Run run) {
    return Output.givenBy(run);
  }

  @Override
  public Lead lead(ToDoubleFunction<Parameter> values) {
    return leadAtAnAmplitude(values);
  }

  /** A soil is of real grains, which alone have a density, and is sheared slowly. */
  static Lead leadAtAnAmplitude(ToDoubleFunction<Parameter> values) {
    return Default.isInPascals(values) && values.applyAsDouble(Parameter.OMEGA) == 0
        ? Lead.SOIL
        : Lead.MODULI;
  }

  @Override
  public int usualCycles(Run run) {
    if (run.get(Parameter.PRECISION) > 0) {
      return run.get(Parameter.MU) > 0 ? CYCLES_TO_A_PRECISION : CYCLES_TO_A_TOLERANCE;
    }
    return run.get(Parameter.TOLERANCE) > 0 ? CYCLES_TO_A_TOLERANCE : run.getInt(Parameter.CYCLES);
  }

  @Override
  public double amplitude(Run run) {
    return run.get(Parameter.GAMMA0);
  }

  @Override
  public double largestStrain(Run run) {
    return amplitude(run);
  }
}
