package org.shearsweep.engine;

/**
 * One state that a run computed: a force balance, or a sampled step of time. Strains count from the
 * run's start.
 *
 * @param step how many states came before it, kept or not; the state at rest is 0
 * @param cycle counted from 1. The state between two cycles belongs to the earlier one.
 * @param axialStrain −ln(the box's height over its height at rest)
 * @param ru 1 − σ_yy/(σ_yy at rest), or the same of the lateral stress in a triaxial test; NaN if
 *     the sample bore no load at rest, and in a consolidation
 * @param anisotropy as in {@link SampleState}
 * @param time at a steady rate, or at a turning point of a record that has times; otherwise NaN
 */
public record PathPoint(
    int step,
    int cycle,
    double gamma,
    double axialStrain,
    Stress stress,
    double ru,
    double anisotropy,
    double time) {
  /** {@link Stress#q}. */
  public double q() {
    return stress.q();
  }

  /** With its stresses in another unit. */
  public PathPoint times(double factor) {
    return new PathPoint(
        step, cycle, gamma, axialStrain, stress.times(factor), ru, anisotropy, time);
  }

  public PathPoint at(double when) {
    return new PathPoint(step, cycle, gamma, axialStrain, stress, ru, anisotropy, when);
  }
}
