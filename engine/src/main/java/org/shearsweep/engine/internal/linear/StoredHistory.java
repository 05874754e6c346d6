package org.shearsweep.engine.internal.linear;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Spring;
import org.shearsweep.engine.internal.lanes.ContactHistory;
import org.shearsweep.engine.internal.lanes.Field;
import org.shearsweep.engine.internal.lanes.GrainFields;
import org.shearsweep.engine.internal.law.HistoryVariable;
import org.shearsweep.engine.internal.law.Unit;
import org.shearsweep.engine.internal.neighbours.Grains;
import org.shearsweep.engine.internal.neighbours.PairKey;

/** The values of a law's history variables that a packing holds for each of its contacts. */
public final class StoredHistory {
  private final Grains grains;
  private final ContactHistory layout;
  private final Map<List<Integer>, List<Spring>> springsByPair;
  private final List<HistoryVariable> momentSprings;
  private final double unit;

  /** Forces are given in units where the stiffness {@code unit} is 1. */
  public StoredHistory(Packing packing, ContactLaw law, double unit) {
    this.unit = unit;
    grains = new Grains(packing.box(), packing.diameters(), packing.centres());
    layout =
        new ContactHistory(law.equations(), new GrainFields(packing.dimension(), false), false);
    momentSprings =
        law.equations().moments().stream()
            .flatMap(part -> part.history().stream())
            .filter(variable -> variable.unit() == Unit.FORCE)
            .toList();
    springsByPair =
        packing.springs().stream()
            .filter(spring -> spring.history().size() >= layout.allVariables().size())
            .filter(spring -> !spring.history().isEmpty())
            .collect(Collectors.groupingBy(spring -> List.of(spring.i(), spring.j())));
  }

  /** The components of each variable; empty if the contact has none stored. */
  Map<HistoryVariable, double[]> of(Contact contact) {
    Map<HistoryVariable, double[]> values = new HashMap<>();
    for (Spring spring : springsByPair.getOrDefault(List.of(contact.i(), contact.j()), List.of())) {
      if (joinsTheSameImages(spring, contact)) {
        layout
            .variables()
            .forEach((variable, field) -> values.put(variable, read(spring, variable, field)));
      }
    }
    return values;
  }

  private double[] read(Spring spring, HistoryVariable variable, Field field) {
    int start = field.start() - layout.allVariables().start();
    return spring.history().subList(start, start + field.size()).stream()
        .mapToDouble(value -> variable.unit() == Unit.FORCE ? value / unit : value)
        .toArray();
  }

  /**
   * The force M of the springs that resist rotation, along x, y and z. The torque on the first
   * grain is R M, where R is the reduced radius.
   */
  public double[] moment(Contact contact) {
    double[] moment = new double[3];
    Map<HistoryVariable, double[]> stored = of(contact);
    for (HistoryVariable variable : momentSprings) {
      double[] spring = stored.get(variable);
      if (spring != null && variable.tangential()) {
        // Between disks it has one component, along z.
        for (int k = 0; k < spring.length; k++) {
          moment[3 - spring.length + k] += spring[k];
        }
      } else if (spring != null && grains.dimension() == 3) {
        for (int axis = 0; axis < 3; axis++) {
          moment[axis] += spring[0] * contact.r(axis) / contact.distance();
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
