package org.shearsweep.engine.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.Sieve;
import org.shearsweep.engine.text.NumberText;
import org.shearsweep.engine.text.TextDecoder;

/**
 * Reads a sieve analysis, as a laboratory's spreadsheet saves it. Sizes may be lengths, ASTM's
 * names or on the phi scale, and amounts may be passing or retained, by mass or by number.
 */
public final class SieveReader {
  private static final int MOST_LINES = 2000;

  private static final Pattern PAN =
      Pattern.compile("(pan|receiver|bottom|base|fines|schale|fond)\\b.*|<.*|[–—-]\\h*(#|no).*");
  private static final Pattern TOTAL = Pattern.compile("(total|sum|summe)\\b.*");

  /** Labels of other rows that may hold a number, such as D50, or of none. */
  private static final Pattern NO_SIEVE =
      Pattern.compile("(loss|d ?\\d+|c[uc])\\b.*|[–—-]\\D.*|[–—-]?");

  private final LineReader lines;
  private final SpreadsheetNumbers numbers;
  private final SieveNotes notes;
  private SieveRows table = new SieveRows();
  private @Nullable SieveHeader header;

  /**
   * The error of a bad row above the first sieve. It is dropped if another header follows, since
   * the line that was taken for the header was then only a title.
   */
  private @Nullable PackingFormatException pendingError;

  private SieveReader(LineReader lines) {
    this.lines = lines;
    numbers = new SpreadsheetNumbers(lines);
    notes = new SieveNotes(numbers);
  }

  /**
   * Reads the stream, and leaves it open. Sizes are divided by the largest in the curve, so a curve
   * is the same in any unit.
   *
   * @throws PackingFormatException if it holds no usable curve
   */
  public static Sieve read(InputStream bytes) throws IOException {
    return examine(bytes).sieve();
  }

  /** The same, with the sheet's own sizes, and how it was understood. */
  public static SieveSheet examine(InputStream bytes) throws IOException {
    return new SieveReader(new LineReader(TextDecoder.open(bytes), "save the sheet as CSV")).read();
  }

