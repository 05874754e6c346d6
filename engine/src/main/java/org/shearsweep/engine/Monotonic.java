package org.shearsweep.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Simple shear or a triaxial test, steadily to one strain. Its result has a {@link Strength}.
 *
 * @param strain negative to shear backwards, or to extend
 * @param longestStep in the slow limit. If it is 0, the steps and their balances are only as fine
 *     as means need. Otherwise every balance is close, so that single avalanches show.
 * @param rate of the strain, in units of time where the mean k_n at rest is 1; 0 for none
 * @param inertialNumber sets the rate instead, from the pressure at rest; 0 for none. With neither,
 *     the test is in the slow limit.
 * @param dt the longest time step, at a rate
 */
public record Monotonic(
    ContactLaw law,
    Deformation deformation,
    Hold hold,
    double strain,
    double longestStep,
    double rate,
    double inertialNumber,
    double dt,
    int pathSamples)
    implements Loading {
  // A step is this share of P/k_n, since a longer one jolts the contacts into slip, which weakens
  // the sample. But it stays within the limits that follow.
  private static final double USUAL_STEP = 0.3;
  private static final double SHORTEST_USUAL_STEP = 3e-5;
  private static final double LONGEST_USUAL_STEP = 5e-4;

  /** The first steps are this share of P/k_n, to resolve the stiffness at small strain. */
  private static final double FIRST_STEP = 0.03;

  /** The steps double whenever the strain has reached this many of them. */
  private static final int STEPS_TO_DOUBLE = 20;

  private static final int FEWEST_STEPS = 100;

  public Monotonic {
    deformation.requireSuits(hold);
    Require.that(Double.isFinite(strain) && strain != 0, "strain", "finite, and not 0", strain);
    Require.notNegative("longestStep", longestStep);
    Require.notNegative("rate", rate);
    Require.notNegative("inertialNumber", inertialNumber);
    Require.that(rate == 0 || inertialNumber == 0, "rate", "0 with an inertial number", rate);
    Require.positive("dt", dt);
    Require.notNegative("pathSamples", pathSamples);
  }

  /** In the slow limit, with no path. */
  public static Monotonic of(ContactLaw law, Deformation deformation, Hold hold, double strain) {
    return new Monotonic(law, deformation, hold, strain, 0, 0, 0, Shear.DEFAULT_DT, 0);
  }

  public Monotonic withLongestStep(double step) {
    return new Monotonic(
        law, deformation, hold, strain, step, rate, inertialNumber, dt, pathSamples);
  }

  public Monotonic atRate(double strainRate, double timeStep) {
    return new Monotonic(
        law, deformation, hold, strain, longestStep, strainRate, 0, timeStep, pathSamples);
  }

  public Monotonic atInertialNumber(double number, double timeStep) {
    return new Monotonic(
        law, deformation, hold, strain, longestStep, 0, number, timeStep, pathSamples);
  }

  public Monotonic withPathSamples(int most) {
    return new Monotonic(
        law, deformation, hold, strain, longestStep, rate, inertialNumber, dt, most);
  }

  public boolean isQuasistatic() {
    return rate == 0 && inertialNumber == 0;
  }

  /** The length of most of its steps, given P/k_n, which is about the grains' overlap. */
  public double usualStep(double overlap) {
    double usual =
        Math.min(LONGEST_USUAL_STEP, Math.max(SHORTEST_USUAL_STEP, USUAL_STEP * overlap));
    return Math.min(longestStep > 0 ? longestStep : usual, Math.abs(strain) / FEWEST_STEPS);
  }

  @Override
  public BoxControl control(SampleState atRest) {
    return deformation.control(hold, atRest);
  }

  /** All go one way, each in longer steps than the last. Time stepping samples at those steps. */
  @Override
  public List<Leg> legs(SampleState atRest) {
    double pressure = atRest.stress().pressure();
    double overlap = pressure > 0 ? pressure / law.stiffnessAt(law.overlapAt(pressure)) : 0;
    double usual = usualStep(overlap);
    List<Leg> legs = new ArrayList<>();
    for (double step = Math.max(FIRST_STEP * overlap, 1e-4 * usual); step < usual; step *= 2) {
      legs.add(new Leg.ToStrain(Math.copySign(STEPS_TO_DOUBLE * step, strain), step));
    }
    legs.add(new Leg.ToStrain(strain, usual));
    return legs;
  }

  @Override
  public int fingerprint() {
    return Objects.hash(
        deformation.ordinal(), hold.ordinal(), strain, longestStep, rate, inertialNumber, dt);
  }
}
