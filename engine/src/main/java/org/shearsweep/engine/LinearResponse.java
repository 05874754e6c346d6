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
  /** A contact this much weaker than the mean is a rattler's, left touching as it came to rest. */
  private static final double RATTLING = 1e-5;

  /** A modulus below this is zero but for rounding. */
  private static final double NO_RIGIDITY = 1e-7;

  private static final double LEAST_MEAN_FORCE = 1e-8;

  private LinearResponse() {}

  /** The first plateau, where every contact is stuck. The loaded springs count as pre-stress. */
  public static Plateau stuck(Packing packing, double kt, boolean rotation) {
    Require.positive("kt", kt);
    return solve(packing, kt, rotation);
  }

  /**
   * The second plateau, where every contact is free. Without its springs, a packing that was
   * compressed with friction is not at rest: {@link Rheometer#relax} it without friction first.
   */
  public static Plateau free(Packing packing) {
    return solve(packing.withoutSprings(), 0, false);
  }

  private static Plateau solve(Packing packing, double kt, boolean rotation) {
    List<Contact> contacts = packing.contacts();
    double meanForce = contacts.stream().mapToDouble(Contact::normal).average().orElse(0);
    if (meanForce < LEAST_MEAN_FORCE) {
      return Plateau.unknown("the packing is not jammed");
    }
    if (!packing.isAtRest()
        || (rotation && unbalancedTorque(packing, contacts) > RATTLING * meanForce)) {
      return Plateau.unknown("the packing is not at rest");
    }
    Stiffness stiffness =
        new Stiffness(
            packing,
            contacts.stream().filter(c -> c.normal() > RATTLING * meanForce).toList(),
            new ContactLaw(0, kt, 0, 0, rotation));
    OptionalDouble modulus = stiffness.shearModulus();
    if (modulus.isEmpty()) {
      return Plateau.unknown(
          "the packing is unstable: some motion of its disks meets no restoring force");
    }
    if (modulus.getAsDouble() < NO_RIGIDITY) {
      return Plateau.unknown(
          String.format(
              Locale.ROOT,
              "the packing is unstable to shear (its modulus would be %.2g)",
              modulus.getAsDouble()));
    }
    return new Plateau(modulus.getAsDouble(), "");
  }

  private static double unbalancedTorque(Packing packing, List<Contact> contacts) {
    double[] onRim = new double[packing.size()];
    for (Contact contact : contacts) {
      onRim[contact.i()] += contact.tangential();
      onRim[contact.j()] += contact.tangential();
    }
    return Arrays.stream(onRim).map(Math::abs).max().orElseThrow();
  }
}
