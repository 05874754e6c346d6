package org.shearsweep.engine;

import java.util.Arrays;

/**
 * A history of loading, reduced to what matters in the slow limit.
 *
 * @param values the points at which the record turns back, and its last point. The sample starts at
 *     0, which is not listed. Successive values differ, and the direction alternates
 * @param times when each value is reached; empty if the record has no time
 */
public record TurningPoints(Quantity quantity, double[] values, double[] times) {
  /** What the values are. */
  public enum Quantity {
    STRAIN,
    STRESS_RATIO
  }

  public TurningPoints {
    if (values.length == 0) {
      throw new IllegalArgumentException("the history never leaves 0");
    }
    checkRows(values, times);
    double from = 0;
    double direction = -Math.signum(values[0]);
    for (double value : values) {
      direction = -direction;
      boolean turns = value != from && Math.signum(value - from) == direction;
      Require.that(turns, "each value", "a turn back from the one before", value);
      from = value;
    }
  }

  /**
   * Reduces a full record. A value that is held counts once, at the time when it is reached.
   *
   * @param times one for each row, or none
   * @throws IllegalArgumentException if the record never leaves 0
   */
  public static TurningPoints of(Quantity quantity, double[] record, double[] times) {
    checkRows(record, times);
    int[] rows = new int[record.length];
    int count = 0;
    double from = 0;
    double direction = 0;
    for (int row = 0; row < record.length; row++) {
      double step = Math.signum(record[row] - from);
      if (step != 0) {
        count += step == direction ? 0 : 1;
        rows[count - 1] = row;
        direction = step;
        from = record[row];
      }
    }
    return new TurningPoints(
        quantity, pick(record, rows, count), pick(times, rows, times.length == 0 ? 0 : count));
  }

  /** With every value times the factor. A negative one mirrors the history. */
  public TurningPoints scaled(double factor) {
    Require.that(factor != 0 && Double.isFinite(factor), "the factor", "finite and not 0", factor);
    // Reduced again, since rounding can make two close values equal.
    return of(quantity, Arrays.stream(values).map(value -> value * factor).toArray(), times);
  }

  /** The largest magnitude. */
  public double peak() {
    return Arrays.stream(values).map(Math::abs).max().orElseThrow();
  }

  /** Adding 0 turns −0 into 0, so that equal histories have equal bits. */
  private static double[] pick(double[] column, int[] rows, int count) {
    return Arrays.stream(rows, 0, count).mapToDouble(row -> column[row] + 0.0).toArray();
  }

  private static void checkRows(double[] values, double[] times) {
    if (times.length != 0 && times.length != values.length) {
      throw new IllegalArgumentException("there must be a time for each value, or none");
    }
    for (double value : values) {
      Require.that(Double.isFinite(value), "each value", "finite", value);
    }
    for (int k = 0; k < times.length; k++) {
      boolean inOrder = Double.isFinite(times[k]) && (k == 0 || times[k] >= times[k - 1]);
      Require.that(inOrder, "each time", "finite and not before the last", times[k]);
    }
  }
}
