package org.shearsweep.engine.internal.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Spring;
import org.shearsweep.engine.Stress;
import org.shearsweep.engine.internal.equations.BoxMotion;
import org.shearsweep.engine.internal.equations.ContactQuantity;
import org.shearsweep.engine.internal.equations.ContactSum;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.equations.Leapfrog;
import org.shearsweep.engine.internal.kernel.ContactCursor;
import org.shearsweep.engine.internal.lanes.Field;
import org.shearsweep.engine.internal.lanes.GrainFields;
import org.shearsweep.engine.internal.lanes.LaneSlot;
import org.shearsweep.engine.internal.lanes.Lanes;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.law.TangentialSpring;
import org.shearsweep.engine.internal.motion.Dynamics;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.neighbours.Grains;
import org.shearsweep.engine.internal.neighbours.PairKey;

/** Measures one lane. It changes nothing, so asking for more output cannot change a run. */
public record Probe(Dynamics dynamics, int lane) {
  /** Stable motion reverses now and then, but not at this many checks in a row. */
  public static final int REVERSALS_OF_INSTABILITY = 8;

  /** Motion below this is only rounding. */
  private static final double ROUNDING_TEMPERATURE = 1e-26;

  /** A step that changes the velocities by twice their size reverses them exactly. */
  private static final double REVERSAL = 1.8;

  /** For a unit strain. In a disordered packing the net forces are then of order one. */
  private static final double AFFINE_IMBALANCE = 0.02;

  /** A packing at rest, where the forces are those of its overlaps and springs. */
  public static Probe atRest(Grains grains, List<Spring> springs, ContactLaw law) {
    ContactLaw stuck = law.frictionless().withViscosities(0, 0).withFriction(Double.MAX_VALUE);
    Dynamics dynamics =
        new Dynamics(
            grains,
            KernelSpec.of(grains.dimension(), stuck, BoxMotion.SHEAR, new Leapfrog()),
            Layout.SCALAR);
    dynamics.load(0, stuck, 0, LaneSnapshot.atRest(springs));
    return new Probe(dynamics, 0);
  }

  public Stress stress() {
    Grains grains = dynamics.lanes().grains();
    StressSum sum = new StressSum();
    double[] n = new double[grains.dimension()];
    double[] ft = new double[dynamics.fields().tangentialSize()];
    for (ContactCursor contact = dynamics.contacts(lane); contact.next(); ) {
      double r = contact.get(ContactQuantity.DISTANCE);
      double fn = contact.get(ContactQuantity.NORMAL_FORCE);
      double cap = contact.get(ContactQuantity.CAP);
      contact.copy(ContactQuantity.N, n);
      contact.copy(ContactQuantity.TANGENTIAL_FORCE, ft);
      if (grains.dimension() == 2) {
        sum.add(r, n[0], n[1], fn, ft[0], Math.abs(ft[0]) >= cap);
      } else {
        double squared = ft[0] * ft[0] + ft[1] * ft[1] + ft[2] * ft[2];
        sum.add(r, n, fn, ft, squared >= TangentialSpring.AT_THE_CAP * cap * cap);
      }
    }
    return sum.stress(grains.dimension(), volume(), grains.size(), compaction());
  }

  /** The stress from the {@link ContactSum}s of the last step, which must have been requested. */
  public Stress summedStress() {
    Lanes lanes = dynamics.lanes();
    double volume = volume();
    double normal = -lanes.get(ContactSum.NORMAL_SHEAR, lane) / volume;
    double contacts = lanes.get(ContactSum.CONTACTS, lane);
    return new Stress(
        normal,
        -lanes.get(ContactSum.SHEAR, lane) / (2 * volume) - normal,
        summedPressure(),
        2 * contacts / lanes.grains().size(),
        1 - lanes.get(ContactSum.STUCK, lane) / contacts,
        lanes.get(ContactSum.XX, lane) / volume,
        lanes.get(ContactSum.YY, lane) / volume,
        dynamics.fields().dimension() == 2 ? Double.NaN : lanes.get(ContactSum.ZZ, lane) / volume,
        compaction());
  }

  public double summedPressure() {
    Lanes lanes = dynamics.lanes();
    double trace =
        lanes.get(ContactSum.XX, lane)
            + lanes.get(ContactSum.YY, lane)
            + lanes.get(ContactSum.ZZ, lane);
    return trace / (dynamics.fields().dimension() * volume());
  }

  /** −ln(V/V at rest). */
  public double compaction() {
    double compaction = 0;
    for (int axis = 0; axis < dynamics.fields().dimension(); axis++) {
      double stretch = dynamics.lanes().stretch(axis, lane);
      compaction -= stretch == 0 ? 0 : StrictMath.log1p(stretch);
    }
    return compaction;
  }

  /** −ln(the box's height over its height at rest). */
  public double axialStrain() {
    double stretch = dynamics.lanes().stretch(1, lane);
    return stretch == 0 ? 0 : -StrictMath.log1p(stretch);
  }

