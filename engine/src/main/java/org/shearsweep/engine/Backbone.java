package org.shearsweep.engine;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The contacts that bear a packing's load.
 *
 * @param rattlers the share of the grains that have none of them
 * @param coordination contacts for each of the other grains; NaN if there are none
 */
public record Backbone(List<Contact> contacts, double rattlers, double coordination) {
  /** A contact this much weaker than the mean is a rattler's, left touching as it came to rest. */
  private static final double RATTLING = 1e-5;

  /** From all the contacts of a packing at rest. */
  public static Backbone of(Packing packing, List<Contact> all) {
    double meanForce = all.stream().mapToDouble(Contact::normal).average().orElse(0);
    List<Contact> loaded = all.stream().filter(c -> c.normal() > RATTLING * meanForce).toList();
    loaded = withoutLooseEnds(loaded, packing.size());
    long held = loaded.stream().flatMapToInt(c -> IntStream.of(c.i(), c.j())).distinct().count();
    return new Backbone(loaded, 1 - (double) held / packing.size(), 2.0 * loaded.size() / held);
  }

  /** One force alone cannot be in balance. So a loose packing's chance contacts are all dropped. */
  private static List<Contact> withoutLooseEnds(List<Contact> contacts, int grains) {
    while (true) {
      int[] counts = new int[grains];
      for (Contact contact : contacts) {
        counts[contact.i()]++;
        counts[contact.j()]++;
      }
      List<Contact> kept =
          contacts.stream().filter(c -> counts[c.i()] > 1 && counts[c.j()] > 1).toList();
      if (kept.size() == contacts.size()) {
        return kept;
      }
      contacts = kept;
    }
  }
}
