package org.shearsweep.job.input;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.shearsweep.engine.text.NumberText;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Unit;

/** A number from a sweep file, which may carry a unit or a percent sign. */
record Quantity(double value, boolean hasUnit) {
  /** The factor to pascals, by each unit's name in lower case. */
  private static final Map<String, String> STRESS =
      Map.of(
          "pa",
          "1",
          "kpa",
          "1e3",
          "mpa",
          "1e6",
          "gpa",
          "1e9",
          "kn/m2",
          "1e3",
          "bar",
          "1e5",
          "atm",
          "101325",
          "psi",
          "6894.757",
          "psf",
          "47.88026",
          "ksf",
          "47880.26");

  private static Map<String, String> unitsOf(Parameter parameter) {
    return switch (parameter.domain().unit()) {
      case STRESS -> STRESS;
      case FRACTION -> Map.of("%", "0.01");
      case DENSITY -> Map.of("kg/m3", "1", "g/cm3", "1e3");
      case NUMBER -> Map.of();
    };
  }

  static boolean isStress(Parameter parameter) {
    return parameter.domain().unit() == Unit.STRESS;
  }

  /** What a number without a unit means, such as "50 Pa" or "1%". */
  static String readingOfBare(Parameter parameter, double value) {
    return unitsOf(parameter).containsKey("%")
        ? NumberFormat.rounded(100 * value, 6) + "%"
        : NumberFormat.exact(value) + (isStress(parameter) ? " Pa" : " kg/m3");
  }

  static Optional<Quantity> parse(Parameter parameter, String text) {
    OptionalDouble bare = NumberText.parse(text);
    if (bare.isPresent()) {
      return Optional.of(new Quantity(bare.getAsDouble(), false));
    }
    String plain =
        text.strip()
            .toLowerCase(Locale.ROOT)
            .replaceFirst("m(\\^?2|²)$", "m2")
            .replaceFirst("m(\\^?3|³)$", "m3")
            .replace('％', '%');
    for (Map.Entry<String, String> unit : unitsOf(parameter).entrySet()) {
      OptionalDouble number =
          plain.endsWith(unit.getKey())
              ? NumberText.parse(plain.substring(0, plain.length() - unit.getKey().length()))
              : OptionalDouble.empty();
      if (number.isPresent()) {
        // In decimal, so that 0.07% has the bits, and so the run id, of 7e-4.
        return Optional.of(
            new Quantity(
                BigDecimal.valueOf(number.getAsDouble())
                    .multiply(new BigDecimal(unit.getValue()))
                    .doubleValue(),
                true));
      }
    }
    return Optional.empty();
  }
}
