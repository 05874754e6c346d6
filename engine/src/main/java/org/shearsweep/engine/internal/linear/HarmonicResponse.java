package org.shearsweep.engine.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.Moduli;

/**
 * The response of a {@link ContactNetwork} to a small strain at one frequency. The grains'
 * non-affine motion u solves (K + iωC − ω²M) u = f, where f is the force of the affine strain.
 *
 * <p>That matrix is complex, and the pre-stress of the tangential forces makes K slightly
 * unsymmetric. So the library's solver is given K + ωC + ω²M without the unsymmetric terms, which
 * is real, and positive definite if the packing is stable; {@link IterativeRefinement} accounts for
 * the rest. At ω = 0 this also tests stability. The methods throw {@link NoSolutionException}.
 */
public final class HarmonicResponse {
  /**
   * Added to the solver's diagonal (Tikhonov regularisation), so that the zero modes of translation
   * and of rattlers do not make it singular. Refinement removes its effect.
   */
  private static final double DIAGONAL_SHIFT = 1e-9;

  /**
   * A sphere with two contacts can spin at no cost in energy, and without the unsymmetric terms
   * such a mode would look unstable. So each sphere's diagonal gains this many times those terms.
   */
  private static final double SHIFT_PER_PRESTRESS = 2;

  /** The residual force allowed under a unit strain, as a root mean square for each contact. */
  private static final double FORCE_TOLERANCE = 1e-9;

  /** Refinement keeps each correction in memory, so it starts afresh after this many. */
  private static final int CORRECTIONS_PER_ROUND = 150;

  private static final int MOST_ROUNDS = 4;

  /** The LU factors of more spheres than this would take minutes. */
  private static final int MOST_SPHERES_FOR_LU = 1000;

  private final ContactNetwork network;
  private final double omega;
  private final boolean disks;

  /** The diagonal of ω²M. */
  private final double[] inertia;

  private final UnaryOperator<double[]> solver;

  public HarmonicResponse(ContactNetwork network, double omega, boolean withInertia) {
    this.network = network;
    this.omega = omega;
    disks = network.unknowns.grains().dimension() == 2;
    inertia = network.unknowns.masses();
    Arrays.setAll(inertia, k -> withInertia ? omega * omega * inertia[k] : 0);

    double[] weights = new double[network.viscosities.length];
    Arrays.setAll(weights, k -> network.stiffnesses.get(k, k) + omega * network.viscosities[k]);
    DMatrixSparseCSC b = network.compatibility;
    solver =
        disks
            ? Preconditioners.cholesky(Sparse.assembled(b, CommonOps_DSCC.diag(weights), shifts()))
            : Preconditioners.conjugateGradients(b, weights, shifts());
  }

  private double[] shifts() {
    DegreesOfFreedom unknowns = network.unknowns;
    double[] shifts = Arrays.stream(inertia).map(term -> term + DIAGONAL_SHIFT).toArray();
    for (LinearisedContact linearised : disks ? List.<LinearisedContact>of() : network.contacts) {
      Contact c = linearised.contact();
      double shift =
          SHIFT_PER_PRESTRESS * StrictMath.hypot(c.tangential(), c.across()) / c.distance();
      for (int k = 0; k < unknowns.perGrain(); k++) {
        shifts[unknowns.first(c.i()) + k] += shift;
        shifts[unknowns.first(c.j()) + k] += shift;
      }
    }
    return shifts;
  }

  /** G' and G'' in a box whose sides are fixed. */
  public Moduli shearModuli() {
    Complex stress =
        network.stressChange(Strain.SHEAR, Strain.SHEAR, deformations(Strain.SHEAR), omega);
    return new Moduli(stress.getReal(), omega == 0 ? 0 : stress.getImaginary());
  }

  /** At ω = 0, the shear modulus when these strains are free to keep their stresses constant. */
  public double shearModulusHolding(List<Strain> free) {
    if (free.isEmpty()) {
      return shearModuli().storage();
    }
    List<Strain> strains = new ArrayList<>(free);
    strains.add(Strain.SHEAR);
    RealMatrix moduli = MatrixUtils.createRealMatrix(strains.size(), strains.size());
    for (int column = 0; column < strains.size(); column++) {
      Strain applied = strains.get(column);
      ComplexVector deformations = deformations(applied);
      for (int row = 0; row < strains.size(); row++) {
        moduli.setEntry(
            row,
            column,
            network.stressChange(strains.get(row), applied, deformations, 0).getReal());
      }
    }
    // Eliminating the free strains leaves the Schur complement, which is a ratio of determinants.
    int last = free.size() - 1;
    double ofFree = new LUDecomposition(moduli.getSubMatrix(0, last, 0, last)).getDeterminant();
    if (ofFree <= 0) {
      throw new NoSolutionException("the packing is unstable once the sides of its box may move");
    }
    return new LUDecomposition(moduli).getDeterminant() / ofFree;
  }

  /** The contacts' deformations under a unit strain, once the grains have responded. */
  private ComplexVector deformations(Strain strain) {
    ComplexVector affine = network.affineDeformations(strain);
    // The restoring forces are the opposite of f, so this solves for −u.
    IterativeRefinement refinement =
        new IterativeRefinement(
            this::restoringForces,
            network.grainForces(affine, omega),
            FORCE_TOLERANCE * Math.sqrt(network.contacts.size()));
    UnaryOperator<ComplexVector> approximate = forces -> forces.map(solver);
    for (int round = 1; !refinement.refine(approximate, CORRECTIONS_PER_ROUND); round++) {
      if (round == MOST_ROUNDS) {
        throw new NoSolutionException(
            "the solver did not converge"
                + (omega == 0 ? "" : "; more damping or fewer grains would help it"));
      }
      if (round == 1) {
        approximate = exactSolver().orElse(approximate);
      }
    }
    return affine.add(Complex.ONE.negate(), network.deformations(refinement.solution()));
  }

  /** (K + iωC − ω²M) u. */
  private ComplexVector restoringForces(ComplexVector motion) {
    return network
        .grainForces(network.deformations(motion), omega)
        .add(Complex.ONE.negate(), motion.map(part -> Sparse.times(inertia, part)));
  }

  /**
   * Among many lightly damped resonances refinement is slow. Factorising the complex matrix itself
   * always works, but costs far more than a usual solve, and so is the second choice.
   */
  private Optional<UnaryOperator<ComplexVector>> exactSolver() {
    if (!disks && network.unknowns.grains().size() > MOST_SPHERES_FOR_LU) {
      return Optional.empty();
    }
    DMatrixSparseCSC b = network.compatibility;
    double[] diagonal = Arrays.stream(inertia).map(term -> DIAGONAL_SHIFT - term).toArray();
    double[] damping = Arrays.stream(network.viscosities).map(eta -> omega * eta).toArray();
    return Preconditioners.lu(
        Sparse.assembled(b, network.stiffnesses, diagonal),
        Sparse.assembled(b, CommonOps_DSCC.diag(damping), new double[diagonal.length]));
  }
}
