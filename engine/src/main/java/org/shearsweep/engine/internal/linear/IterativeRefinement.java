package org.shearsweep.engine.internal.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;

/**
 * Solves A u = f with a solver for a matrix that only resembles A. Each of that solver's
 * corrections is combined with the earlier ones so as to leave the least residual force. This is
 * the generalised conjugate residual method (Eisenstat, Elman and Schultz 1983), which neither EJML
 * nor Commons Math has. It allows A to be complex and unsymmetric, and the solver to be inexact.
 */
final class IterativeRefinement {
  /** A correction, its product with A, and that product's squared norm. */
  private record Direction(ComplexVector correction, ComplexVector force, double square) {}

  private final UnaryOperator<ComplexVector> matrix;
  private final ComplexVector forces;
  private final double tolerance;
  private final ComplexVector solution;

  /** The tolerance is on the norm of the residual forces. */
  IterativeRefinement(UnaryOperator<ComplexVector> matrix, ComplexVector forces, double tolerance) {
    this.matrix = matrix;
    this.forces = forces;
    this.tolerance = tolerance;
    solution = ComplexVector.zero(forces.size());
  }

  ComplexVector solution() {
    return solution;
  }

  /** Improves the solution by up to so many corrections, and says whether it has converged. */
  boolean refine(UnaryOperator<ComplexVector> solver, int corrections) {
    ComplexVector residual = residual();
    List<Direction> directions = new ArrayList<>();
    while (directions.size() < corrections && residual.norm() > tolerance) {
      ComplexVector correction = solver.apply(residual);
      ComplexVector force = matrix.apply(correction);
      for (Direction earlier : directions) {
        Complex overlap = earlier.force.dot(force).divide(-earlier.square);
        correction.add(overlap, earlier.correction);
        force.add(overlap, earlier.force);
      }
      double square = force.dot(force).getReal();
      if (!(square > 0)) {
        break;
      }
      Complex step = force.dot(residual).divide(square);
      solution.add(step, correction);
      residual.add(step.negate(), force);
      directions.add(new Direction(correction, force, square));
    }

    // Rounding can part the updated residual from the true one, so judge by the true one.
    return residual().norm() <= tolerance;
  }

  private ComplexVector residual() {
    return forces.map(double[]::clone).add(Complex.ONE.negate(), matrix.apply(solution));
  }
}