  /** Of the contacts' directions, as {@code SampleState} defines it. */
  public double anisotropy() {
    int dimension = dynamics.fields().dimension();
    double[] n = new double[dimension];
    double[][] sum = new double[dimension][dimension];
    int count = 0;
    for (ContactCursor contact = dynamics.contacts(lane); contact.next(); count++) {
      contact.copy(ContactQuantity.N, n);
      for (int a = 0; a < dimension; a++) {
        for (int b = 0; b < dimension; b++) {
          sum[a][b] += n[a] * n[b];
        }
      }
    }
    double squares = 0;
    for (int a = 0; a < dimension; a++) {
      for (int b = 0; b < dimension; b++) {
        double deviator = sum[a][b] / count - (a == b ? 1.0 / dimension : 0);
        squares += deviator * deviator;
      }
    }
    return dimension == 2 ? 4 * Math.sqrt(squares / 2) : 7.5 * Math.sqrt(1.5 * squares);
  }

  public List<Contact> contacts() {
    int dimension = dynamics.fields().dimension();
    List<Contact> contacts = new ArrayList<>();
    for (ContactCursor contact = dynamics.contacts(lane); contact.next(); ) {
      int i = PairKey.first(contact.key());
      int j = PairKey.second(contact.key());
      double[] r = contact.components(ContactQuantity.SEPARATION, dimension);
      double fn = contact.get(ContactQuantity.NORMAL_FORCE);
      double[] ft =
          contact.components(ContactQuantity.TANGENTIAL_FORCE, dynamics.fields().tangentialSize());
      Contact forces =
          dimension == 2 ? new Contact(i, j, r[0], r[1], fn, ft[0]) : Contact.of(i, j, r, fn, ft);
      contacts.add(forces.withLimit(contact.get(ContactQuantity.CAP)));
    }
    return contacts;
  }

  /**
   * Whether affine shear leaves the normal forces on every grain in balance, as in a simple
   * crystal.
   */
  public boolean shearsAffinely() {
    int dimension = dynamics.fields().dimension();
    double[] net = new double[dimension * dynamics.lanes().grains().size()];
    for (ContactCursor contact = dynamics.contacts(lane); contact.next(); ) {
      double compression =
          contact.get(ContactQuantity.SEPARATION, 0) * contact.get(ContactQuantity.N, 1);
      for (int axis = 0; axis < dimension; axis++) {
        double force = compression * contact.get(ContactQuantity.N, axis);
        net[dimension * PairKey.first(contact.key()) + axis] += force;
        net[dimension * PairKey.second(contact.key()) + axis] -= force;
      }
    }
    return Arrays.stream(net).allMatch(force -> Math.abs(force) < AFFINE_IMBALANCE);
  }

  /** The mean k_n of the contacts; zero if there are none. */
  public double meanStiffness() {
    double sum = 0;
    int count = 0;
    for (ContactCursor contact = dynamics.contacts(lane); contact.next(); count++) {
      sum += contact.get(ContactQuantity.STIFFNESS);
    }
    return sum / Math.max(1, count);
  }

  /** The pressure, and its derivative by the relative growth of all diameters at fixed centres. */
  public record Bulk(double pressure, double modulus) {}

  public Bulk bulk() {
    double pressure = 0;
    double modulus = 0;
    for (ContactCursor contact = dynamics.contacts(lane); contact.next(); ) {
      double r = contact.get(ContactQuantity.DISTANCE);
      pressure += r * contact.get(ContactQuantity.NORMAL_FORCE);
      modulus += r * r * contact.get(ContactQuantity.STIFFNESS);
    }
    int dimension = dynamics.fields().dimension();
    return new Bulk(pressure / dimension / volume(), modulus / dimension / volume());
  }

  public double volume() {
    return dynamics.lanes().stretchedBox(lane).volume();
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
      sum += squares / lanes.inverseMass[i];
    }
    return sum;
  }

  /**
   * Whether the next time step will almost reverse the velocities. If that happens repeatedly, the
   * step is too long for the dashpots. Such a run need not diverge, since opening contacts bound
   * it.
   */
  public boolean reverses() {
    Lanes lanes = dynamics.lanes();
    GrainFields fields = dynamics.fields();
    double[][] v = lanes.columns(fields.velocity(), lane);
    double[][] spins = lanes.columns(fields.spin(), lane);
    double power = 0;
    for (Contact c : contacts()) {
      for (int axis = 0; axis < v.length; axis++) {
        power += (v[axis][c.i()] - v[axis][c.j()]) * c.force(axis);
      }
      // A disk turns about z alone.
      for (int k = 0; k < spins.length; k++) {
        power += (spins[k][c.i()] + spins[k][c.j()]) * c.torque(3 - spins.length + k);
      }
    }
    double[] diameters = lanes.grains().diameters();
    for (ContactCursor contact = dynamics.contacts(lane); contact.next(); ) {
      int i = PairKey.first(contact.key());
      int j = PairKey.second(contact.key());
      for (int k = 0; k < spins.length; k++) {
        power +=
            contact.get(ContactQuantity.MOMENT, k)
                * (spins[k][i] * diameters[j] - spins[k][j] * diameters[i])
                / (diameters[i] + diameters[j]);
      }
    }
    double twiceKinetic =
        massTimesSquares(fields.velocity())
            + massTimesSquares(fields.spin()) / fields.inverseInertiaFactor();
    return twiceKinetic > ROUNDING_TEMPERATURE * lanes.grains().size()
        && power * lanes.get(LaneSlot.Step.DT, lane) < -REVERSAL * twiceKinetic;
  }
}
