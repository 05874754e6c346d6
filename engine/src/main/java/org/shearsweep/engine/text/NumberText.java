package org.shearsweep.engine.text;

import java.text.Normalizer;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a number however it was typed or pasted, and in any locale, unless it is ambiguous. */
public final class NumberText {
  private static final int LONGEST = 400;
  private static final String DIGITS = "[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)";
  private static final Pattern PLAIN = Pattern.compile(DIGITS + "(?:[eE][+-]?\\d++)?");

  /** 1d-3 and 1q-3 are Fortran's, 1*^-3 is Mathematica's. */
  private static final Pattern LETTER_EXPONENT =
      Pattern.compile("(" + DIGITS + ") ?(?:[eEdDqQ]|\\*\\^) ?([+-]?) ?(\\d++)");

  /**
   * 2×10^-3, 10**3, 2 \times 10^{-3}, and 2×10-3, which is what pasting from a PDF leaves. A bare
   * 10-3 or 2×103 could be something else.
   */
  private static final Pattern POWER_OF_TEN =
      Pattern.compile(
          "(?:("
              + DIGITS
              + ") ?(?:[×xX*·⋅∙]|\\\\times|\\\\cdot) ?)?10 ?(\\^|\\*\\*)? ?[({]?([+-]?) ?(\\d++)[)}]?");

  private static final Pattern GROUPED =
      Pattern.compile(
          "[+-]?[1-9]\\d{0,2}(?:[ _'’]\\d{3})++(?:\\.\\d*+)?|[+-]?\\d++\\.(?:\\d{3}[ _])++\\d{1,3}");
  private static final Pattern SUPERSCRIPT = Pattern.compile("[⁺⁻⁰¹²³⁴-⁹]+");
  private static final Pattern DASH = Pattern.compile("[\\p{Pd}−]");
  private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");

  private NumberText() {}

  /** The finite number that the text spells, if it spells one that a double can hold. */
  public static OptionalDouble parse(String text) {
    if (text.length() > LONGEST) {
      return OptionalDouble.empty();
    }
    String plain = PLAIN.matcher(text).matches() ? text : inJavaSyntax(toAscii(text));
    if (plain == null) {
      return OptionalDouble.empty();
    }
    double value = Double.parseDouble(plain);
    boolean underflow = value == 0 && plain.matches("[^eE]*[1-9].*");
    return Double.isFinite(value) && !underflow
        ? OptionalDouble.of(value + 0.0)
        : OptionalDouble.empty();
  }

  /** Spaces, dashes and digits of every kind become the ASCII ones. */
  private static String toAscii(String text) {
    // Before the normalising, which would turn 10³ into 103.
    String raised = SUPERSCRIPT.matcher(text).replaceAll("^$0");
    String ascii = DASH.matcher(Normalizer.normalize(raised, Normalizer.Form.NFKC)).replaceAll("-");
    return INVISIBLE
        .matcher(ascii)
        .replaceAll("")
        .strip()
        .replaceFirst("^([+-]) ", "$1")
        .replaceFirst("^\\$(.*)\\$$", "$1");
  }

  /** The number as {@link Double#parseDouble} takes it, or null if the text is not one. */
  private static @Nullable String inJavaSyntax(String text) {
    if (PLAIN.matcher(text).matches()) {
      return text;
    }
    if (GROUPED.matcher(text).matches()) {
      return text.replaceAll("[ _'’]", "");
    }
    Matcher letter = LETTER_EXPONENT.matcher(text);
    if (letter.matches()) {
      return letter.group(1) + "e" + letter.group(2) + letter.group(3);
    }
    Matcher power = POWER_OF_TEN.matcher(text);
    if (power.matches()
        && (power.group(2) != null || (power.group(1) != null && !power.group(3).isEmpty()))) {
      return Objects.requireNonNullElse(power.group(1), "1")
          + "e"
          + power.group(3)
          + power.group(4);
    }
    return null;
  }

  /** Text from a user, cut short and without control characters, to be quoted in a message. */
  public static String quote(String text) {
    String shown = text.length() > 60 ? text.substring(0, 57) + "..." : text;
    return "'" + printable(shown) + "'";
  }

  /** Without control characters, which a terminal would obey. */
  public static String printable(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }
}
