package org.shearsweep.engine.internal.linear;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.ConjugateGradient;
import org.apache.commons.math3.linear.NonPositiveDefiniteOperatorException;
import org.apache.commons.math3.linear.RealLinearOperator;
import org.apache.commons.math3.linear.RealVector;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/** Solves K u = f for a sparse symmetric matrix K, given by its upper triangle. */
interface SymmetricSolver {
  /** The displacements u; empty if K proves not to be positive definite. */
  Optional<double[]> solve(double[] forces);

  /** A sparse Cholesky factorisation. It suits two dimensions, where the factor stays sparse. */
  static SymmetricSolver cholesky(DMatrixSparseCSC upper) {
    LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> cholesky =
        LinearSolverFactory_DSCC.cholesky(FillReducing.NONE);
    if (!cholesky.setA(upper)) {
      return forces -> Optional.empty();
    }
    return forces -> {
      DMatrixRMaj displacements = new DMatrixRMaj(forces.length, 1);
      cholesky.solve(DMatrixRMaj.wrap(forces.length, 1, forces.clone()), displacements);
      return Optional.of(displacements.data);
    };
  }

  /**
   * Conjugate gradients with a Jacobi preconditioner, for three dimensions, where a factor would
   * fill in. They detect only those unstable modes that the forces excite. The tolerance is loose,
   * because iterative refinement repeats the solve.
   */
  static SymmetricSolver conjugateGradients(DMatrixSparseCSC upper) {
    int size = upper.numCols;
    double[] diagonal = new double[size];
    Arrays.setAll(diagonal, k -> upper.get(k, k));
    RealLinearOperator matrix = operator(size, displacements -> times(upper, displacements));
    RealLinearOperator jacobi =
        operator(
            size,
            forces -> {
              double[] displacements = new double[size];
              Arrays.setAll(displacements, k -> forces[k] / Math.abs(diagonal[k]));
              return displacements;
            });
    ConjugateGradient gradients = new ConjugateGradient(1000 + 20 * size, 1e-4, true);
    return forces -> {
      try {
        return Optional.of(gradients.solve(matrix, jacobi, new ArrayRealVector(forces)).toArray());
      } catch (NonPositiveDefiniteOperatorException | MaxCountExceededException unstable) {
        return Optional.empty();
      }
    };
  }

  private static double[] times(DMatrixSparseCSC upper, double[] displacements) {
    double[] forces = new double[displacements.length];
    for (int column = 0; column < displacements.length; column++) {
      double sum = 0;
      for (int at = upper.col_idx[column]; at < upper.col_idx[column + 1]; at++) {
        int row = upper.nz_rows[at];
        forces[row] += upper.nz_values[at] * displacements[column];
        sum += row == column ? 0 : upper.nz_values[at] * displacements[row];
      }
      forces[column] += sum;
    }
    return forces;
  }

  private static RealLinearOperator operator(int size, UnaryOperator<double[]> product) {
    return new RealLinearOperator() {
      @Override
      public int getRowDimension() {
        return size;
      }

      @Override
      public int getColumnDimension() {
        return size;
      }

      @Override
      public RealVector operate(RealVector vector) {
        return new ArrayRealVector(product.apply(vector.toArray()), false);
      }
    };
  }
}
