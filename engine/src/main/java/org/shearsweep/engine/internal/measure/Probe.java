package org.shearsweep.engine.internal.measure;

import java.util.ArrayList;
import java.util.List;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Spring;
import org.shearsweep.engine.Stress;
import org.shearsweep.engine.internal.kernel.Lanes;
import org.shearsweep.engine.internal.kernel.PairList;
import org.shearsweep.engine.internal.kernel.ScalarStepper;
import org.shearsweep.engine.internal.law.ContactForce;
import org.shearsweep.engine.internal.motion.Dynamics;
import org.shearsweep.engine.internal.motion.Motion;
import org.shearsweep.engine.internal.neighbours.PairKey;

/**
 * Measures one lane. Every kernel shares it, and it changes nothing, so output cannot move a run.
 */
public final class Probe {
  /** Smooth motion reverses now and then, but not at this many looks in a row. */
  public static final int REVERSALS_OF_CHATTER = 8;

  /** Motion below this is only rounding. */
  private static final double ROUNDING_TEMPERATURE = 1e-26;

  /** A step that changes the velocities by twice their size reverses them exactly. */
  private static final double REVERSAL = 1.8;

  private final Lanes lanes;
  private final int lane;

  public Probe(Lanes lanes, int lane) {
    this.lanes = lanes;
    this.lane = lane;
  }

  /** A packing at rest, where the forces are those of its overlaps and springs. */
  public static Probe of(Packing packing) {
    Dynamics dynamics = new Dynamics(packing, new ScalarStepper(), false);
    dynamics.load(0, new ContactLaw(Double.MAX_VALUE, 0, 0, 0, false), 0, Motion.atRest(packing));
    return dynamics.probe(0);
  }

  public Stress stress() {
    StressTally tally = new StressTally();
    ContactForce contact = new ContactForce(lanes, lane);
    for (int p = 0; p < lanes.pairs.count; p++) {
      if (contact.evaluate(p)) {
        tally.add(
            contact.r,
            contact.nx,
            contact.ny,
            contact.normal,
            contact.tangential,
            contact.slipping());
      }
    }
    return tally.stress(lanes.packing.box().area(), lanes.packing.size());
  }

  public List<Contact> contacts() {
    List<Contact> contacts = new ArrayList<>();
    ContactForce contact = new ContactForce(lanes, lane);
    for (int p = 0; p < lanes.pairs.count; p++) {
      if (contact.evaluate(p)) {
        long key = lanes.pairs.keys[p];
        contacts.add(
            new Contact(
                PairKey.first(key),
                PairKey.second(key),
                contact.rx,
                contact.ry,
                contact.normal,
                contact.tangential));
      }
    }
    return contacts;
  }

  /** Σ p²/(mN), the measure of rest during compression. */
  public double temperature() {
    double sum = 0;
    for (int i = 0; i < lanes.packing.size(); i++) {
      double vx = lanes.get(i, Lanes.VX, lane);
      double vy = lanes.get(i, Lanes.VY, lane);
      sum += (vx * vx + vy * vy) / lanes.inverseMass[i];
    }
    return sum / lanes.packing.size();
  }

  /**
   * Whether the next step will all but reverse the velocities. Happening again and again, that
   * marks a time step too long for the dashpots, which need not diverge: opening contacts can bound
   * it.
   */
  public boolean reverses() {
    double[] force = new double[3 * lanes.packing.size()];
    ContactForce contact = new ContactForce(lanes, lane);
    for (int p = 0; p < lanes.pairs.count; p++) {
      if (contact.evaluate(p)) {
        int i = 3 * PairKey.first(lanes.pairs.keys[p]);
        int j = 3 * PairKey.second(lanes.pairs.keys[p]);
        force[i] += contact.fx();
        force[j] -= contact.fx();
        force[i + 1] += contact.fy();
        force[j + 1] -= contact.fy();
        force[i + 2] -= contact.tangential;
        force[j + 2] -= contact.tangential;
      }
    }
    double twiceKinetic = 0;
    double power = 0;
    for (int i = 0; i < lanes.packing.size(); i++) {
      double vx = lanes.get(i, Lanes.VX, lane);
      double vy = lanes.get(i, Lanes.VY, lane);
      double spin = lanes.rotation ? lanes.get(i, Lanes.SPIN, lane) : 0;
      twiceKinetic += (vx * vx + vy * vy + spin * spin / 2) / lanes.inverseMass[i];
      power += vx * force[3 * i] + vy * force[3 * i + 1] + spin * force[3 * i + 2];
    }
    return twiceKinetic > ROUNDING_TEMPERATURE * lanes.packing.size()
        && power * lanes.get(Lanes.DT, lane) < -REVERSAL * twiceKinetic;
  }

  public Motion motion() {
    return new Motion(
        lanes.column(Lanes.X, lane),
        lanes.column(Lanes.Y, lane),
        lanes.column(Lanes.VX, lane),
        lanes.column(Lanes.VY, lane),
        lanes.column(Lanes.SPIN, lane),
        springs());
  }

  /** Those on pairs that have just parted are left out, as the next step would forget them. */
  private List<Spring> springs() {
    List<Spring> springs = new ArrayList<>();
    PairList pairs = lanes.pairs;
    ContactForce contact = new ContactForce(lanes, lane);
    for (int p = 0; p < pairs.count; p++) {
      double force = pairs.springs[pairs.spring(p) + lane];
      if (force != 0 && contact.evaluate(p)) {
        long key = pairs.keys[p];
        springs.add(
            new Spring(
                PairKey.first(key),
                PairKey.second(key),
                PairKey.imageX(key),
                PairKey.imageY(key),
                force));
      }
    }
    return springs;
  }
}