  private SieveSheet read() throws IOException {
    boolean hasUnknownHeader = false;
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (lines.line() > MOST_LINES) {
        throw lines.error("past the limit of " + MOST_LINES + " lines for a sieve curve");
      }
      String text = CsvHeader.normalize(line);
      Optional<SieveHeader> named = SieveHeader.of(line, lines);
      if (named.isPresent() && table.rows.isEmpty()) {
        header = named.get();
        table = new SieveRows();
        pendingError = null;
      } else if (header == null) {
        // Under a header that is not understood, two numbers may be anything.
        hasUnknownHeader |= text.contains("retain") || namesColumns(line);
        header = hasUnknownHeader ? null : impliedHeader(line);
      }
      if (named.isEmpty()
          && (header == null || !add(CsvHeader.split(text, header.delimiter()), header))) {
        notes.add(text, lines.line(), table.rows.isEmpty());
      }
    }
    if (pendingError != null) {
      throw pendingError;
    }
    if (header == null) {
      throw SieveRows.noCurve();
    }
    numbers.checkSeparators();
    notes.checkCounting(header);
    return table.sheet(header, notes);
  }

  /** Whether the line looks like a header: several cells, and none of them a number. */
  private static boolean namesColumns(String line) {
    for (char delimiter : SieveHeader.DELIMITERS.toCharArray()) {
      List<String> cells = filledCells(line, delimiter);
      if ((delimiter == ' ' ? cells.size() == 2 : cells.size() > 1)
          && cells.stream().noneMatch(SieveReader::isNumeric)) {
        return !line.strip().startsWith("# ");
      }
    }
    return false;
  }

  private static @Nullable SieveHeader impliedHeader(String line) {
    for (char delimiter : SieveHeader.DELIMITERS.toCharArray()) {
      List<String> cells = filledCells(line, delimiter);
      if (cells.size() == 2 && cells.stream().allMatch(SieveReader::isNumeric)) {
        return SieveHeader.implied(delimiter);
      }
    }
    return null;
  }

  private static List<String> filledCells(String line, char delimiter) {
    return CsvHeader.split(CsvHeader.normalize(line), delimiter).stream()
        .filter(cell -> !cell.isBlank())
        .toList();
  }

  private static boolean isNumeric(String cell) {
    return SieveSize.of(withoutUnit(cell)).isPresent();
  }

  private static String withoutUnit(String amount) {
    return amount.strip().replaceFirst("(?<=\\d)\\h*(%|g)$|^%$", "");
  }

  /** Returns whether the row belongs to the table: a sieve, the pan or a total. */
  private boolean add(List<String> cells, SieveHeader columns) throws PackingFormatException {
    String label =
        cells.size() > columns.sizeColumn() ? cells.get(columns.sizeColumn()).strip() : "";
    String amount =
        cells.size() > columns.amountColumn() ? withoutUnit(cells.get(columns.amountColumn())) : "";
    Optional<SieveSize> size =
        PAN.matcher(label).matches() ? Optional.empty() : SieveSize.of(label);
    if (size.isPresent()) {
      // A sieve with no entry was not used, or held nothing.
      boolean blank = amount.matches("[–—-]?");
      if (!blank || columns.amount().isPerSieve()) {
        checkWidth(cells, columns);
        double value = size(size.get(), columns);
        table.rows.add(
            new SieveRow(
                size.get(), value, blank ? 0 : amount(amount, columns), label, lines.line()));
      }
    } else if (SpreadsheetNumbers.isNumber(amount)) {
      return addOtherRow(cells, label, amount, columns);
    } else if (table.rows.isEmpty()
        && columns.unit() == SieveSize.Unit.UNKNOWN
        && label.matches("\\W*\\p{L}+\\W*")) {
      header = columns.withUnit(SieveSize.Unit.namedIn(label));
    }
    return size.isPresent();
  }

  /** A row with an amount but no size. The pan is often named in another column than the sizes'. */
  private boolean addOtherRow(List<String> cells, String label, String amount, SieveHeader columns)
      throws PackingFormatException {
    Predicate<Pattern> isNamed =
        name -> cells.stream().anyMatch(cell -> name.matcher(cell.strip()).matches());
    boolean retained = columns.amount() != SieveAmount.PERCENT_PASSING;
    if (isNamed.test(PAN)) {
      if (retained) {
        checkWidth(cells, columns);
        table.panLine = lines.line();
        table.pan =
            amount(amount, columns)
                + (columns.amount().isPerSieve() && table.pan > 0 ? table.pan : 0);
      }
      return true;
    }
    if (isNamed.test(TOTAL)) {
      if (!columns.amount().isPercent()) {
        // Of the totals before and after washing, the larger is the whole sample.
        table.total = Math.max(amount(amount, columns), table.total > 0 ? table.total : 0);
      }
      return true;
    }
    if (!isSkipped(label, amount, columns)) {
      PackingFormatException error =
          lines.error(
              "the size is "
                  + NumberText.quote(label)
                  + ", which is not a number, nor a sieve's name such as No. 4 or 3/8 in");
      if (!table.rows.isEmpty()) {
        throw error;
      }
      pendingError = pendingError != null ? pendingError : error;
    }
    return false;
  }

  /**
   * A row with no label may be a sieve that has lost its size, unless it holds nothing or the curve
   * has begun.
   */
  private boolean isSkipped(String label, String amount, SieveHeader columns) {
    boolean mayBeASieve =
        label.matches("[–—-]?")
            && !amount.matches("0[.,]?0*")
            && (columns.amount().isPerSieve() || (table.rows.isEmpty() && label.isEmpty()));
    // Under the pan, it is the column's sum.
    return label.startsWith("# ")
        || (NO_SIEVE.matcher(label).matches() && (!mayBeASieve || !Double.isNaN(table.pan)));
  }

  private void checkWidth(List<String> cells, SieveHeader columns) throws PackingFormatException {
    if (columns.delimiter() == ','
        && cells.stream().filter(cell -> !cell.isBlank()).count() > columns.width()) {
      throw lines.error(
          "more cells than the header names; with decimal commas, separate the columns by semicolons");
    }
  }

  private double size(SieveSize cell, SieveHeader columns) throws PackingFormatException {
    OptionalDouble fraction = StandardSieves.fraction(cell.digits());
    SieveSize.Unit unit = cell.unit() == SieveSize.Unit.UNKNOWN ? columns.unit() : cell.unit();
    boolean mayBeThousands = unit == SieveSize.Unit.UNKNOWN || unit == SieveSize.Unit.MICROMETRES;
    return fraction.isPresent()
        ? fraction.getAsDouble()
        : numbers.read(cell.digits(), "the size", mayBeThousands);
  }

  private double amount(String cell, SieveHeader columns) throws PackingFormatException {
    SieveAmount kind = columns.amount();
    double value =
        numbers.read(cell, kind.isPercent() ? kind.words : "the amount", !kind.isPercent());
    double least = kind.isPerSieve() || !kind.isPercent() ? 0 : -SieveRows.ROUNDING;
    if (value < least || value > (kind.isPercent() ? 100 + SieveRows.ROUNDING : 1e15)) {
      throw lines.error(
          kind.isPercent()
              ? kind.words + " must be from 0 to 100"
              : "the amount must be from 0 to 1e15");
    }
    return value;
  }
}
