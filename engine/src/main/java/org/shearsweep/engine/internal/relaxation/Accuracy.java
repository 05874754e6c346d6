package org.shearsweep.engine.internal.relaxation;

/**
 * Factors on the solver's tolerances, or in time on a held side's viscosity, and on its number of
 * strain steps. Only tests and benchmarks use other than {@link #USUAL}, to find how far the usual
 * results are from the limit.
 */
public record Accuracy(double tolerance, double steps) {
  public static final Accuracy USUAL = new Accuracy(1, 1);
  public static final Accuracy STRICT = new Accuracy(0.01, 1.5);
}
