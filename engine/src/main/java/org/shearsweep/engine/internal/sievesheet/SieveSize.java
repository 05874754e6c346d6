package org.shearsweep.engine.internal.sievesheet;

import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shearsweep.engine.internal.textfile.SpreadsheetNumbers;

/**
 * A cell that gives a sieve's size, such as "0.425", "425 µm", "No. 40" or "3/8 in".
 *
 * @param digits its number, as it is written
 * @param unit what the cell itself says that the number is
 */
record SieveSize(String digits, Unit unit) {
  /** What a size is measured in, with its words for the user. */
  enum Unit {
    UNKNOWN("sizes with no unit"),
    MILLIMETRES("sizes in mm"),
    MICROMETRES("sizes in µm"),
    INCHES("sizes in inches"),
    INCH_NAME("ASTM E11 sieves"),
    NUMBER("ASTM E11 sieves"),
    PHI("sizes on the phi scale");

    final String words;

    Unit(String words) {
      this.words = words;
    }

    /**
     * The unit that a column's name, or the cell under it, gives. A length wins over the others,
     * but under "No. or in." a bare number is a sieve's number.
     */
    static Unit namedIn(String name) {
      Optional<String> length =
          LENGTH.matcher(name).results().map(found -> found.group(1)).reduce((first, last) -> last);
      if (length.isPresent()) {
        return length.get().startsWith("i")
            ? (NUMBERED.test(name) ? NUMBER : INCHES)
            : length.get().equals("mm") ? MILLIMETRES : MICROMETRES;
      }
      return PHI_SCALE.test(name) ? PHI : NUMBERED.test(name) ? NUMBER : UNKNOWN;
    }

    Unit or(Unit other) {
      return this == UNKNOWN ? other : this;
    }

    /** Whether it names a standard sieve, and does not measure it. */
    boolean isName() {
      return this == NUMBER || this == INCH_NAME;
    }

    boolean isLength() {
      return this == MILLIMETRES || this == MICROMETRES || this == INCHES;
    }
  }

  /** "in" is inches only at the end of a name, not as in "size in mm". */
  private static final Pattern LENGTH =
      Pattern.compile("(?<![a-zμ])([mμu]m|microns?|in(?=\\W*$)|inch(es)?)(?![a-z])");

  private static final Predicate<String> PHI_SCALE = SieveAmount.has("\\bphi\\b|φ");
  static final Predicate<String> NUMBERED =
      SieveAmount.has("\\b(no|nr|number|mesh)\\b(?! (size|opening|aperture|width))|#");

  private static final Pattern METRIC =
      Pattern.compile("(?:.*[(\\[]\\h*)?(\\S+?)\\h*([mμu]m|microns?)(?:\\h*[)\\]]|\\h*[(\\[].*)?");
  private static final Pattern SIEVE_NUMBER =
      Pattern.compile("(?:#|n[or°]\\.?)\\h*(\\d.*)|(\\d+)\\h*(?:mesh|#)");
  private static final Pattern IN_INCHES =
      Pattern.compile("(.+?)[\\h-]*(?:([\"”]|''|′′)|in\\.?|inch(?:es)?)");

  /** Such as 3/8, 1 1/2 or 1-1/2. Unicode's normal form of 1½ has no space, but its own slash. */
  private static final Pattern FRACTION =
      Pattern.compile("(?:(\\d)(?:[\\h-]+|(?=\\d⁄)))?(\\d{1,2})[/⁄]([1-9]\\d?)");

  // The openings, in millimetres, that ASTM E11 gives to sieves named by a number or in inches.
  static final Map<Double, Double> BY_NUMBER =
      table(
          "3.5=5.6 4=4.75 5=4 6=3.35 7=2.8 8=2.36 10=2 12=1.7 14=1.4 16=1.18 18=1 20=0.85 25=0.71 30=0.6 "
              + "35=0.5 40=0.425 45=0.355 50=0.3 60=0.25 70=0.212 80=0.18 100=0.15 120=0.125 140=0.106 "
              + "170=0.09 200=0.075 230=0.063 270=0.053 325=0.045 400=0.038 450=0.032 500=0.025 635=0.02");
  static final Map<Double, Double> BY_INCHES =
      table(
          "5=125 4=100 3.5=90 3=75 2.5=63 2=50 1.75=45 1.5=37.5 1.25=31.5 1=25 0.875=22.4 0.75=19 "
              + "0.625=16 0.5=12.5 0.4375=11.2 0.375=9.5 0.3125=8 0.25=6.3");

  private static Map<Double, Double> table(String pairs) {
    return Stream.of(pairs.split(" "))
        .map(pair -> pair.split("=", 2))
        .collect(Collectors.toMap(p -> Double.valueOf(p[0]), p -> Double.valueOf(p[1])));
  }

  /** Empty if the cell, in normal form, gives no size. Of "2.36 mm (No. 8)" the length counts. */
  static Optional<SieveSize> of(String cell) {
    Matcher metric = METRIC.matcher(cell);
    Matcher number = SIEVE_NUMBER.matcher(cell);
    Matcher inches = IN_INCHES.matcher(cell);
    if (metric.matches()) {
      return of(metric.group(1), Unit.namedIn(metric.group(2)));
    } else if (number.matches()) {
      return of(number.group(number.group(1) != null ? 1 : 2), Unit.NUMBER);
    } else if (inches.matches()) {
      boolean named = inches.group(2) != null || fraction(inches.group(1)) >= 0;
      return of(inches.group(1), named ? Unit.INCH_NAME : Unit.INCHES);
    }
    return of(cell, fraction(cell) >= 0 ? Unit.INCH_NAME : Unit.UNKNOWN);
  }

  private static Optional<SieveSize> of(String digits, Unit unit) {
    boolean valid = SpreadsheetNumbers.isNumber(digits) || (unit.isName() && fraction(digits) >= 0);
    return valid ? Optional.of(new SieveSize(digits, unit)) : Optional.empty();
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
