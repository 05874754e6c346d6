package org.shearsweep.engine.internal.linear;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.internal.law.ContactForces;
import org.shearsweep.engine.internal.law.ContactKinematics;
import org.shearsweep.engine.internal.law.Law;
import org.shearsweep.engine.internal.law.LawConstants;
import org.shearsweep.engine.internal.neighbours.Grains;

/**
 * The linear shear modulus of a packing at rest, in units where k_n is about 1. It applies a unit
 * affine strain, and solves for the non-affine displacements that restore force balance.
 *
 * <p>The pre-stress of the tangential forces makes the stiffness matrix slightly unsymmetric. So
 * only the symmetric part is inverted, which also tests stability, and iterative refinement against
 * the full residual forces accounts for the rest.
 */
public final class Stiffness {
  /**
   * Added to the diagonal (Tikhonov regularisation), so that the zero modes of translation and of
   * rattlers do not make the matrix singular. Refinement removes its effect.
   */
  private static final double DIAGONAL_SHIFT = 1e-9;

  /**
   * Spheres with few contacts can spin at no cost in energy, and in those modes the unsymmetric
   * terms would make refinement diverge. So each sphere's diagonal gains this many times those
   * terms. Such modes then converge very slowly, but they bear no load, so in three dimensions
   * refinement also ends once the stress changes by less than {@link #STRESS_TOLERANCE} of itself.
   */
  private static final double SHIFT_PER_PRESTRESS = 2;

  private static final double STRESS_TOLERANCE = 1e-6;

  private static final double FORCE_TOLERANCE = 1e-11;
  private static final int MAX_REFINEMENTS = 200;

  private final List<LinearisedContact> linearised;
  private final Box box;
  private final double[] prestressShifts;

  public Stiffness(Packing packing, List<Contact> contacts, ContactLaw law) {
    box = packing.box();
    int dimension = box.dimension();
    int rotations = law.rotation() ? 2 * dimension - 3 : 0;
    int degreesOfFreedom = dimension + rotations;
    int[] rank =
        dimension == 2
            ? NestedDissection.ranks(packing, contacts)
            : IntStream.range(0, packing.size()).toArray();
    Law equations = law.model().equations();
    LawConstants constants = LawConstants.numeric(equations.ownConstants(), law::constant);
    Function<ContactKinematics, ContactForces> forcesOf =
        contact -> equations.forces(contact, constants);
    Grains grains = new Grains(box, packing.diameters(), packing.centres());
    linearised =
        contacts.stream()
            .map(
                c ->
                    new LinearisedContact(
                        c,
                        forcesOf,
                        grains,
                        degreesOfFreedom * rank[c.i()],
                        degreesOfFreedom * rank[c.j()],
                        rotations))
            .toList();
    prestressShifts = new double[degreesOfFreedom * rank.length];
    for (Contact c : dimension == 2 ? List.<Contact>of() : contacts) {
      for (int k = 0; k < 2 * degreesOfFreedom; k++) {
        prestressShifts[
                degreesOfFreedom * (k < degreesOfFreedom ? c.i() : c.j()) + k % degreesOfFreedom] +=
            SHIFT_PER_PRESTRESS * Math.hypot(c.tangential(), c.across()) / c.distance();
      }
    }
  }

  /** dσ/dγ once the grains are back in force balance; empty if the packing is unstable. */
  public OptionalDouble shearModulus() {
    SymmetricSolver solver =
        box.dimension() == 2
            ? SymmetricSolver.cholesky(symmetricPart())
            : SymmetricSolver.conjugateGradients(symmetricPart());
    double[] displacements = new double[prestressShifts.length];
    double previousStress = Double.NaN;
    for (int refinement = 0; refinement < MAX_REFINEMENTS; refinement++) {
      double[] forces = new double[displacements.length];

      double stress = 0;
      for (LinearisedContact contact : linearised) {
        stress -= contact.addResidualForces(displacements, forces);
      }
      // Solve even if the residual is zero, because the solve is what detects instability.
      Optional<double[]> correction = solver.solve(forces);
      if (correction.isEmpty()) {
        break;
      }
      if (Arrays.stream(forces).allMatch(force -> Math.abs(force) < FORCE_TOLERANCE)
          || (box.dimension() == 3
              && Math.abs(stress - previousStress) < STRESS_TOLERANCE * Math.abs(stress))) {
        return OptionalDouble.of(stress / box.volume());
      }
      previousStress = stress;
      Arrays.setAll(displacements, k -> displacements[k] + correction.get()[k]);
    }
    return OptionalDouble.empty();
  }

  /** The upper triangle of the symmetric part of the stiffness matrix. */
  private DMatrixSparseCSC symmetricPart() {
    DMatrixSparseTriplet entries =
        new DMatrixSparseTriplet(
            prestressShifts.length, prestressShifts.length, 20 * prestressShifts.length);
    for (int k = 0; k < prestressShifts.length; k++) {
      entries.addItem(k, k, DIAGONAL_SHIFT + prestressShifts[k]);
    }
    linearised.forEach(contact -> contact.addStiffness(entries));
    DMatrixSparseCSC matrix = DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
    CommonOps_DSCC.duplicatesAdd(matrix, null);
    return matrix;
  }
}
