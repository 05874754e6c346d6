package org.shearsweep.job.report.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Packing;
import org.shearsweep.job.report.families.Family;
import org.shearsweep.job.store.StoredRun;
import org.shearsweep.job.sweep.ContactLaws;
import org.shearsweep.job.sweep.Parameter;

/**
 * A picture of a family's grains and force chains, after its run of smallest amplitude. It shows
 * one corner of a large packing, and a section through the middle of a 3D one.
 */
final class PackingImage {
  private static final int MOST_DISKS = 1500;
  private static final int MOST_DISKS_ON_A_PAGE = 24_000;

  private PackingImage() {}

  static Optional<ObjectNode> of(Family family, Optional<StoredRun> sample, int pictures) {
    if (!family.example.system().isManyBody()) {
      return Optional.of(threeDisks(family.example.number(Parameter.EPSILON)));
    }
    int most = Math.min(MOST_DISKS, MOST_DISKS_ON_A_PAGE / pictures);
    ContactLaw law =
        ContactLaws.normalOnly(ContactLaws.model(family.example::number), family.example::number);
    return sample
        .flatMap(StoredRun::finalPacking)
        .map(packing -> draw(packing.reduced(), law, most));
  }

  private static ObjectNode threeDisks(double epsilon) {
    double spacing = 1 - epsilon;
    double base = 1;
    Packing three =
        Packing.of(
            new Box(3, 3, 0),
            new double[] {1, 1, 1},
            new double[] {1.5, 1.5 - spacing / 2, 1.5 + spacing / 2},
            new double[] {base + Math.sqrt(3) * spacing / 2, base, base});
    return draw(three, ContactLaw.of(0, 0), 3);
  }

  private static ObjectNode draw(Packing packing, ContactLaw law, int most) {
    Box box = packing.box();
    double[] x = packing.x();
    double[] y = packing.y();
    boolean flat = box.dimension() == 2;
    // Cut through a grain's centre, so that a lattice is not cut between its layers.
    double cut =
        DoubleStream.of(packing.z()).sorted().skip(packing.size() / 2).findFirst().orElse(0);
    double[] depth =
        IntStream.range(0, packing.size())
            .mapToDouble(i -> flat ? 0 : packing.z()[i] - cut)
            .toArray();
    IntToDoubleFunction chord =
        i -> Math.sqrt(Math.pow(packing.diameters()[i], 2) - 4 * depth[i] * depth[i]);
    long inCut = IntStream.range(0, packing.size()).filter(i -> chord.applyAsDouble(i) > 0).count();
    double share = Math.min(1, Math.sqrt((double) most / inCut));
    IntPredicate shown =
        i ->
            chord.applyAsDouble(i) > 0
                && (share == 1
                    || (y[i] < share * box.ly()
                        && x[i] - y[i] * box.tilt() / box.ly() < share * box.lx()));
    List<Contact> contacts = packing.contacts(law);
    double meanForce = contacts.stream().mapToDouble(Contact::normal).average().orElse(1);

    ObjectNode json =
        Json.object().put("whole", share == 1).put("size", packing.size()).put("cut", !flat);
    ArrayNode disks = json.putArray("disks");
    IntStream.range(0, packing.size())
        .filter(shown)
        .limit(2L * most)
        .forEach(i -> disks.add(Json.numbers(x[i], y[i], chord.applyAsDouble(i))));
    ArrayNode lines = json.putArray("contacts");
    for (Contact c : contacts) {
      int i = c.i();
      if (lines.size() < 6 * most && shown.test(i) && (flat || chord.applyAsDouble(c.j()) > 0)) {
        lines.add(Json.numbers(x[i], y[i], x[i] - c.rx(), y[i] - c.ry(), c.normal() / meanForce));
      }
    }
    return json;
  }
}
