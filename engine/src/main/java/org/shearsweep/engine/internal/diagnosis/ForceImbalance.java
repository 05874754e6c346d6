package org.shearsweep.engine.internal.diagnosis;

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
 * @param deepest the largest overlap, as a share of the smaller grain's diameter
 * @param medianDepth the median overlap, as such a share
 */
public record ForceImbalance(
    double[] net,
    double overlap,
    double coordination,
    double touching,
    double deepest,
    double medianDepth) {
  /** Any friction springs must be those of this law, as {@code Friction.under} gives them. */
  public static ForceImbalance of(Packing packing, ContactLaw law) {
    List<Contact> contacts = packing.contacts(law);
    double[] d = packing.diameters();
    double[] depths = new double[contacts.size()];
    BitSet touched = new BitSet();
    for (int k = 0; k < depths.length; k++) {
      Contact c = contacts.get(k);
      depths[k] = ((d[c.i()] + d[c.j()]) / 2 - c.distance()) / Math.min(d[c.i()], d[c.j()]);
      touched.set(c.i());
      touched.set(c.j());
    }
    double median = quantile(contacts.stream().mapToDouble(Contact::normal), 0.5);
    double[] net = netForces(packing, contacts);
    Arrays.setAll(net, i -> median > 0 ? net[i] / median : 0);
    return new ForceImbalance(
        net,
        median / packing.stiffness(law),
        2.0 * contacts.size() / packing.size(),
        (double) touched.cardinality() / packing.size(),
        DoubleStream.of(depths).max().orElse(0),
        quantile(DoubleStream.of(depths), 0.5));
  }

  /** The size of the net force on each grain. */
  static double[] netForces(Packing packing, List<Contact> contacts) {
    double[] net = new double[packing.size()];
    for (int axis = 0; axis < packing.dimension(); axis++) {
      double[] along = new double[net.length];
      for (Contact contact : contacts) {
        along[contact.i()] += contact.force(axis);
        along[contact.j()] -= contact.force(axis);
      }
      Arrays.setAll(net, i -> Math.sqrt(net[i] * net[i] + along[i] * along[i]));
    }
    return net;
  }

  /** The value below which this share of the values lie; zero if there are none. */
  public static double quantile(DoubleStream values, double share) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[(int) (share * sorted.length)];
  }

  /** A low coordination alone is not enough: with a wide grading, most grains may be rattlers. */
  public boolean isLoose() {
    return coordination < 1 && coordination <= 2 * touching;
  }

  public double worst() {
    return Arrays.stream(net).max().orElseThrow();
  }
}
