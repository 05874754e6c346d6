package org.shearsweep.engine.internal.measure;

import java.util.ArrayList;
import java.util.List;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Spring;
import org.shearsweep.engine.Stress;
import org.shearsweep.engine.internal.kernel.Contacts;
import org.shearsweep.engine.internal.kernel.Dial;
import org.shearsweep.engine.internal.kernel.Fields;
import org.shearsweep.engine.internal.kernel.Fields.Field;
import org.shearsweep.engine.internal.kernel.Lanes;
import org.shearsweep.engine.internal.kernel.Layout;
import org.shearsweep.engine.internal.kernel.Model;
import org.shearsweep.engine.internal.kernel.Reading;
import org.shearsweep.engine.internal.motion.Dynamics;
import org.shearsweep.engine.internal.motion.Leapfrog;
import org.shearsweep.engine.internal.motion.Motion;
import org.shearsweep.engine.internal.neighbours.Grains;
import org.shearsweep.engine.internal.neighbours.PairKey;

/**
 * Measures one lane. Every kernel shares it, and it changes nothing, so output cannot move a run.
 */
public record Probe(Dynamics dynamics, int lane) {
  /** Smooth motion reverses now and then, but not at this many looks in a row. */
  public static final int REVERSALS_OF_CHATTER = 8;

  /** Motion below this is only rounding. */
  private static final double ROUNDING_TEMPERATURE = 1e-26;

  /** A step that changes the velocities by twice their size reverses them exactly. */
  private static final double REVERSAL = 1.8;

  /** A packing at rest, where the forces are those of its overlaps and springs. */
  public static Probe atRest(Grains grains, List<Spring> springs) {
    ContactLaw stuck = new ContactLaw(Double.MAX_VALUE, 0, 0, 0, false);
    Dynamics dynamics =
        new Dynamics(grains, Model.of(grains, stuck, new Leapfrog()), Layout.SCALAR);
    dynamics.load(0, stuck, 0, Motion.atRest(springs));
    return new Probe(dynamics, 0);
  }

  public Stress stress() {
    StressTally tally = new StressTally();
    for (Contacts contact = dynamics.contacts(lane); contact.next(); ) {
      double tangential = contact.get(Reading.TANGENTIAL_FORCE);
      tally.add(
          contact.get(Reading.DISTANCE),
          contact.get(Reading.N, 0),
          contact.get(Reading.N, 1),
          contact.get(Reading.NORMAL_FORCE),
          tangential,
          Math.abs(tangential) >= contact.get(Reading.CAP));
    }
    Grains grains = dynamics.lanes().grains();
    return tally.stress(grains.box().area(), grains.size());
  }

  public List<Contact> contacts() {
    List<Contact> contacts = new ArrayList<>();
    for (Contacts contact = dynamics.contacts(lane); contact.next(); ) {
      contacts.add(
          new Contact(
              PairKey.first(contact.key()),
              PairKey.second(contact.key()),
              contact.get(Reading.SEPARATION, 0),
              contact.get(Reading.SEPARATION, 1),
              contact.get(Reading.NORMAL_FORCE),
              contact.get(Reading.TANGENTIAL_FORCE)));
    }
    return contacts;
  }

  /** Σ p²/(mN), the measure of rest during compression. */
  public double temperature() {
    return massTimesSquares(dynamics.fields().velocity()) / dynamics.lanes().grains().size();
  }

  private double massTimesSquares(Field field) {
    Lanes lanes = dynamics.lanes();
    double sum = 0;
    for (int i = 0; i < lanes.grains().size(); i++) {
      double squares = 0;
      for (int part = field.start(); part < field.end(); part++) {
        squares += lanes.get(i, part, lane) * lanes.get(i, part, lane);
      }
      sum += squares / lanes.inverseMass(i);
    }
    return sum;
  }

  /**
   * Whether the next time step will all but reverse the velocities. Happening again and again, that
   * marks a step too long for the dashpots, which need not diverge: opening contacts can bound it.
   */
  public boolean reverses() {
    Lanes lanes = dynamics.lanes();
    Fields fields = dynamics.fields();
    double[][] v = lanes.columns(fields.velocity(), lane);
    double[][] spins = lanes.columns(fields.spin(), lane);
    double power = 0;
    for (Contact c : contacts()) {
      power += (v[0][c.i()] - v[0][c.j()]) * c.fx() + (v[1][c.i()] - v[1][c.j()]) * c.fy();
      for (double[] spin : spins) {
        power -= (spin[c.i()] + spin[c.j()]) * c.tangential();
      }
    }
    double twiceKinetic = massTimesSquares(fields.velocity()) + massTimesSquares(fields.spin()) / 2;
    return twiceKinetic > ROUNDING_TEMPERATURE * lanes.grains().size()
        && power * lanes.get(Dial.DT, lane) < -REVERSAL * twiceKinetic;
  }
}
