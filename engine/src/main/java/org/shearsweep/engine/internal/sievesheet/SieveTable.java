package org.shearsweep.engine.internal.sievesheet;

import static org.shearsweep.engine.text.NumberText.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.internal.sievesheet.SieveSize.Unit;
import org.shearsweep.engine.internal.textfile.Cells;
import org.shearsweep.engine.internal.textfile.LineReader;
import org.shearsweep.engine.internal.textfile.SpreadsheetNumbers;
import org.shearsweep.engine.io.PackingFormatException;

/** The rows under one header of a sieve sheet, with their numbers in the sheet's own units. */
public final class SieveTable {
  /** Percentages are summed from rounded masses, and may overshoot by this much. */
  static final double ROUNDING = 0.5;

  /** The percent by which rounded rows may miss their total, or soil may be lost in sieving. */
  static final double MOST_MISMATCH = 2;

  private static final String BLANK = "[–—-]?";
  private static final Pattern PAN =
      Pattern.compile("(pan|receiver|bottom|base|fines|schale|fond)\\b.*|<.*|[–—-]\\h*(#|no).*");
  private static final Pattern TOTAL = Pattern.compile("(total|sum|summe)\\b.*");

  /** Labels of other rows that may hold a number, such as D50, or of none. */
  private static final Pattern NO_SIEVE =
      Pattern.compile("(loss|d ?\\d+|c[uc])\\b.*|[–—-]\\D.*|[–—-]?");

  /** A sieve. The {@code unit} is what its own cell says, and {@code text} is that cell. */
  public record Row(Unit unit, double size, double amount, String text, long line) {
    PackingFormatException error(String cause, Object... values) {
      return new PackingFormatException("line " + line + ": " + cause, values);
    }
  }

  public final List<Row> rows = new ArrayList<>();
  public SieveHeader header;

  // The amounts in the pan and in all, or NaN; and the pan's line, or 0.
  double pan = Double.NaN;
  double total = Double.NaN;
  long panLine;

  private final LineReader lines;
  private final SpreadsheetNumbers numbers;

  /** Of a bad row above the first sieve. It waits, since a later header would make that a title. */
  private @Nullable PackingFormatException pendingError;

  public SieveTable(SieveHeader header, LineReader lines, SpreadsheetNumbers numbers) {
    this.header = header;
    this.lines = lines;
    this.numbers = numbers;
  }

  /** Takes a line in its normal form, and returns whether it was a sieve, the pan or a total. */
  public boolean add(String text) throws PackingFormatException {
    List<String> cells = Cells.split(text, header.delimiter());
    String label = Cells.at(cells, header.sizeColumn());
    String amount = withoutUnit(Cells.at(cells, header.amountColumn()));
    Optional<SieveSize> size = SieveSize.of(label).filter(any -> !PAN.matcher(label).matches());
    if (size.isPresent()) {
      // A sieve with no entry held nothing. In a cumulative column, it was not used.
      if (!amount.matches(BLANK) || header.amount().isPerSieve()) {
        checkWidth(cells);
        double value = size(size.get());
        double held = amount.matches(BLANK) ? 0 : amount(amount);
        rows.add(new Row(size.get().unit(), value, held, label, lines.line()));
      }
    } else if (SpreadsheetNumbers.isNumber(amount)) {
      return addPanOrTotal(cells, label, amount);
    } else if (rows.isEmpty()
        && header.unit() == Unit.UNKNOWN
        && label.matches("\\W*\\p{L}+\\W*")) {
      header = header.withUnit(Unit.namedIn(label));
    }
    return size.isPresent();
  }

  /** Their names are often in another column than that of the sizes. */
  private boolean addPanOrTotal(List<String> cells, String label, String amount)
      throws PackingFormatException {
    List<String> names = cells.stream().map(String::strip).toList();
    if (Cells.find(names, PAN) >= 0) {
      if (header.amount() != SieveAmount.PERCENT_PASSING) {
        checkWidth(cells);
        panLine = lines.line();
        pan = amount(amount) + (header.amount().isPerSieve() && pan > 0 ? pan : 0);
      }
      return true;
    }
    if (Cells.find(names, TOTAL) >= 0) {
      if (!header.amount().isPercent()) {
        // Of the totals before and after washing, the larger is the whole sample.
        total = Math.max(amount(amount), total > 0 ? total : 0);
      }
      return true;
    }
    if (!isNoSieve(label, amount)) {
      String cause =
          "the size is %s, which is not a number, nor a sieve's name such as No. 4 or 3/8 in";
      if (!rows.isEmpty()) {
        throw lines.error(cause, quote(label));
      }
      pendingError = pendingError != null ? pendingError : lines.error(cause, quote(label));
    }
    return false;
  }

  /** Whether a row that has an amount but no size can be left out without changing the curve. */
  private boolean isNoSieve(String label, String amount) {
    // Under the pan, an amount with no label is the column's sum.
    boolean mayHaveLostItsSize =
        label.matches(BLANK)
            && !amount.matches("0[.,]?0*")
            && Double.isNaN(pan)
            && (header.amount().isPerSieve() || (rows.isEmpty() && label.isEmpty()));
    return label.startsWith("# ") || (NO_SIEVE.matcher(label).matches() && !mayHaveLostItsSize);
  }

  /** Throws the errors that had to wait for the last line. */
  public void finish() throws PackingFormatException {
    if (pendingError != null) {
      throw pendingError;
    }
    numbers.checkSeparators();
  }

  private void checkWidth(List<String> cells) throws PackingFormatException {
    if (header.delimiter() == ','
        && Cells.filled(cells).size() > Math.max(2, header.headings().size())) {
      throw lines.error(Cells.TOO_MANY);
    }
  }

  private double size(SieveSize cell) throws PackingFormatException {
    Unit unit = cell.unit().or(header.unit());
    boolean mayBeThousands = unit == Unit.UNKNOWN || unit == Unit.MICROMETRES;
    double fraction = SieveSize.fraction(cell.digits());
    return fraction >= 0 ? fraction : numbers.read(cell.digits(), "the size", mayBeThousands);
  }

  private double amount(String cell) throws PackingFormatException {
    SieveAmount kind = header.amount();
    String what = kind.isPercent() ? kind.words : "the amount";
    double value = numbers.read(cell, what, !kind.isPercent());
    double least = kind.isPerSieve() || !kind.isPercent() ? 0 : -ROUNDING;
    if (value < least || value > (kind.isPercent() ? 100 + ROUNDING : 1e15)) {
      throw lines.error("%s must be from 0 to %s", what, kind.isPercent() ? "100" : "1e15");
    }
    return value;
  }

  public static boolean isNumeric(String cell) {
    return SieveSize.of(withoutUnit(cell)).isPresent();
  }

  private static String withoutUnit(String amount) {
    return amount.strip().replaceFirst("(?<=\\d)\\h*(%|g)$|^%$", "");
  }
}
