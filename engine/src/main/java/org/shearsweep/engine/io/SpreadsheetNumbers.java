package org.shearsweep.engine.io;

import java.util.regex.Pattern;
import org.shearsweep.engine.text.NumberText;

/** Reads the numbers of one spreadsheet, which must all have the same decimal mark. */
final class SpreadsheetNumbers {
  private static final Pattern GROUPED_BY_COMMAS =
      Pattern.compile("[+-]?\\d{1,3}(,\\d{3})+\\.\\d*");
  private static final Pattern GROUPED_BY_POINTS =
      Pattern.compile("[+-]?\\d{1,3}(\\.\\d{3})+,\\d*");

  private final LineReader lines;

  /** The decimal mark, once a number has shown it. */
  private char decimalMark;

  SpreadsheetNumbers(LineReader lines) {
    this.lines = lines;
  }

  double read(String cell, String what) throws PackingFormatException {
    String text = cell;
    if (text.contains(",") && GROUPED_BY_COMMAS.matcher(text).matches()) {
      text = text.replace(",", "");
    } else if (text.contains(",") && GROUPED_BY_POINTS.matcher(text).matches()) {
      text = text.replace(".", "");
    }
    double value = lines.number(text.replace(',', '.'), what);
    char mark = text.contains(",") ? ',' : text.contains(".") ? '.' : decimalMark;
    if (decimalMark != 0 && mark != decimalMark) {
      throw lines.error(
          what
              + " is "
              + NumberText.quote(text)
              + ", but earlier numbers use '"
              + decimalMark
              + "' as the decimal mark; use one mark, and no thousands separators");
    }
    decimalMark = mark;
    return value;
  }

  /** Whether it is a number with either decimal mark, and perhaps with thousands separators. */
  static boolean isNumber(String text) {
    return NumberText.parse(text.replaceAll("[,.](?=.*[,.])", "").replace(',', '.')).isPresent();
  }
}
