package org.shearsweep.job.input;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Packing;

/**
 * How far a packing is from a balance of its forces.
 *
 * @param net the force on each grain, over the median contact force
 * @param overlap that median as a length
 * @param touching the share of grains that have a contact
 */
record ForceImbalance(double[] net, double overlap, double coordination, double touching) {
  /** Any friction springs must be those of this law, as {@code Friction.under} gives them. */
  static ForceImbalance of(Packing packing, ContactLaw law) {
    List<Contact> contacts = packing.contacts(law);
    double[][] sums = new double[packing.dimension()][packing.size()];
    BitSet touched = new BitSet();
    for (Contact contact : contacts) {
      touched.set(contact.i());
      touched.set(contact.j());
      for (int axis = 0; axis < sums.length; axis++) {
        sums[axis][contact.i()] += contact.force(axis);
        sums[axis][contact.j()] -= contact.force(axis);
      }
    }
    double median = quantile(contacts.stream().mapToDouble(Contact::normal), 0.5);
    double[] net = new double[packing.size()];
    for (double[] along : sums) {
      Arrays.setAll(net, i -> Math.hypot(net[i], median > 0 ? along[i] / median : 0));
    }
    return new ForceImbalance(
        net,
        median / packing.stiffness(law),
        2.0 * contacts.size() / packing.size(),
        (double) touched.cardinality() / packing.size());
  }

  /** The value below which this share of the values lie; zero if there are none. */
  static double quantile(DoubleStream values, double share) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[(int) (share * sorted.length)];
  }

  /** A low coordination alone is not enough: with a wide grading, most grains may be rattlers. */
  boolean isLoose() {
    return coordination < 1 && coordination <= 2 * touching;
  }

  double worst() {
    return Arrays.stream(net).max().orElseThrow();
  }
}
