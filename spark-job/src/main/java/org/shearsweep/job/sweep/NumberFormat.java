package org.shearsweep.job.sweep;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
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

  /** To the digits that the error justifies, and at most four: 0.295 +- 0.002, (7.43 +- 0.05)e7. */
  public static String withError(double value, double error) {
    if (!Double.isFinite(value + error) || error <= 1e-4 * Math.abs(value)) {
      return rounded(value, 4);
    }
    BigDecimal roughly = new BigDecimal(error).round(new MathContext(2));
    // Keep two digits of an error that starts with 1: one digit could be wrong by a third.
    BigDecimal margin =
        roughly.round(new MathContext(roughly.unscaledValue().toString().startsWith("1") ? 2 : 1));
    BigDecimal shown = new BigDecimal(value).setScale(margin.scale(), RoundingMode.HALF_EVEN);
    BigDecimal larger = shown.abs().max(margin);
    int exponent = larger.precision() - larger.scale() - 1;
    int shift = exponent >= -3 && exponent < 3 ? 0 : exponent;
    String both =
        shown.movePointLeft(shift).toPlainString()
            + " +- "
            + margin.movePointLeft(shift).toPlainString();
    return shift == 0 ? both : "(" + both + ")e" + shift;
  }

  /** To two digits, in powers of 1000: "1.4 MB", "2.6 TB". */
  public static String bytes(double bytes) {
    List<String> units = List.of("bytes", "kB", "MB", "GB", "TB", "PB");
    int power = 0;
    while (power < units.size() - 1 && bytes >= 995 * Math.pow(1000, power)) {
      power++;
    }
    return rounded(bytes / Math.pow(1000, power), 2) + " " + units.get(power);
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
