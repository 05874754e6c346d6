package org.shearsweep.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Takes a sample slowly to new stresses or to a new density, under its own friction. All the
 * stresses change together, each in a straight line. What is not asked for is NaN.
 *
 * @param pressure the mean of the normal stresses, which are equal unless there is a {@code k0}
 * @param verticalStress σ_yy, in place of that. Without {@code k0} only L_y moves, as in an
 *     oedometer.
 * @param k0 σ_xx/σ_yy, and for spheres σ_zz/σ_yy too; if alone, at the sample's own pressure
 * @param phi a packing fraction, to which all sides move alike. It excludes all the others.
 * @param staticShear σ/σ_yy, to which γ moves; if alone, with the normal stresses held
 */
public record Consolidation(
    ContactLaw law,
    double pressure,
    double verticalStress,
    double k0,
    double phi,
    double staticShear,
    int pathSamples)
    implements Loading {
  private static final int FEWEST_STEPS = 32;

  /** The most that ln σ_yy changes in a step. */
  private static final double LONGEST_STEP_OF_STRESS = 0.05;

  /** A sample that bears less than this share of its target is loaded to that in one step. */
  private static final double FIRST_LOAD = 0.01;

  // Of each side's strain, on the way to a packing fraction.
  private static final double LONGEST_STEP = 2e-4;
  private static final double SHORTEST_STEP = 1e-6;

  public Consolidation {
    double[] positive = {pressure, verticalStress, k0, phi};
    for (double given : positive) {
      Require.that(!(given <= 0) && !Double.isInfinite(given), "a target", "positive", given);
    }
    Require.that(!Double.isInfinite(staticShear), "staticShear", "finite", staticShear);
    Require.notNegative("pathSamples", pathSamples);
    boolean hasStress = pressure > 0 || verticalStress > 0 || k0 > 0 || !Double.isNaN(staticShear);
    if (hasStress == (phi > 0) || (pressure > 0 && verticalStress > 0)) {
      throw new IllegalArgumentException(
          "give either phi or stresses, and not both pressure and verticalStress");
    }
  }

  public static Consolidation toPressure(ContactLaw law, double pressure) {
    return new Consolidation(law, pressure, Double.NaN, Double.NaN, Double.NaN, Double.NaN, 0);
  }

  public static Consolidation toVerticalStress(ContactLaw law, double stress) {
    return new Consolidation(law, Double.NaN, stress, Double.NaN, Double.NaN, Double.NaN, 0);
  }

  public static Consolidation toPhi(ContactLaw law, double phi) {
    return new Consolidation(law, Double.NaN, Double.NaN, Double.NaN, phi, Double.NaN, 0);
  }

  public static Consolidation toStaticShear(ContactLaw law, double ratio) {
    return new Consolidation(law, Double.NaN, Double.NaN, Double.NaN, Double.NaN, ratio, 0);
  }

  public Consolidation withK0(double ratio) {
    return new Consolidation(law, pressure, verticalStress, ratio, phi, staticShear, pathSamples);
  }

  public Consolidation withPathSamples(int most) {
    return new Consolidation(law, pressure, verticalStress, k0, phi, staticShear, most);
  }

  /** The normal stress at its end; NaN if that side is fixed. */
  private double target(int axis, SampleState atRest) {
    double lateral = k0 > 0 ? k0 : verticalStress > 0 ? Double.NaN : 1;
    int dimension = atRest.box().dimension();
    double mean = pressure > 0 ? pressure : atRest.stress().pressure();
    double vertical =
        verticalStress > 0 ? verticalStress : dimension * mean / (1 + (dimension - 1) * lateral);
    boolean isHeld = !(pressure > 0 || verticalStress > 0 || k0 > 0);
    return isHeld ? atRest.stress().along(axis) : axis == 1 ? vertical : lateral * vertical;
  }

  @Override
  public double highestStress(SampleState atRest) {
    return phi > 0 ? 0 : Math.max(atRest.stress().yy(), target(1, atRest));
  }

  /** Under stresses, the driven strain only counts the way. It is given the size of a real one. */
  private double end(SampleState atRest) {
    if (phi > 0) {
      return StrictMath.log(phi / atRest.phi()) / atRest.box().dimension();
    }
    return highestStress(atRest) > 0 ? law.overlapAt(highestStress(atRest)) : SHORTEST_STEP;
  }

  @Override
  public BoxControl control(SampleState atRest) {
    int dimension = atRest.box().dimension();
    if (phi > 0) {
      return new BoxControl(0, Collections.nCopies(dimension, new BoxControl.Driven(1)));
    }
    Stress from = atRest.stress();
    double end = end(atRest);
    return new BoxControl(
        towards(from.shear(), staticShear * target(1, atRest), end),
        IntStream.range(0, dimension)
            .mapToObj(axis -> towards(from.along(axis), target(axis, atRest), end))
            .toList());
  }

  private static BoxControl.Side towards(double stress, double target, double end) {
    return Double.isNaN(target)
        ? BoxControl.FIXED
        : new BoxControl.Held(stress, (target - stress) / end);
  }

  /** Under stresses there is a leg for each step, since those change σ_yy by equal factors. */
  @Override
  public List<Leg> legs(SampleState atRest) {
    double end = end(atRest);
    if (phi > 0) {
      double step = Math.max(SHORTEST_STEP, Math.abs(end) / FEWEST_STEPS);
      return List.of(new Leg.ToStrain(end, Math.min(LONGEST_STEP, step)));
    }
    double from = atRest.stress().yy();
    double to = target(1, atRest);
    double first = Math.max(from, FIRST_LOAD * to);
    double span = to > 0 ? StrictMath.log(to / first) : 0;
    int steps = (int) Math.max(FEWEST_STEPS, Math.ceil(Math.abs(span) / LONGEST_STEP_OF_STRESS));
    List<Leg> legs = new ArrayList<>();
    double done = 0;
    for (int k = 1; k <= steps; k++) {
      double share = (double) k / steps;
      if (k < steps && Math.abs(span) > LONGEST_STEP_OF_STRESS) {
        share = (first * StrictMath.exp(share * span) - from) / (to - from);
      }
      legs.add(new Leg.ToStrain(share * end, (share - done) * end));
      done = share;
    }
    return legs;
  }

  @Override
  public int fingerprint() {
    return Objects.hash(pressure, verticalStress, k0, phi, staticShear);
  }
}
