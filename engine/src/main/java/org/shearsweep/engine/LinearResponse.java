package org.shearsweep.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.shearsweep.engine.internal.linear.Stiffness;

/**
 * The two plateaus of G', from a packing's stiffness matrix, with no time stepping. The packing
 * must be at rest and stable; if it is not, the plateau says so and has no number.
 */
public final class LinearResponse {
  // Torques balance if they are below this share of the mean force, or are only rounding.
  private static final double BALANCED = 1e-5;
  private static final double ROUNDING = 1e-11;

  /** A modulus below this is zero but for rounding. */
  private static final double NO_RIGIDITY = 1e-7;

  private static final double LEAST_MEAN_FORCE = 1e-8;

  private LinearResponse() {}

  /** The first plateau, where every contact is stuck. The loaded springs count as pre-stress. */
  public static Plateau stuck(Packing packing, double kt, boolean rotation) {
    return stuck(packing, ContactLaw.of(0, kt).withRotation(rotation));
  }

  /** The same under any law. Its friction and its viscosities do not matter. */
  public static Plateau stuck(Packing packing, ContactLaw law) {
    Require.positive("kt", law.kt());
    return solve(packing, law);
  }

  /**
   * The second plateau, where every contact is free. Without its springs, a packing that was
   * compressed with friction is not at rest: {@link Rheometer#relax} it without friction first.
   */
  public static Plateau free(Packing packing) {
    return free(packing, ContactLaw.of(0, 0));
  }

  /** The same with the normal forces of any law. */
  public static Plateau free(Packing packing, ContactLaw law) {
    return solve(packing.withoutSprings(), law.frictionless());
  }

  private static Plateau solve(Packing packing, ContactLaw law) {
    double unit = packing.stiffness(law);
    List<Contact> contacts = packing.contacts(law).stream().map(c -> c.times(1 / unit)).toList();
    double meanForce = contacts.stream().mapToDouble(Contact::normal).average().orElse(0);
    if (meanForce < LEAST_MEAN_FORCE) {
      return Plateau.unknown("the packing is not jammed");
    }
    if (!packing.isAtRest(law)
        || (law.rotation()
            && unbalancedTorque(packing, contacts) > Math.max(ROUNDING, BALANCED * meanForce))) {
      return Plateau.unknown("the packing is not at rest");
    }
    ContactLaw reduced =
        law.withFriction(0).withViscosities(0, 0).withContactModulus(law.contactModulus() / unit);
    OptionalDouble modulus =
        new Stiffness(packing, Backbone.of(packing, contacts).contacts(), reduced).shearModulus();

    if (modulus.isEmpty()) {
      return Plateau.unknown(
          "the packing is unstable: some motion of its grains meets no restoring force");
    }
    if (modulus.getAsDouble() < NO_RIGIDITY) {
      return Plateau.unknown(
          String.format(
              Locale.ROOT,
              "the packing is unstable to shear (its modulus would be %.2g)",
              unit * modulus.getAsDouble()));
    }
    return new Plateau(unit * modulus.getAsDouble(), "");
  }

  private static double unbalancedTorque(Packing packing, List<Contact> contacts) {
    double[] torques = new double[3 * packing.size()];
    for (Contact contact : contacts) {
      for (int axis = 0; axis < 3; axis++) {
        torques[3 * contact.i() + axis] += contact.torque(axis);
        torques[3 * contact.j() + axis] += contact.torque(axis);
      }
    }
    return Arrays.stream(torques).map(Math::abs).max().orElseThrow();
  }
}
