package org.shearsweep.engine;

/**
 * The strain γ0 sin θ, and for how long it is applied.
 *
 * @param cycles the most cycles to run
 * @param tolerance stop once the moduli drift by less than this in two cycles running; 0 never does
 * @param loopSamples how many points of the last cycle's loop to keep; no modulus depends on it
 * @param precision stop once the {@link Limit}'s error is below this in two cycles running; 0 never
 *     does. It excludes a tolerance.
 */
public record Oscillation(
    double gamma0, int cycles, double tolerance, int loopSamples, double precision) {
  public Oscillation {
    Require.positive("gamma0", gamma0);
    Require.positive("cycles", cycles);
    Require.notNegative("tolerance", tolerance);
    Require.notNegative("loopSamples", loopSamples);
    Require.notNegative("precision", precision);
    Require.that(precision == 0 || tolerance == 0, "tolerance", "0 with a precision", tolerance);
  }

  public Oscillation(double gamma0, int cycles, double tolerance, int loopSamples) {
    this(gamma0, cycles, tolerance, loopSamples, 0);
  }

  /** Exactly this many cycles, keeping 256 points of the loop. */
  public static Oscillation of(double gamma0, int cycles) {
    return new Oscillation(gamma0, cycles, 0, 256);
  }

  /** The same, but stopping once its limit is known this well. */
  public Oscillation untilPrecise(double error) {
    return new Oscillation(gamma0, cycles, 0, loopSamples, error);
  }
}
