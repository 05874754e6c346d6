package org.shearsweep.engine.internal.linear;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.mult.MatrixVectorMult_DSCC;

/** EJML's sparse operations, as functions that return their results. */
final class Sparse {
  private Sparse() {}

  /** Entries at the same place are added up. */
  static DMatrixSparseCSC compressed(DMatrixSparseTriplet entries) {
    DMatrixSparseCSC matrix = DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
    CommonOps_DSCC.duplicatesAdd(matrix, null);
    return matrix;
  }

  static double[] times(DMatrixSparseCSC matrix, double[] vector) {
    double[] product = new double[matrix.numRows];
    MatrixVectorMult_DSCC.multAdd(matrix, vector, 0, product, 0);
    return product;
  }

  static double[] transposeTimes(DMatrixSparseCSC matrix, double[] vector) {
    double[] product = new double[matrix.numCols];
    MatrixVectorMult_DSCC.mult(vector, 0, matrix, product, 0);
    return product;
  }

  /** The product of a diagonal matrix and a vector. */
  static double[] times(double[] diagonal, double[] vector) {
    double[] product = new double[vector.length];
    Arrays.setAll(product, k -> diagonal[k] * vector[k]);
    return product;
  }

  /** BᵀDB, plus a diagonal matrix. */
  static DMatrixSparseCSC assembled(DMatrixSparseCSC b, DMatrixSparseCSC d, double[] diagonal) {
    DMatrixSparseCSC product =
        CommonOps_DSCC.mult(
            CommonOps_DSCC.transpose(b, null, null), CommonOps_DSCC.mult(d, b, null), null);
    return CommonOps_DSCC.add(1, product, 1, CommonOps_DSCC.diag(diagonal), null, null, null);
  }
}
