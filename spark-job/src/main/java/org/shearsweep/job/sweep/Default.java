package org.shearsweep.job.sweep;

import java.util.function.ToDoubleFunction;

/** A parameter's value when the sweep file gives none. It may depend on the run's other values. */
interface Default {
  Default REQUIRED = (system, given) -> Double.NaN;
  Default NONE = (system, given) -> Double.NaN;

  /** NaN stands for no value, both in {@code given} and in the result. */
  double of(GrainSystem system, ToDoubleFunction<Parameter> given);

  static Default always(double value) {
    return (system, given) -> value;
  }

  static double cycles(GrainSystem system, ToDoubleFunction<Parameter> given) {
    return given.applyAsDouble(Parameter.PRECISION) > 0 ? 500 : 20;
  }

  static boolean is3d(ToDoubleFunction<Parameter> given) {
    return given.applyAsDouble(Parameter.DIMENSION) == 3;
  }

  /** Whether the grains are like the paper's: disks whose stiffness does not depend on load. */
  static boolean hasPaperGrains(ToDoubleFunction<Parameter> given) {
    return !is3d(given) && !Parameter.contactModel(given).hasElasticGrains();
  }

  static boolean hasPressure(ToDoubleFunction<Parameter> given) {
    return given.applyAsDouble(Parameter.PRESSURE) > 0;
  }

  static boolean isSieved(ToDoubleFunction<Parameter> given) {
    return given.applyAsDouble(Parameter.SIZES) == Parameter.SIEVED;
  }
}
