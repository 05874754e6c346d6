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
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/** The libraries' solvers, each as a function from forces to displacements. */
final class Preconditioners {
  /** Loose, because {@link IterativeRefinement} repeats the solve. */
  private static final double GRADIENTS_TOLERANCE = 1e-2;

  private static final int MOST_GRADIENT_STEPS = 5000;

  private Preconditioners() {}

  /**
   * A sparse Cholesky factorisation. It suits two dimensions, where the factor stays sparse.
   *
   * @throws NoSolutionException if the matrix is not positive definite
   */
  static UnaryOperator<double[]> cholesky(DMatrixSparseCSC matrix) {
    return factorised(LinearSolverFactory_DSCC.cholesky(FillReducing.NONE), matrix)
        .orElseThrow(NoSolutionException::unstable);
  }

  /**
   * A sparse LU factorisation of a complex matrix; empty if that is singular. EJML's sparse
   * matrices are real, so each entry x + iy becomes the block [x, −y; y, x].
   */
  static Optional<UnaryOperator<ComplexVector>> lu(
      DMatrixSparseCSC real, DMatrixSparseCSC imaginary) {
    int size = real.numCols;
    DMatrixSparseTriplet blocks = new DMatrixSparseTriplet(2 * size, 2 * size, 4 * real.nz_length);
    real.createCoordinateIterator()
        .forEachRemaining(
            x -> {
              blocks.addItem(2 * x.row, 2 * x.col, x.value);
              blocks.addItem(2 * x.row + 1, 2 * x.col + 1, x.value);
            });
    imaginary
        .createCoordinateIterator()
        .forEachRemaining(
            y -> {
              blocks.addItem(2 * y.row, 2 * y.col + 1, -y.value);
              blocks.addItem(2 * y.row + 1, 2 * y.col, y.value);
            });
    return factorised(LinearSolverFactory_DSCC.lu(FillReducing.NONE), Sparse.compressed(blocks))
        .map(solver -> forces -> interleaved(solver, forces));
  }

  private static ComplexVector interleaved(UnaryOperator<double[]> solver, ComplexVector forces) {
    double[] pairs = new double[2 * forces.size()];
    Arrays.setAll(pairs, k -> (k % 2 == 0 ? forces.real() : forces.imaginary())[k / 2]);
    double[] solved = solver.apply(pairs);
    ComplexVector displacements = ComplexVector.zero(forces.size());
    Arrays.setAll(displacements.real(), k -> solved[2 * k]);
    Arrays.setAll(displacements.imaginary(), k -> solved[2 * k + 1]);
    return displacements;
  }

  private static Optional<UnaryOperator<double[]>> factorised(
      LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver, DMatrixSparseCSC matrix) {
    if (!solver.setA(matrix)) {
      return Optional.empty();
    }
    return Optional.of(
        forces -> {
          DMatrixRMaj displacements = new DMatrixRMaj(forces.length, 1);
          solver.solve(DMatrixRMaj.wrap(forces.length, 1, forces.clone()), displacements);
          return displacements.data;
        });
  }

  /**
   * Conjugate gradients with a Jacobi preconditioner, on Bᵀ diag(weights) B + diag(shifts). They
   * suit three dimensions, where a factor would fill in. The function throws {@link
   * NoSolutionException} on meeting an unstable mode, but meets only those that the forces excite.
   */
  static UnaryOperator<double[]> conjugateGradients(
      DMatrixSparseCSC b, double[] weights, double[] shifts) {
    int size = shifts.length;
    RealLinearOperator matrix =
        operator(
            size,
            u -> {
              double[] forces = Sparse.transposeTimes(b, Sparse.times(weights, Sparse.times(b, u)));
              Arrays.setAll(forces, k -> forces[k] + shifts[k] * u[k]);
              return forces;
            });
    DMatrixSparseCSC squares = CommonOps_DSCC.apply(b, entry -> entry * entry, null);
    double[] inverseDiagonal = Sparse.transposeTimes(squares, weights);
    Arrays.setAll(inverseDiagonal, k -> 1 / Math.abs(inverseDiagonal[k] + shifts[k]));
    RealLinearOperator jacobi = operator(size, forces -> Sparse.times(inverseDiagonal, forces));
    ConjugateGradient gradients =
        new ConjugateGradient(MOST_GRADIENT_STEPS, GRADIENTS_TOLERANCE, true);
    return forces -> {
      ArrayRealVector displacements = new ArrayRealVector(size);
      try {
        gradients.solveInPlace(matrix, jacobi, new ArrayRealVector(forces), displacements);
      } catch (NonPositiveDefiniteOperatorException e) {
        throw NoSolutionException.unstable();
      } catch (MaxCountExceededException e) {
        // An unfinished solve still serves as a correction.
      }
      return displacements.getDataRef();
    };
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
