package org.shearsweep.engine.internal.linear;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.internal.law.Law;
import org.shearsweep.engine.internal.neighbours.Grains;

/**
 * A packing at rest as a network of springs and dashpots, in units where k_n is about 1.
 *
 * <p>The compatibility matrix B gives the contacts' deformations from the grains' motion, and its
 * transpose gives the forces on the grains from those of the contacts. With the contacts'
 * stiffnesses D and viscosities η, the stiffness matrix is K = BᵀDB, and the damping matrix is C =
 * BᵀηB.
 */
public final class ContactNetwork {
  final DegreesOfFreedom unknowns;
  final DMatrixSparseCSC compatibility;
  final DMatrixSparseCSC stiffnesses;
  final double[] viscosities;
  final List<LinearisedContact> contacts;

  public ContactNetwork(
      Packing packing, List<Contact> loaded, ContactLaw law, StoredHistory history) {
    Grains grains = new Grains(packing.box(), packing.diameters(), packing.centres());
    unknowns =
        new DegreesOfFreedom(grains, law.rotation(), NestedDissection.ranks(packing, loaded));
    Law equations = law.equations();
    boolean rolls = equations.resistsRolling();
    int rowsEach = LinearisedContact.rows(grains.dimension(), rolls);
    contacts =
        IntStream.range(0, loaded.size())
            .mapToObj(
                k -> new LinearisedContact(loaded.get(k), grains.dimension(), rolls, k * rowsEach))
            .toList();

    int rows = rowsEach * contacts.size();
    DMatrixSparseTriplet b = new DMatrixSparseTriplet(rows, unknowns.size(), 8 * rows);
    DMatrixSparseTriplet d = new DMatrixSparseTriplet(rows, rows, 2 * rows);
    viscosities = new double[rows];
    for (LinearisedContact contact : contacts) {
      contact.addKinematics(b, unknowns);
      Contact forces = contact.contact();
      double first = grains.diameters()[forces.i()];
      double second = grains.diameters()[forces.j()];
      double overlap = (first + second) / 2 - forces.distance();
      contact.addStiffness(
          d,
          ContactStiffness.of(equations, law::constant, overlap, first, second, history.of(forces)),
          history.moment(forces));
      contact.setViscosities(viscosities, law.etaN(), law.etaT());
    }
    compatibility = Sparse.compressed(b);
    stiffnesses = Sparse.compressed(d);
  }

  /** K, with a row and a column for each unknown. */
  public DMatrixSparseCSC stiffnessMatrix() {
    return Sparse.assembled(compatibility, stiffnesses, new double[unknowns.size()]);
  }

  /** The mass of each unknown. */
  public double[] masses() {
    return unknowns.masses();
  }

  /** The number of a grain's first unknown. Its others follow, as in {@link #coordinates}. */
  public int firstUnknown(int grain) {
    return unknowns.first(grain);
  }

  public List<String> coordinates() {
    return unknowns.names();
  }

  /** The contacts' deformations under a unit strain that every grain follows. */
  ComplexVector affineDeformations(Strain strain) {
    double[] deformations = new double[viscosities.length];
    contacts.forEach(contact -> contact.setAffine(deformations, strain));
    return ComplexVector.of(deformations);
  }

  ComplexVector deformations(ComplexVector motion) {
    return motion.map(part -> Sparse.times(compatibility, part));
  }

  /** The restoring forces on the grains, when the contacts are so deformed at this frequency. */
  ComplexVector grainForces(ComplexVector deformations, double omega) {
    return contactForces(deformations, omega)
        .map(part -> Sparse.transposeTimes(compatibility, part));
  }

  private ComplexVector contactForces(ComplexVector deformations, double omega) {
    return deformations
        .map(part -> Sparse.times(stiffnesses, part))
        .add(new Complex(0, omega), deformations.map(part -> Sparse.times(viscosities, part)));
  }

  /** The change in one component of the symmetric stress, with tension positive. */
  Complex stressChange(Strain component, Strain applied, ComplexVector deformations, double omega) {
    ComplexVector forces = contactForces(deformations, omega);
    int a = component.flow();
    int b = component.gradient();
    double real = 0;
    double imaginary = 0;
    for (LinearisedContact linearised : contacts) {
      for (int[] axes : new int[][] {{a, b}, {b, a}}) {
        real += linearised.virialChange(axes[0], axes[1], deformations.real(), forces.real());
        imaginary +=
            linearised.virialChange(axes[0], axes[1], deformations.imaginary(), forces.imaginary());
        if (applied.changesVolume()) {
          real -= linearised.contact().r(axes[0]) * linearised.contact().force(axes[1]);
        }
      }
    }
    return new Complex(real, imaginary).divide(-2 * unknowns.grains().box().volume());
  }
}
