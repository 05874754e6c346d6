package org.shearsweep.engine;

import java.util.List;
import java.util.Set;

/**
 * What a run's final packing cannot tell of the moment at which the run ended. A packing has no
 * velocities, and its rounded centres do not say whether a force is at its limit or just below.
 *
 * @param gamma the shear strain since the run's start
 * @param sliding a spring without force for each contact that was at its Coulomb limit. None is
 *     listed without friction, where every contact is.
 */
public record FinalState(double gamma, List<Spring> sliding) {
  /** The error of an overlap that is found from the centres, over the size of the box. */
  private static final double ROUNDING = 1e-14;

  public FinalState {
    sliding = List.copyOf(sliding);
  }

  /** From the contacts that the run had when it ended in this packing. */
  public static FinalState of(double gamma, Packing packing, List<Contact> contacts) {
    return new FinalState(
        gamma,
        contacts.stream()
            .filter(contact -> contact.limit() > 0 && contact.slides())
            .map(contact -> Friction.unloadedSpring(packing, contact))
            .toList());
  }

  /** The contacts of the run's final packing, each of which knows whether it was sliding. */
  public List<Contact> contacts(Packing packing, ContactLaw law) {
    Set<Spring> pairs = Set.copyOf(sliding);
    return packing.contacts(law).stream()
        .map(c -> c.sliding(law.mu() == 0 || pairs.contains(Friction.unloadedSpring(packing, c))))
        .toList();
  }

  /**
   * The same for a packing that has no final state. A contact then slides if its spring is at the
   * Coulomb limit, but for rounding.
   */
  public static List<Contact> inferredContacts(Packing packing, ContactLaw law) {
    double[] d = packing.diameters();
    double error = ROUNDING * (packing.box().lx() + packing.box().ly());
    return packing.contacts(law).stream()
        .map(
            c -> {
              double overlap = (d[c.i()] + d[c.j()]) / 2 - c.distance();
              return c.withLimit(law.mu() * c.normal() * Math.max(0, 1 - error / overlap));
            })
        .toList();
  }
}
