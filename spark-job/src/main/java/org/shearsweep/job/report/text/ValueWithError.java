package org.shearsweep.job.report.text;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.shearsweep.job.sweep.NumberFormat;

/** A value and its error. Either is NaN where it is not known. */
public record ValueWithError(double value, double error) {
  public static final ValueWithError NONE = new ValueWithError(Double.NaN, Double.NaN);

  /** The mean of the finite values, and its standard error. */
  public static ValueWithError mean(DoubleStream values) {
    SummaryStatistics all = new SummaryStatistics();
    values.filter(Double::isFinite).forEach(all::addValue);
    return new ValueWithError(
        all.getMean(), all.getN() < 2 ? Double.NaN : Math.sqrt(all.getVariance() / all.getN()));
  }

  public boolean isKnown() {
    return !Double.isNaN(value);
  }

  public ValueWithError times(double factor) {
    return new ValueWithError(factor * value, factor * error);
  }

  public double errorOrZero() {
    return Double.isNaN(error) ? 0 : error;
  }

  /** Whether it is the larger by more than both errors together. */
  public boolean exceeds(ValueWithError other) {
    return value - other.value > errorOrZero() + other.errorOrZero();
  }

  /** With another error added in quadrature, if that is known. */
  public ValueWithError plusError(double more) {
    return Double.isNaN(more) ? this : new ValueWithError(value, Math.hypot(errorOrZero(), more));
  }

  @Override
  public String toString() {
    return NumberFormat.withError(value, error);
  }
}
