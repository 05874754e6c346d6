package org.shearsweep.job.sweep;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.shearsweep.engine.Loading;
import org.shearsweep.engine.Monotonic;

/** Simple shear or a triaxial test, steadily to one {@code strain}. */
public record MonotonicKind() implements SinglePassKind {
  private static final Set<Parameter> KEYS =
      Set.of(
          Parameter.STRAIN,
          Parameter.HOLD,
          Parameter.SHEAR_RATE,
          Parameter.INERTIAL_NUMBER,
          Parameter.STRAIN_STEP);

  // The force evaluations of a step of disks, fitted to runs of 300: so many with close balances,
  // at the usual length, and fewer as friction lets the balances be looser.
  private static final double EVALUATIONS_OF_A_CLOSE_STEP = 170;
  private static final double FRICTION_THAT_DOUBLES_THE_TOLERANCE = 0.0106;
  private static final double MOST_EFFECTIVE_MU = 0.5;
  private static final double TOLERANCE_EXPONENT = -0.65;
  private static final double USUAL_STEP_OVER_OVERLAP = 0.3;

  // Factors on that. Frictionless packings have soft modes, which relax slowly.
  private static final double FOR_SPHERES = 2.4;
  private static final double WITHOUT_FRICTION = 1.5;

  /** d √ρ, with the usual mean diameter, which turns an inertial number into a rate. */
  private static final double GRAIN_TIME = 1.05;

  @Override
  public boolean isSelectedBy(ToDoubleFunction<Parameter> values) {
    return !Double.isNaN(values.applyAsDouble(Parameter.STRAIN));
  }

  @Override
  public Parameter drivingKey() {
    return Parameter.STRAIN;
  }

  @Override
  public Set<Parameter> keys() {
    return KEYS;
  }

  @Override
  public Map<Parameter, String> refusals(Run run) {
    Map<Parameter, String> refused = new EnumMap<>(Parameter.class);

    boolean hasRate = Default.hasRate(run::get);
    if (run.get(Parameter.OMEGA) > 0 || (hasRate && run.isQuasistatic())) {
      refused.put(
          Parameter.OMEGA,
          "a test to a strain has no frequency; remove it, and for a finite rate give shear_rate or inertial_number");
    }
    if (hasRate && run.get(Parameter.STRAIN_STEP) > 0) {
      refused.put(
          Parameter.STRAIN_STEP,
          "it is for the slow limit, and at a rate dt sets the steps; remove it, or put the slow runs in a document of their own");
    }
    return refused;
  }

  @Override
  public Optional<Loading> loading(Run run) {
    return Optional.of(test(run));
  }

  private Monotonic test(Run run) {
    return new Monotonic(
        run.law(),
        run.deformation(),
        run.hold(),
        run.get(Parameter.STRAIN),
        orZero(run, Parameter.STRAIN_STEP),
        orZero(run, Parameter.SHEAR_RATE),
        orZero(run, Parameter.INERTIAL_NUMBER),
        run.get(Parameter.DT),
        output(run).pathSamples());
  }

  private static double orZero(Run run, Parameter key) {
    return run.get(key) > 0 ? run.get(key) : 0;
  }

  @Override
  public Lead lead(ToDoubleFunction<Parameter> values) {
    return Lead.STRENGTH;
  }

  @Override
  public double amplitude(Run run) {
    return Math.abs(run.get(Parameter.STRAIN));
  }

  @Override
  public double states(Run run, double overlap) {
    return amplitude(run) / test(run).usualStep(overlap);
  }

  @Override
  public double steps(Run run, double overlap) {
    Monotonic test = test(run);
    if (test.isQuasistatic()) {
      double mu = run.get(Parameter.MU);
      double looseness =
          test.longestStep() > 0
              ? 1
              : 1 + Math.min(mu, MOST_EFFECTIVE_MU) / FRICTION_THAT_DOUBLES_THE_TOLERANCE;
      return states(run, overlap)
          * EVALUATIONS_OF_A_CLOSE_STEP
          * Math.pow(looseness, TOLERANCE_EXPONENT)
          * Math.sqrt(test.usualStep(overlap) / (USUAL_STEP_OVER_OVERLAP * overlap))
          * (run.dimension() == 3 ? FOR_SPHERES : 1)
          * (mu > 0 ? 1 : WITHOUT_FRICTION);
    }
    double rate = test.rate() + test.inertialNumber() * Math.sqrt(overlap) / GRAIN_TIME;
    return amplitude(run) / (rate * test.dt());
  }
}
