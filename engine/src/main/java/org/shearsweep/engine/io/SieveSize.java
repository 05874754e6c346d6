package org.shearsweep.engine.io;

import static org.shearsweep.engine.io.StandardSieves.isFraction;

import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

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

  /**
   * Empty if the cell, in its normal form, gives no size. Of "2.36 mm (No. 8)" the length counts.
   */
  static Optional<SieveSize> of(String cell) {
    Matcher metric = METRIC.matcher(cell);
    Matcher number = SIEVE_NUMBER.matcher(cell);
    Matcher inches = IN_INCHES.matcher(cell);
    if (metric.matches()) {
      return of(metric.group(1), Unit.namedIn(metric.group(2)));
    } else if (number.matches()) {
      return of(number.group(number.group(1) != null ? 1 : 2), Unit.NUMBER);
    } else if (inches.matches()) {
      boolean named = inches.group(2) != null || isFraction(inches.group(1));
      return of(inches.group(1), named ? Unit.INCH_NAME : Unit.INCHES);
    }
    return of(cell, isFraction(cell) ? Unit.INCH_NAME : Unit.UNKNOWN);
  }

  private static Optional<SieveSize> of(String digits, Unit unit) {
    return Optional.of(new SieveSize(digits, unit))
        .filter(
            size -> SpreadsheetNumbers.isNumber(digits) || (size.isName() && isFraction(digits)));
  }

  /** Whether it names a standard sieve, and does not measure it. */
  boolean isName() {
    return unit == Unit.NUMBER || unit == Unit.INCH_NAME;
  }
}
