package org.shearsweep.engine.internal.packingfile;

import java.math.BigDecimal;

/** Estimates from a sample of numbers to what precision a file has rounded them. */
final class WrittenPrecision {
  private static final int SAMPLE_SIZE = 600;

  private int count;
  private int decimals = Integer.MIN_VALUE;
  private int figures;
  private boolean singlePrecision = true;
  private double largest;

  void add(double value) {
    largest = Math.max(largest, Math.abs(value));
    if (value != 0 && count++ < SAMPLE_SIZE) {
      BigDecimal shortest = BigDecimal.valueOf(value).stripTrailingZeros();
      decimals = Math.max(decimals, shortest.scale());
      figures = Math.max(figures, shortest.precision());
      singlePrecision &= (float) value == value;
    }
  }

  /**
   * The value of the last digit of the largest number. The file may have kept a fixed number of
   * decimals, a fixed number of significant figures, or floats; this takes the coarsest.
   */
  double resolution() {
    double byFigures = Math.pow(10, Math.floor(Math.log10(largest)) + 1 - figures);
    return count == 0
        ? 0
        : Math.max(
            Math.max(Math.pow(10, -decimals), byFigures),
            singlePrecision ? Math.ulp((float) largest) : 0);
  }
}
