package org.shearsweep.engine.io;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The openings, in millimetres, that ASTM E11 gives to sieves named by a number or in inches. */
final class StandardSieves {
  private static final Map<Double, Double> BY_NUMBER =
      table(
          "3.5=5.6 4=4.75 5=4 6=3.35 7=2.8 8=2.36 10=2 12=1.7 14=1.4 16=1.18 18=1 20=0.85 25=0.71 30=0.6 "
              + "35=0.5 40=0.425 45=0.355 50=0.3 60=0.25 70=0.212 80=0.18 100=0.15 120=0.125 140=0.106 "
              + "170=0.09 200=0.075 230=0.063 270=0.053 325=0.045 400=0.038 450=0.032 500=0.025 635=0.02");
  private static final Map<Double, Double> BY_INCHES =
      table(
          "5=125 4=100 3.5=90 3=75 2.5=63 2=50 1.75=45 1.5=37.5 1.25=31.5 1=25 0.875=22.4 0.75=19 "
              + "0.625=16 0.5=12.5 0.4375=11.2 0.375=9.5 0.3125=8 0.25=6.3");

  /** Such as 3/8, 1 1/2 or 1-1/2. Unicode's normal form of 1½ has no space, but its own slash. */
  private static final Pattern FRACTION =
      Pattern.compile("(?:(\\d)(?:[\\h-]+|(?=\\d⁄)))?(\\d{1,2})[/⁄]([1-9]\\d?)");

  private StandardSieves() {}

  private static Map<Double, Double> table(String pairs) {
    return Stream.of(pairs.split(" "))
        .map(pair -> pair.split("=", 2))
        .collect(Collectors.toMap(p -> Double.valueOf(p[0]), p -> Double.valueOf(p[1])));
  }

  static Optional<Double> ofNumber(double number) {
    return Optional.ofNullable(BY_NUMBER.get(number));
  }

  /** A size that names no standard sieve is simply converted. */
  static double ofInches(double inches) {
    return BY_INCHES.getOrDefault(inches, 25.4 * inches);
  }

  static boolean isFraction(String text) {
    return FRACTION.matcher(text).matches();
  }

  /** The value of a text such as "1 1/2"; NaN if it is no fraction. */
  static double fraction(String text) {
    Matcher parts = FRACTION.matcher(text);
    return parts.matches()
        ? (parts.group(1) == null ? 0 : Integer.parseInt(parts.group(1)))
            + Double.parseDouble(parts.group(2)) / Integer.parseInt(parts.group(3))
        : Double.NaN;
  }
}
