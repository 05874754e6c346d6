package org.shearsweep.job.sweep;

import java.util.function.ToDoubleFunction;

/** A parameter's value when the sweep file gives none. It may depend on the run's other values. */
public interface Default {
  Default REQUIRED = (system, given) -> Double.NaN;
  Default NONE = (system, given) -> Double.NaN;

  /** That of quartz, in kg/m³. */
  double GRAIN_DENSITY = 2650;

  double FAILURE_STRAIN = 0.03;

  /**
   * A Young's modulus from here up is taken to be in pascals, even without a unit. Quartz in kPa,
   * 7e7, lies below it.
   */
  double LEAST_MODULUS_IN_PASCALS = 1e8;

  /** NaN stands for no value, both in {@code given} and in the result. */
  double of(GrainSystem system, ToDoubleFunction<Parameter> given);

  static Default always(double value) {
    return (system, given) -> value;
  }

  static double cycles(GrainSystem system, ToDoubleFunction<Parameter> given) {
    return !TestKind.of(given).takes(Parameter.CYCLES)
        ? Double.NaN
        : given.applyAsDouble(Parameter.PRECISION) > 0 ? 500 : 20;
  }

  /** Only the paper's own test has its frequency. A test at a rate has none at all. */
  static double omega(GrainSystem system, ToDoubleFunction<Parameter> given) {
    if (TestKind.of(given) instanceof SinglePassKind) {
      return hasRate(given) ? Double.NaN : 0;
    }
    return hasPaperGrains(given) && given.applyAsDouble(Parameter.TEST) != Parameter.TRIAXIAL
        ? 1e-4
        : 0;
  }

  static double hold(GrainSystem system, ToDoubleFunction<Parameter> given) {
    return TestKind.of(given).takes(Parameter.HOLD) ? 0 : Double.NaN;
  }

  /** None for a history of strains, which cannot run away; see {@link LoadRecord#code}. */
  static double failureStrain(GrainSystem system, ToDoubleFunction<Parameter> given) {
    return TestKind.of(given).endsAtFailure() && !(given.applyAsDouble(Parameter.HISTORY) > 0)
        ? FAILURE_STRAIN
        : Double.NaN;
  }

  static double phi(GrainSystem system, ToDoubleFunction<Parameter> given) {
    return hasPressure(given) || hasDeltaPhi(given) ? Double.NaN : is3d(given) ? 0.66 : 0.87;
  }

  /** The mean stress that a vertical stress and a k0 amount to. */
  static double pressure(GrainSystem system, ToDoubleFunction<Parameter> given) {
    int dimension = is3d(given) ? 3 : 2;
    return given.applyAsDouble(Parameter.VERTICAL_STRESS)
        * (1 + (dimension - 1) * given.applyAsDouble(Parameter.K0))
        / dimension;
  }

  static boolean hasRate(ToDoubleFunction<Parameter> given) {
    return given.applyAsDouble(Parameter.SHEAR_RATE) > 0
        || given.applyAsDouble(Parameter.INERTIAL_NUMBER) > 0;
  }

  /** None if a density is asked for, since the preparation then searches for the friction. */
  static double prepareMu(GrainSystem system, ToDoubleFunction<Parameter> given) {
    return hasDensity(given) ? Double.NaN : given.applyAsDouble(Parameter.MU);
  }

  static double grainDensity(GrainSystem system, ToDoubleFunction<Parameter> given) {
    return given.applyAsDouble(Parameter.YOUNGS_MODULUS) >= LEAST_MODULUS_IN_PASCALS
        ? GRAIN_DENSITY
        : Double.NaN;
  }

  static boolean hasDensity(ToDoubleFunction<Parameter> given) {
    return given.applyAsDouble(Parameter.VOID_RATIO) > 0
        || given.applyAsDouble(Parameter.RELATIVE_DENSITY) >= 0;
  }

  static boolean is3d(ToDoubleFunction<Parameter> given) {
    return given.applyAsDouble(Parameter.DIMENSION) == 3;
  }

  /** Whether the grains are like the paper's: disks with linear springs. */
  static boolean hasPaperGrains(ToDoubleFunction<Parameter> given) {
    return !is3d(given) && !ContactLaws.model(given).hasModulus();
  }

  static boolean hasPressure(ToDoubleFunction<Parameter> given) {
    return given.applyAsDouble(Parameter.PRESSURE) > 0
        || given.applyAsDouble(Parameter.VERTICAL_STRESS) > 0;
  }

  static boolean hasDeltaPhi(ToDoubleFunction<Parameter> given) {
    return !Double.isNaN(given.applyAsDouble(Parameter.DELTA_PHI));
  }

  /** Whether its stresses are in pascals. Those runs have a grain density, except in old tables. */
  static boolean isInPascals(ToDoubleFunction<Parameter> given) {
    return given.applyAsDouble(Parameter.GRAIN_DENSITY) > 0
        || given.applyAsDouble(Parameter.YOUNGS_MODULUS) >= LEAST_MODULUS_IN_PASCALS;
  }

  static boolean isSieved(ToDoubleFunction<Parameter> given) {
    return given.applyAsDouble(Parameter.SIZES) == Parameter.SIEVED;
  }

  /** Whether it is of disks with linear springs at a set density, as all the paper's runs are. */
  static boolean isOfThePaper(ToDoubleFunction<Parameter> given) {
    return hasPaperGrains(given) && !hasPressure(given) && !hasDeltaPhi(given);
  }
}
