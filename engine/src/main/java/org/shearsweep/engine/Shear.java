package org.shearsweep.engine;

/**
 * One run on a packing.
 *
 * @param omega the angular frequency
 * @param dt the longest time step; it is shortened so that a cycle is a multiple of 512 steps
 * @param frames how many snapshots of the last cycle to keep; no modulus depends on it
 */
public record Shear(ContactLaw law, Oscillation oscillation, double omega, double dt, int frames) {
  /** How often in a cycle the stress is sampled for the moduli and the harmonics. */
  public static final int SAMPLES_PER_CYCLE = 512;

  /** The most time steps in a cycle. */
  public static final double MOST_STEPS_PER_CYCLE = 1e9;

  /** The paper's time step. */
  public static final double DEFAULT_DT = 0.05;

  public Shear {
    Require.positive("omega", omega);
    Require.positive("dt", dt);
    Require.notNegative("frames", frames);
    double steps = 2 * Math.PI / (omega * dt);
    Require.that(steps <= MOST_STEPS_PER_CYCLE, "the steps in a cycle", "at most 1e9", steps);
  }

  /** With the paper's time step, and no frames. */
  public static Shear of(ContactLaw law, Oscillation oscillation, double omega) {
    return new Shear(law, oscillation, omega, DEFAULT_DT, 0);
  }

  public int stepsPerCycle() {
    return SAMPLES_PER_CYCLE * (int) Math.ceil(2 * Math.PI / (omega * dt * SAMPLES_PER_CYCLE));
  }
}
