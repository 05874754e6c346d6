package org.shearsweep.job.sweep;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers for people to read, the same in every locale. */
public final class NumberFormat {
  private NumberFormat() {}

  /** All the digits: 1000, 0.87, 1e-4. */
  public static String exact(double value) {
    return show(BigDecimal.valueOf(value));
  }

  public static String rounded(double value, int digits) {
    return Double.isFinite(value)
        ? show(new BigDecimal(value).round(new MathContext(digits)))
        : "-";
  }

  /** "1 run", "2 runs". */
  public static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  private static String show(BigDecimal number) {
    BigDecimal bare = number.stripTrailingZeros();
    int exponent = bare.precision() - bare.scale() - 1;
    return exponent >= -2 && exponent < 9
        ? bare.toPlainString()
        : bare.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }
}
