package org.shearsweep.engine.io;

import static java.util.Objects.requireNonNull;
import static org.shearsweep.engine.text.NumberText.quote;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.Sieve;
import org.shearsweep.engine.text.TextDecoder;

/**
 * Reads a sieve analysis, as a laboratory's spreadsheet saves it. Sizes may be lengths, ASTM's
 * names or on the phi scale, and amounts may be passing or retained, by mass or by number.
 */
public final class SieveReader {
  private static final int MOST_LINES = 2000;

  /** Openings in inches and in millimetres are rounded, and agree to within this share. */
  private static final double SAME_SIZE = 0.05;

  private static final Pattern PAN =
      Pattern.compile("(pan|receiver|bottom|base|fines|schale|fond)\\b.*|<.*|[–—-]\\h*(#|no).*");
  private static final Pattern TOTAL = Pattern.compile("(total|sum|summe)\\b.*");

  /** Labels of other rows that may hold a number, such as D50, or of none. */
  private static final Pattern NO_SIEVE =
      Pattern.compile("(loss|d ?\\d+|c[uc])\\b.*|[–—-]\\D.*|[–—-]?");

  private final LineReader lines;
  private final List<String> named;
  private final int choice;
  private final SpreadsheetNumbers numbers;
  private final SieveNotes notes;
  private SieveRows table = new SieveRows();
  private @Nullable SieveHeader header;

  /** Of a bad row above the first sieve. Dropped if a header follows: the row was then a title. */
  private @Nullable PackingFormatException pendingError;

  private SieveReader(LineReader lines, List<String> named, int choice) {
    this.lines = lines;
    this.named = named;
    this.choice = choice;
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
    return examine(bytes, List.of());
  }

  /**
   * The same, from two columns of the caller's choice. Each is named by its heading, and perhaps by
   * what that means, as in "Sample B as percent passing".
   */
  public static SieveSheet examine(InputStream bytes, List<String> columns) throws IOException {
    List<String> named = columns.stream().map(Cells::normalize).toList();
    LineReader lines = new LineReader(TextDecoder.open(bytes), "save a workbook's sheet as CSV");
    LineReader.Mark start = lines.mark();
    SieveReader first = new SieveReader(lines, named, 0);
    SieveSheet sheet = first.read();
    for (int choice = 1; choice < requireNonNull(first.header).tied(); choice++) {
      lines.reset(start);
      SieveSheet other;
      try {
        other = new SieveReader(lines, named, choice).read();
      } catch (PackingFormatException holdsNoSizes) {
        continue;
      }
      if (Math.abs(other.sizePassing(0.5) / sheet.sizePassing(0.5) - 1) > SAME_SIZE) {
        String both = quote(sheet.headings().get(0)) + " and " + quote(other.headings().get(0));
        throw new PackingFormatException(
            "%s give different sizes; %s", both, SieveHeader.NAME_THEM);
      }
    }
    return sheet;
  }

  private SieveSheet read() throws IOException {
    // Under a header that is not understood, two numbers may be anything.
    boolean needsHeader = !named.isEmpty();
    AgsFile ags = new AgsFile();
    int count = 0;
    String above = "";
    for (String line = ags.next(lines); line != null; line = ags.next(lines)) {
      if (++count > MOST_LINES) {
        throw lines.error("past the limit of " + MOST_LINES + " lines for a sieve curve");
      }
      String text = Cells.normalize(line);
      String names = above;
      Optional<SieveHeader> found =
          SieveHeader.of(line, named, choice, lines).filter(any -> !any.isUnitsOfNoOpening(names));
      boolean isHeading = namesColumns(line) || text.matches(SieveHeader.SIZE_WORDS);
      above = text.isBlank() ? above : isHeading ? text : "";
      if (found.isPresent() && table.rows.isEmpty()) {
        header = found.get();
        table = new SieveRows();
        pendingError = null;
      } else if (header == null) {
        needsHeader |= text.contains("retain") || namesColumns(line);
        Optional<Character> ofTwoNumbers = delimiterOf(line, 2, SieveReader::isNumeric);
        header = needsHeader ? null : ofTwoNumbers.map(SieveHeader::implied).orElse(null);
      }
      if (found.isEmpty()
          && (header == null || !add(Cells.split(text, header.delimiter()), header))) {
        notes.add(text, lines.line(), table.rows.isEmpty());
      }
    }
    if (pendingError != null) {
      throw pendingError;
    }
    if (header == null) {
      throw SieveRows.noCurve(named);
    }
    numbers.checkSeparators();
    notes.checkCounting(header);
    return table.sheet(header, notes);
  }

