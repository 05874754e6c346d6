package org.shearsweep.engine.internal.linear;

import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;

/** Complex amplitudes, as their real and imaginary parts. */
record ComplexVector(double[] real, double[] imaginary) {
  static ComplexVector zero(int size) {
    return of(new double[size]);
  }

  static ComplexVector of(double[] real) {
    return new ComplexVector(real, new double[real.length]);
  }

  int size() {
    return real.length;
  }

  /** Applies a real linear operator. */
  ComplexVector map(UnaryOperator<double[]> operator) {
    return new ComplexVector(operator.apply(real), operator.apply(imaginary));
  }

  /** The inner product, in which this vector is conjugated. */
  Complex dot(ComplexVector other) {
    double re = 0;
    double im = 0;
    for (int k = 0; k < real.length; k++) {
      re += real[k] * other.real[k] + imaginary[k] * other.imaginary[k];
      im += real[k] * other.imaginary[k] - imaginary[k] * other.real[k];
    }
    return new Complex(re, im);
  }

  double norm() {
    return Math.sqrt(dot(this).getReal());
  }

  /** Adds a multiple of another vector to this one, and returns this one. */
  ComplexVector add(Complex factor, ComplexVector other) {
    double re = factor.getReal();
    double im = factor.getImaginary();
    for (int k = 0; k < real.length; k++) {
      real[k] += re * other.real[k] - im * other.imaginary[k];
      imaginary[k] += re * other.imaginary[k] + im * other.real[k];
    }
    return this;
  }
}
