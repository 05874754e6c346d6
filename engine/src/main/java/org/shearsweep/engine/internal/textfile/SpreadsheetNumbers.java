package org.shearsweep.engine.internal.textfile;

import static org.shearsweep.engine.text.NumberText.quote;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import org.shearsweep.engine.io.PackingFormatException;
import org.shearsweep.engine.text.NumberText;

/** Reads the numbers of one spreadsheet, which must all have the same decimal mark. */
public final class SpreadsheetNumbers {
  private static final Pattern GROUPED_BY_COMMAS =
      Pattern.compile("[+-]?\\d{1,3}(,\\d{3})+\\.\\d*");
  private static final Pattern GROUPED_BY_POINTS =
      Pattern.compile("[+-]?\\d{1,3}(\\.\\d{3})+,\\d*");

  /** Such as 1,250, whose mark may be a decimal mark or a thousands separator. */
  private static final Pattern AMBIGUOUS = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");

  private final LineReader lines;

  /** The error for the first ambiguous number of each column. */
  private final Map<String, PackingFormatException> ambiguous = new LinkedHashMap<>();

  private final Set<String> columnsWithIntegers = new HashSet<>();

  /** The decimal mark, once a number has shown it. */
  private char decimalMark;

  private boolean markIsCertain;

  public SpreadsheetNumbers(LineReader lines) {
    this.lines = lines;
  }

  /**
   * Reads one cell. Call {@link #checkSeparators} after the last.
   *
   * @param what names the cell's column
   * @param mayBeThousands whether a value of 1000 or more would make sense there
   */
  public double read(String cell, String what, boolean mayBeThousands)
      throws PackingFormatException {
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
          "%s is %s, but earlier numbers use '%s' as the decimal mark; use one mark, and no thousands separators",
          what, quote(text), decimalMark);
    }
    decimalMark = mark;
    if (mayBeThousands && AMBIGUOUS.matcher(cell).matches()) {
      ambiguous.putIfAbsent(
          what,
          lines.error(
              "%s is '%s', which could mean %s or %s; remove the thousands separators, or write a decimal with four places, as in %2$s0",
              what, cell, cell.replaceAll("[.,]", ""), cell.replace(',', '.')));
    } else if (text.contains(",") || text.contains(".")) {
      markIsCertain = true;
    } else if (value != 0) {
      columnsWithIntegers.add(what);
    }
    return value;
  }

  /**
   * Refuses an ambiguous number, unless another has shown the decimal mark. In a column with no
   * integers it does no harm, since both readings give the same ratios.
   */
  public void checkSeparators() throws PackingFormatException {
    for (Map.Entry<String, PackingFormatException> column : ambiguous.entrySet()) {
      if (!markIsCertain && columnsWithIntegers.contains(column.getKey())) {
        throw column.getValue();
      }
    }
  }

  /** Whether it is a number with either decimal mark, and perhaps with thousands separators. */
  public static boolean isNumber(String text) {
    return withEitherMark(text).isPresent();
  }

  /** A number outside the table, which may have been typed with another mark than the table's. */
  public OptionalDouble inFreeText(String text) {
    boolean isThousands = AMBIGUOUS.matcher(text).matches() && text.indexOf(decimalMark) < 0;
    return withEitherMark(isThousands ? text.replaceAll("[.,]", "") : text);
  }

  private static OptionalDouble withEitherMark(String text) {
    return NumberText.parse(text.replaceAll("[,.](?=.*[,.])", "").replace(',', '.'));
  }
}
