package org.shearsweep.engine.internal.kernel;

import org.shearsweep.engine.Kernel;

/** A kernel's steppers for several runs and for one. They hold scratch space: one thread only. */
public record Steppers(Stepper together, Stepper alone) {
  public static Steppers of(Kernel kernel) {
    return kernel.isVector()
        ? new Steppers(new RunsInLanesStepper(), new PairsInLanesStepper())
        : new Steppers(new ScalarStepper(), new ScalarStepper());
  }
}
