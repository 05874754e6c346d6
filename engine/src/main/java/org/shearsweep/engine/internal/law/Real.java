package org.shearsweep.engine.internal.law;

/**
 * The number type in which the laws and integrators are written, so that the same equations can be
 * evaluated in two ways: {@link Dual} computes values and derivatives, and the generator's {@code
 * Term} records the operations and writes them out as fast loops.
 */
public interface Real {
  /** A constant, of the same implementation as this number. */
  Real number(double value);

  Real plus(Real other);

  Real minus(Real other);

  Real times(Real other);

  Real over(Real other);

  /** This times {@code factor} plus {@code addend}, rounded once. */
  Real fma(Real factor, Real addend);

  Real negated();

  Real abs();

  Real sqrt();

  /** Limited to ±{@code cap}, which must not be negative. */
  Real clamp(Real cap);

  Real atMost(Real limit);

  /** This where {@code test} is positive, and {@code otherwise} elsewhere. */
  Real where(Real test, Real otherwise);

  /** This where {@code test} is positive, and zero elsewhere. */
  default Real where(Real test) {
    return where(test, number(0));
  }
}
