package org.shearsweep.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.shearsweep.engine.internal.linear.ContactNetwork;
import org.shearsweep.engine.internal.linear.HarmonicResponse;
import org.shearsweep.engine.internal.linear.NoSolutionException;
import org.shearsweep.engine.internal.linear.StoredHistory;
import org.shearsweep.engine.internal.linear.Strain;

/**
 * The two plateaus of G' and the spectrum G*(ω), from a packing's stiffness matrix, with no time
 * stepping. The packing must be at rest and stable; if it is not, the result says so and has no
 * number.
 */
public final class LinearResponse {
  /** The reason given for a packing whose contacts bear no load. */
  public static final String NOT_JAMMED = "the packing is not jammed";

  /** The reason given for a packing that is {@link JammingState#MARGINAL}. */
  public static final String MARGINAL = "the packing is at its jamming point";

  // Torques balance if they are below this share of the mean force, or are only rounding.
  private static final double BALANCED = 1e-5;
  private static final double ROUNDING = 1e-11;

  /** A modulus below this is zero but for rounding. */
  private static final double NO_RIGIDITY = 1e-7;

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

  /**
   * G*(ω) in the limit of small amplitude, at each of these frequencies, in the units of time
   * stepping. Contacts are stuck if the law has friction, and otherwise free. No result depends on
   * which other frequencies are asked for.
   *
   * @param inertia false drops the grains' masses, as in the usual model of foams and emulsions
   */
  public static List<ComplexModulus> spectrum(
      Packing packing, ContactLaw law, boolean inertia, double... omegas) {
    Arrays.stream(omegas).forEach(omega -> Require.notNegative("omega", omega));
    double unit = packing.stiffness(law);
    ContactNetwork network;
    try {
      network = stuckOrFree(packing, law, unit);
      // Dashpots and masses can hide an instability, so look for one without them.
      new HarmonicResponse(network, 0, false).shearModuli();
    } catch (NoSolutionException e) {
      return Arrays.stream(omegas).mapToObj(w -> ComplexModulus.unknown(w, e.reason())).toList();
    }
    return Arrays.stream(omegas).mapToObj(w -> modulus(network, w, inertia, unit)).toList();
  }

  /** The same at ω = 0, while the sides of the box move to hold their stresses. */
  public static ComplexModulus holding(Hold hold, Packing packing, ContactLaw law) {
    double unit = packing.stiffness(law);
    List<Strain> free =
        IntStream.range(0, packing.dimension())
            .filter(hold::frees)
            .mapToObj(Strain::along)
            .toList();
    try {
      double reduced =
          new HarmonicResponse(stuckOrFree(packing, law, unit), 0, false).shearModulusHolding(free);
      return new ComplexModulus(0, new Moduli(unit * reduced, 0), "");
    } catch (NoSolutionException e) {
      return ComplexModulus.unknown(0, e.reason());
    }
  }

  private static ContactNetwork stuckOrFree(Packing packing, ContactLaw law, double unit) {
    return law.mu() > 0
        ? network(packing, law, unit)
        : network(packing.withoutSprings(), law.frictionless(), unit);
  }

  private static ComplexModulus modulus(
      ContactNetwork network, double omega, boolean inertia, double unit) {
    try {
      Moduli reduced = new HarmonicResponse(network, omega, inertia).shearModuli();
      return new ComplexModulus(
          omega, new Moduli(unit * reduced.storage(), unit * reduced.loss()), "");
    } catch (NoSolutionException e) {
      return ComplexModulus.unknown(omega, e.reason());
    }
  }

  private static Plateau solve(Packing packing, ContactLaw law) {
    double unit = packing.stiffness(law);
    double modulus;
    try {
      modulus = new HarmonicResponse(network(packing, law, unit), 0, false).shearModuli().storage();
    } catch (NoSolutionException e) {
      return Plateau.unknown(e.reason());
    }
    if (Math.abs(modulus) < NO_RIGIDITY) {
      return Plateau.unknown("the packing has too few contacts to resist shear");
    }
    if (modulus < 0) {
      return Plateau.unknown(
          String.format(
              Locale.ROOT,
              "the packing is unstable to shear (its modulus would be %.2g)",
              unit * modulus));
    }
    return new Plateau(unit * modulus, "");
  }

  /** The load-bearing contacts, in units where the stiffness {@code unit} is 1. */
  private static ContactNetwork network(Packing packing, ContactLaw law, double unit) {
    JammingState state = JammingRule.atRest(packing, law);
    if (state != JammingState.JAMMED) {
      throw new NoSolutionException(state == JammingState.MARGINAL ? MARGINAL : NOT_JAMMED);
    }
    List<Contact> contacts = packing.contacts(law).stream().map(c -> c.times(1 / unit)).toList();
    double meanForce = contacts.stream().mapToDouble(Contact::normal).average().orElse(0);
    List<Contact> backbone = Backbone.of(packing, contacts).contacts();
    StoredHistory history = new StoredHistory(packing, law, unit);
    if (!packing.isAtRest(law)
        || (law.rotation()
            && unbalancedTorque(packing, contacts, history)
                > Math.max(ROUNDING, BALANCED * meanForce))) {
      throw new NoSolutionException("the packing is not at rest");
    }
    return new ContactNetwork(
        packing, backbone, law.withContactModulus(law.contactModulus() / unit), history);
  }

  /** The largest torque on any grain, over its radius. */
  private static double unbalancedTorque(
      Packing packing, List<Contact> contacts, StoredHistory history) {
    double[] d = packing.diameters();
    double[] torques = new double[3 * packing.size()];
    for (Contact contact : contacts) {
      double[] moment = history.moment(contact);
      double share = d[contact.j()] / (d[contact.i()] + d[contact.j()]);
      for (int axis = 0; axis < 3; axis++) {
        torques[3 * contact.i() + axis] += contact.torque(axis) + share * moment[axis];
        torques[3 * contact.j() + axis] += contact.torque(axis) + (share - 1) * moment[axis];
      }
    }
    return Arrays.stream(torques).map(Math::abs).max().orElseThrow();
  }
}
