package org.shearsweep.engine.io;

import java.math.BigDecimal;

/** Tells from some numbers how finely they were written. */
final class Digits {
  private static final int ENOUGH = 600;

  private int count;
  private int decimals = Integer.MIN_VALUE;
  private int figures;
  private boolean singlePrecision = true;
  private double largest;

  void add(double value) {
    largest = Math.max(largest, Math.abs(value));
    if (value != 0 && count++ < ENOUGH) {
      BigDecimal shortest = BigDecimal.valueOf(value).stripTrailingZeros();
      decimals = Math.max(decimals, shortest.scale());
      figures = Math.max(figures, shortest.precision());
      singlePrecision &= (float) value == value;
    }
  }

  /** Of the largest number, whether the file kept so many decimals, so many figures, or floats. */
  double lastPlace() {
    double byFigures = Math.pow(10, Math.floor(Math.log10(largest)) + 1 - figures);
    return count == 0
        ? 0
        : Math.max(
            Math.max(Math.pow(10, -decimals), byFigures),
            singlePrecision ? Math.ulp((float) largest) : 0);
  }
}