  /** Whether the line looks like a header: several cells, and none of them a number. */
  private static boolean namesColumns(String line) {
    return !line.strip().startsWith("# ")
        && delimiterOf(line, Integer.MAX_VALUE, cell -> !isNumeric(cell)).isPresent();
  }

  /** The first that splits the line into such cells alone: from two to the most, or two words. */
  private static Optional<Character> delimiterOf(String line, int most, Predicate<String> test) {
    for (char delimiter : SieveHeader.DELIMITERS.toCharArray()) {
      List<String> cells = filled(Cells.split(Cells.normalize(line), delimiter));
      int count = cells.size();
      if (count >= 2 && count <= (delimiter == ' ' ? 2 : most) && cells.stream().allMatch(test)) {
        return Optional.of(delimiter);
      }
    }
    return Optional.empty();
  }

  private static List<String> filled(List<String> cells) {
    return cells.stream().filter(cell -> !cell.isBlank()).toList();
  }

  private static boolean isNumeric(String cell) {
    return SieveSize.of(withoutUnit(cell)).isPresent();
  }

  private static String withoutUnit(String amount) {
    return amount.strip().replaceFirst("(?<=\\d)\\h*(%|g)$|^%$", "");
  }

  /** Returns whether the row belongs to the table: a sieve, the pan or a total. */
  private boolean add(List<String> cells, SieveHeader columns) throws PackingFormatException {
    String label = SieveHeader.cell(cells, columns.sizeColumn());
    String amount = withoutUnit(SieveHeader.cell(cells, columns.amountColumn()));
    Optional<SieveSize> size = SieveSize.of(label).filter(any -> !PAN.matcher(label).matches());
    if (size.isPresent()) {
      // A sieve with no entry was not used, or held nothing.
      boolean blank = amount.matches("[–—-]?");
      if (!blank || columns.amount().isPerSieve()) {
        checkWidth(cells, columns);
        double value = size(size.get(), columns);
        double held = blank ? 0 : amount(amount, columns);
        table.rows.add(new SieveRow(size.get(), value, held, label, lines.line()));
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
    if (isNamed.test(PAN)) {
      if (columns.amount() != SieveAmount.PERCENT_PASSING) {
        checkWidth(cells, columns);
        table.panLine = lines.line();
        double earlier = columns.amount().isPerSieve() && table.pan > 0 ? table.pan : 0;
        table.pan = amount(amount, columns) + earlier;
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
      String cause =
          "the size is %s, which is not a number, nor a sieve's name such as No. 4 or 3/8 in";
      PackingFormatException error = lines.error(cause.formatted(quote(label)));
      if (!table.rows.isEmpty()) {
        throw error;
      }
      pendingError = pendingError != null ? pendingError : error;
    }
    return false;
  }

  /** A row with no label may have lost its size, unless it is empty or the curve has begun. */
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
        && filled(cells).size() > Math.max(2, columns.headings().size())) {
      throw lines.error(
          "more cells than the header names; with decimal commas, separate the columns by semicolons");
    }
  }

  private double size(SieveSize cell, SieveHeader columns) throws PackingFormatException {
    SieveSize.Unit unit = cell.unit() == SieveSize.Unit.UNKNOWN ? columns.unit() : cell.unit();
    boolean mayBeThousands = unit == SieveSize.Unit.UNKNOWN || unit == SieveSize.Unit.MICROMETRES;
    return StandardSieves.isFraction(cell.digits())
        ? StandardSieves.fraction(cell.digits())
        : numbers.read(cell.digits(), "the size", mayBeThousands);
  }

  private double amount(String cell, SieveHeader columns) throws PackingFormatException {
    SieveAmount kind = columns.amount();
    String what = kind.isPercent() ? kind.words : "the amount";
    double value = numbers.read(cell, what, !kind.isPercent());
    double least = kind.isPerSieve() || !kind.isPercent() ? 0 : -SieveRows.ROUNDING;
    if (value < least || value > (kind.isPercent() ? 100 + SieveRows.ROUNDING : 1e15)) {
      throw lines.error(what + " must be from 0 to " + (kind.isPercent() ? "100" : "1e15"));
    }
    return value;
  }
}
