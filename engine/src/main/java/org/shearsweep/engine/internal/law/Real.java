package org.shearsweep.engine.internal.law;

/**
 * A number that physics is written in, so that one text has several readings: {@link Dual} gives
 * values and derivatives, and the generator's reading writes the fast loops.
 */
public interface Real {
  /** A constant, in the same reading. */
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

  /** This where {@code test} is positive, and {@code otherwise} elsewhere. */
  Real where(Real test, Real otherwise);

  /** This where {@code test} is positive, and zero elsewhere. */
  default Real where(Real test) {
    return where(test, number(0));
  }
}
