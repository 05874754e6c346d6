package org.shearsweep.engine.internal.linear;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Spring;
import org.shearsweep.engine.internal.neighbours.Grains;
import org.shearsweep.engine.internal.neighbours.PairKey;

/** The rolling springs that the compression of a packing has left loaded. */
public final class RollingMoments {
  private final Grains grains;
  private final Map<List<Integer>, List<Spring>> springsByPair;
  private final double unit;

  /** The moments are given in units where the stiffness {@code unit} is 1. */
  public RollingMoments(Packing packing, ContactLaw law, double unit) {
    this.unit = unit;
    grains = new Grains(packing.box(), packing.diameters(), packing.centres());
    springsByPair =
        packing.springs().stream()
            .filter(spring -> law.equations().resistsRolling() && !spring.history().isEmpty())
            .collect(Collectors.groupingBy(spring -> List.of(spring.i(), spring.j())));
  }

  /** M along x, y and z. The torque on the first grain is R M, where R is the reduced radius. */
  public double[] of(Contact contact) {
    double[] moment = new double[3];
    for (Spring spring : springsByPair.getOrDefault(List.of(contact.i(), contact.j()), List.of())) {
      if (joinsTheSameImages(spring, contact)) {
        // The moment ends the history. Between disks it has one component, along z.
        List<Double> history = spring.history();
        for (int axis = grains.dimension() == 2 ? 2 : 0; axis < 3; axis++) {
          moment[axis] = history.get(history.size() - 3 + axis) / unit;
        }
      }
    }
    return moment;
  }

  /** In a very small box, two grains can touch across several of its faces. */
  private boolean joinsTheSameImages(Spring spring, Contact contact) {
    long key = PairKey.of(spring, grains.dimension());
    return IntStream.range(0, grains.dimension())
        .allMatch(
            axis ->
                Math.abs(grains.separation(key, axis) - contact.r(axis))
                    < grains.box().length(axis) / 2);
  }
}
