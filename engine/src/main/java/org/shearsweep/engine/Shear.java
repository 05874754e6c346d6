package org.shearsweep.engine;

/**
 * One run on a packing.
 *
 * @param omega the angular frequency; 0 for the quasistatic limit, which uses neither dt nor the
 *     viscosities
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

  /** Spheres are lighter, and have more contacts, so the dashpots need a shorter step. */
  public static final double DT_OF_SPHERES = 0.025;

  public Shear {
    Require.notNegative("omega", omega);
    Require.positive("dt", dt);
    Require.notNegative("frames", frames);
    double steps = omega == 0 ? 0 : 2 * Math.PI / (omega * dt);
    Require.that(steps <= MOST_STEPS_PER_CYCLE, "the steps in a cycle", "at most 1e9", steps);
  }

  /** With the paper's time step, and no frames. */
  public static Shear of(ContactLaw law, Oscillation oscillation, double omega) {
    return new Shear(law, oscillation, omega, DEFAULT_DT, 0);
  }

  public boolean isQuasistatic() {
    return omega == 0;
  }

  /** The time steps in a cycle; none in the quasistatic limit. */
  public int stepsPerCycle() {
    return isQuasistatic()
        ? 0
        : SAMPLES_PER_CYCLE * (int) Math.ceil(2 * Math.PI / (omega * dt * SAMPLES_PER_CYCLE));
  }
}
