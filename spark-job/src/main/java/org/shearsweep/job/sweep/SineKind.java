package org.shearsweep.job.sweep;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.shearsweep.engine.Loading;
import org.shearsweep.engine.Oscillation;
import org.shearsweep.engine.Shear;

/**
 * A sinusoidal strain of amplitude gamma0.
 *
 * @param hasCycles false for the theory, whose closed form gives the long-time limit directly
 */
public record SineKind(boolean hasCycles) implements TestKind {
  /** Those of every test that has cycles. */
  static final Set<Parameter> KEYS =
      Set.of(
          Parameter.GAMMA0,
          Parameter.STRESS_RATIO,
          Parameter.HOLD,
          Parameter.INERTIA,
          Parameter.CYCLES,
          Parameter.TOLERANCE,
          Parameter.PRECISION,
          Parameter.FAILURE_STRAIN,
          Parameter.LOOP_SAMPLES,
          Parameter.FRAMES);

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
  public Optional<Loading> loading(Run run) {
    return run.system().isManyBody() ? Optional.of(shear(run, amplitude(run))) : Optional.empty();
  }

  /** A sine of this amplitude, with all of the run's other keys. */
  static Shear shear(Run run, double amplitude) {
    return new Shear(
            run.law(),
            oscillation(run, amplitude),
            run.get(Parameter.OMEGA),
            run.get(Parameter.DT),
            run.getInt(Parameter.FRAMES))
        .holding(run.hold())
        .withAxialLimit(run.axialLimit())
        .withPathSamples(Output.of(run).pathSamples());
  }

  public static Oscillation oscillation(Run run, double amplitude) {
    return new Oscillation(
        amplitude,
        run.getInt(Parameter.CYCLES),
        run.get(Parameter.TOLERANCE),
        Output.givenBy(run).and(Output.NO_SAMPLES).loopSamples(),
        run.get(Parameter.PRECISION) > 0 ? run.get(Parameter.PRECISION) : 0);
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
  public int cycles(Run run, boolean stopsEarly) {
    int most = run.getInt(Parameter.CYCLES);
    boolean precise = run.get(Parameter.PRECISION) > 0;
    int usual =
        precise && run.get(Parameter.MU) > 0 ? CYCLES_TO_A_PRECISION : CYCLES_TO_A_TOLERANCE;
    return stopsEarly && (precise || run.get(Parameter.TOLERANCE) > 0)
        ? Math.min(most, usual)
        : most;
  }

  @Override
  public double amplitude(Run run) {
    return run.get(Parameter.GAMMA0);
  }
}
