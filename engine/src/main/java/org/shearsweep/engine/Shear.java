package org.shearsweep.engine;

import java.util.Arrays;
import java.util.List;

/**
 * Oscillatory simple shear, at an amplitude of strain or of stress; or a cyclic triaxial test.
 *
 * @param omega the angular frequency; 0 for the quasistatic limit, which uses neither dt nor the
 *     viscosities
 * @param dt the longest time step; it is shortened so that a cycle is a multiple of 512 steps
 * @param frames how many snapshots of the last cycle to keep; no modulus depends on it
 * @param stressRatio if positive, the strain turns back whenever σ has moved by this share of σ_yy
 *     at rest. The oscillation's γ0 is then the strain at which the run fails and ends.
 * @param axialLimit if positive, the run ends as {@link Outcome.Failed} once its box's height has
 *     changed by this strain. It is for a sample whose held stresses are unequal.
 * @param pathSamples see {@link Loading#pathSamples}
 * @param deformation a triaxial test needs a stress ratio, which is then q's amplitude over 2p. Its
 *     strain of failure is axial. Its loop is that of the plane at 45°: q/2 against the axial less
 *     the lateral strain.
 */
public record Shear(
    ContactLaw law,
    Oscillation oscillation,
    double omega,
    double dt,
    int frames,
    Hold hold,
    double stressRatio,
    double axialLimit,
    int pathSamples,
    Deformation deformation)
    implements Loading {
  /** How the reason begins when a run has passed its {@code axialLimit}. */
  public static final String GAVE_WAY = "the sample gave way under its static load";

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
    Require.notNegative("pathSamples", pathSamples);
    double steps = omega == 0 ? 0 : 2 * Math.PI / (omega * dt);
    Require.that(steps <= MOST_STEPS_PER_CYCLE, "the steps in a cycle", "at most 1e9", steps);
    Require.notNegative("stressRatio", stressRatio);
    Require.notNegative("axialLimit", axialLimit);
    deformation.requireSuits(hold);
    Require.that(
        deformation == Deformation.SHEAR || stressRatio > 0,
        "stressRatio",
        "positive in a triaxial test",
        stressRatio);
    Require.that(omega == 0 || stressRatio == 0, "omega", "0 with a stress ratio", omega);
    // The phases of such a cycle are known only once it has ended.
    Require.that(frames == 0 || stressRatio == 0, "frames", "0 with a stress ratio", frames);
  }

  /** In simple shear, with no path. */
  public Shear(
      ContactLaw law,
      Oscillation oscillation,
      double omega,
      double dt,
      int frames,
      Hold hold,
      double stressRatio,
      double axialLimit) {
    this(law, oscillation, omega, dt, frames, hold, stressRatio, axialLimit, 0, Deformation.SHEAR);
  }

  /** With no limit to the axial strain. */
  public Shear(
      ContactLaw law,
      Oscillation oscillation,
      double omega,
      double dt,
      int frames,
      Hold hold,
      double stressRatio) {
    this(law, oscillation, omega, dt, frames, hold, stressRatio, 0);
  }

  /** A sinusoidal strain at constant volume. */
  public Shear(ContactLaw law, Oscillation oscillation, double omega, double dt, int frames) {
    this(law, oscillation, omega, dt, frames, Hold.VOLUME, 0);
  }

  /** With the paper's time step, and no frames. */
  public static Shear of(ContactLaw law, Oscillation oscillation, double omega) {
    return new Shear(law, oscillation, omega, DEFAULT_DT, 0);
  }

  public Shear holding(Hold what) {
    return new Shear(
        law,
        oscillation,
        omega,
        dt,
        frames,
        what,
        stressRatio,
        axialLimit,
        pathSamples,
        deformation);
  }

  /** With a stress amplitude. The oscillation's γ0 becomes the strain of failure. */
  public Shear atStressRatio(double ratio) {
    return new Shear(
        law, oscillation, omega, dt, frames, hold, ratio, axialLimit, pathSamples, deformation);
  }

  public Shear withAxialLimit(double strain) {
    return new Shear(
        law, oscillation, omega, dt, frames, hold, stressRatio, strain, pathSamples, deformation);
  }

  public Shear withPathSamples(int most) {
    return new Shear(
        law, oscillation, omega, dt, frames, hold, stressRatio, axialLimit, most, deformation);
  }

  public Shear deforming(Deformation what) {
    return new Shear(
        law, oscillation, omega, dt, frames, hold, stressRatio, axialLimit, pathSamples, what);
  }

  @Override
  public BoxControl control(SampleState atRest) {
    return deformation.control(hold, atRest);
  }

  /** Up, down, and back to the middle. A sine's solvers take steps of their own along these. */
  @Override
  public List<Leg> legs(SampleState atRest) {
    double gamma0 = oscillation.gamma0();
    double ratio = deformation.legRatio(stressRatio, atRest);
    return stressRatio > 0
        ? List.of(
            new Leg.ToStress(1, ratio, ratio),
            new Leg.ToStress(-1, -ratio, ratio),
            new Leg.ToStress(1, 0, ratio))
        : List.of(
            new Leg.ToStrain(gamma0, gamma0),
            new Leg.ToStrain(-gamma0, gamma0),
            new Leg.ToStrain(0, gamma0));
  }

  @Override
  public int cycles() {
    return oscillation.cycles();
  }

  @Override
  public double failureStrain() {
    return stressRatio > 0 ? oscillation.gamma0() : Double.POSITIVE_INFINITY;
  }

  /** The terms that are taken off make it match the checkpoints of every release. */
  @Override
  public int fingerprint() {
    Oscillation o = oscillation;
    return Arrays.hashCode(
            new double[] {o.gamma0(), o.cycles(), o.tolerance(), o.precision(), omega, dt})
        + Arrays.hashCode(new double[] {hold.ordinal(), stressRatio})
        + deformation.ordinal()
        - Arrays.hashCode(new double[0])
        - Arrays.hashCode(new double[2]);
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
