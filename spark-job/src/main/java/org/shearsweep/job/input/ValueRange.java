package org.shearsweep.job.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A value or a range, both ends included, not yet expanded: a range may be far past the limit on
 * runs.
 *
 * @param step what each value adds to the last, or to its logarithm; both ends then have one sign
 * @param descending whether it was written from its upper end, which matters only in a sequence
 */
record ValueRange(double least, double most, double step, boolean logarithmic, boolean descending) {
  private static final MathContext RANGE_DIGITS = new MathContext(12);

  static ValueRange single(double value) {
    return new ValueRange(value, value, 1, false, false);
  }

  /** A step that overshoots the upper end stops on it. */
  double count() {
    double length = logarithmic ? Math.abs(decade(most) - decade(least)) : most - least;
    return least == most ? 1 : Math.max(1, Math.ceil(length / step - 1e-6)) + 1;
  }

  private static double decade(double value) {
    return StrictMath.log10(Math.abs(value));
  }

  DoubleStream values(boolean whole) {
    if (logarithmic && most < 0) {
      // It mirrors the positive range, so that both sides of zero get the same grid.
      return new ValueRange(-most, -least, step, true, descending)
          .values(whole)
          .map(value -> -value)
          .sorted();
    }
    int last = (int) count() - 1;
    return last == 0
        ? DoubleStream.of(least)
        : IntStream.rangeClosed(0, last)
            .mapToDouble(
                k ->
                    k == last
                        ? most
                        : logarithmic ? least * StrictMath.pow(10, k * step) : least + k * step)
            .map(
                value ->
                    whole
                        ? Math.rint(value)
                        : new BigDecimal(Math.min(value, most)).round(RANGE_DIGITS).doubleValue());
  }
}
