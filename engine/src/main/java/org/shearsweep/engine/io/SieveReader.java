package org.shearsweep.engine.io;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.Sieve;
import org.shearsweep.engine.text.NumberText;
import org.shearsweep.engine.text.TextDecoder;

/** Reads a sieve analysis, as a lab's spreadsheet saves it: sizes, and percent passing by mass. */
public final class SieveReader {
  private static final int MOST_LINES = 2000;

  /** Labels of rows that are not sieves but may hold a number, such as the pan, a total, or D50. */
  private static final Pattern NO_SIEVE =
      Pattern.compile(
          "(pan|receiver|bottom|base|fines|total|sum|loss|schale|fond|d ?\\d+|c[uc])\\b.*|[<–—-]\\D.*|<.*|[–—-]?");

  /** Percentages are summed from rounded masses, and may overshoot by this much. */
  private static final double ROUNDING = 0.5;

  private record Row(double size, double passing, String sizeText, int line) {}

  private final LineReader lines;
  private final SpreadsheetNumbers numbers;
  private final List<Row> rows = new ArrayList<>();
  private @Nullable SieveHeader header;

  /**
   * The error of a bad row above the first sieve. It is dropped if another header follows, since
   * the line that was taken for the header was then only a title.
   */
  private @Nullable PackingFormatException pendingError;

  private SieveReader(LineReader lines) {
    this.lines = lines;
    numbers = new SpreadsheetNumbers(lines);
  }

  /**
   * Reads the stream, and leaves it open. Sizes are divided by the largest in the curve, so a curve
   * is the same in any unit.
   *
   * @throws PackingFormatException if it holds no usable curve
   */
  public static Sieve read(InputStream bytes) throws IOException {
    return new SieveReader(new LineReader(TextDecoder.open(bytes), "save the sheet as CSV")).read();
  }

  private Sieve read() throws IOException {
    boolean retained = false;
    boolean hasUnknownHeader = false;
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (lines.line() > MOST_LINES) {
        throw lines.error("past the limit of " + MOST_LINES + " lines for a sieve curve");
      }
      Optional<SieveHeader> named = SieveHeader.of(line, lines);
      if (named.isPresent() && rows.isEmpty()) {
        header = named.get();
        pendingError = null;
      } else if (header == null) {
        retained |= CsvHeader.normalize(line).contains("retain");
        // Under a header that is not understood, two numbers may be anything.
        hasUnknownHeader |= retained || namesColumns(line);
        header = hasUnknownHeader ? null : impliedHeader(line);
      }
      if (header != null && named.isEmpty()) {
        add(CsvHeader.split(CsvHeader.normalize(line), header.delimiter()), header);
      }
    }
    if (pendingError != null) {
      throw pendingError;
    }
    if (rows.size() < 2) {
      throw new PackingFormatException(
          "no sieve curve found; it needs a header such as 'size (mm),percent passing', and a row for each of at least two sieves"
              + (retained ? ". Percent retained will not do" : ""));
    }
    return curve();
  }

  /** Whether the line looks like a header: several cells, and none of them a number. */
  private static boolean namesColumns(String line) {
    for (char delimiter : SieveHeader.DELIMITERS.toCharArray()) {
      List<String> cells = filledCells(line, delimiter);
      if ((delimiter == ' ' ? cells.size() == 2 : cells.size() > 1)
          && cells.stream().noneMatch(cell -> isNumber(withoutUnit(cell)))) {
        return !line.strip().startsWith("# ");
      }
    }
    return false;
  }

  /** A row of just two numbers needs no header: they are the size and the percent passing. */
  private static @Nullable SieveHeader impliedHeader(String line) {
    for (char delimiter : SieveHeader.DELIMITERS.toCharArray()) {
      List<String> cells = filledCells(line, delimiter);
      if (cells.size() == 2 && cells.stream().allMatch(cell -> isNumber(withoutUnit(cell)))) {
        return new SieveHeader(delimiter, 0, 1, "", 2);
      }
    }
    return null;
  }

  private static List<String> filledCells(String line, char delimiter) {
    return CsvHeader.split(CsvHeader.normalize(line), delimiter).stream()
        .filter(cell -> !cell.isBlank())
        .toList();
  }

  private static String withoutUnit(String cell) {
    return cell.strip().replaceFirst("\\h*(%|[mμu]m|microns?|in|inch(es)?)$", "");
  }

  private static boolean isNumber(String text) {
    return NumberText.parse(text.replaceAll("[,.](?=.*[,.])", "").replace(',', '.')).isPresent();
  }

  private void add(List<String> cells, SieveHeader columns) throws PackingFormatException {
    String size = cells.size() > columns.size() ? cells.get(columns.size()).strip() : "";
    String passing =
        cells.size() > columns.passing() ? withoutUnit(cells.get(columns.passing())) : "";
    boolean isSieve = isNumber(withoutUnit(size));
    // Skip a sieve without a percentage, a row of units, the pan or a total, and a comment.
    if (isSieve
        ? passing.matches("[–—-]?")
        : !isNumber(passing)
            || (NO_SIEVE.matcher(size).matches()
                && !(rows.isEmpty() && size.isEmpty() && !passing.matches("0[.,]?0*")))
            || size.startsWith("# ")) {
      return;
    }
    if (!isSieve && rows.isEmpty()) {
      pendingError =
          pendingError != null
              ? pendingError
              : lines.error("the size is " + NumberText.quote(size) + ", which is not a number");
      return;
    }
    if (columns.delimiter() == ','
        && cells.stream().filter(cell -> !cell.isBlank()).count() > columns.width()) {
      throw lines.error(
          "more cells than the header names; with decimal commas, separate the columns by semicolons");
    }
    String unit = SieveHeader.unitOf(size).isEmpty() ? columns.unit() : SieveHeader.unitOf(size);
    double millimetres =
        unit.startsWith("i") ? 25.4 : unit.isEmpty() || unit.equals("mm") ? 1 : 1e-3;
    Row row =
        new Row(
            millimetres * numbers.read(withoutUnit(size), "the size"),
            numbers.read(passing, "percent passing"),
            size,
            (int) lines.line());
    if (row.size < 0 || row.passing < -ROUNDING || row.passing > 100 + ROUNDING) {
      throw lines.error("a size must be positive, and percent passing from 0 to 100");
    }
    // Size 0 is the pan.
    if (row.size > 0) {
      rows.add(row);
    }
  }

  private Sieve curve() throws PackingFormatException {
    rows.sort(Comparator.comparingDouble(Row::size));
    for (int k = 1; k < rows.size(); k++) {
      Row fine = rows.get(k - 1);
      Row coarse = rows.get(k);
      if (coarse.size == fine.size || coarse.passing < fine.passing) {
        throw new PackingFormatException(
            "line "
                + coarse.line
                + ": "
                + (coarse.size == fine.size
                    ? "the size "
                        + coarse.sizeText
                        + " stands on line "
                        + fine.line
                        + " too; keep one sample"
                    : "the sieve curve is not monotonic: less passes "
                        + coarse.sizeText
                        + " than the finer "
                        + fine.sizeText
                        + " on line "
                        + fine.line
                        + "; the column must be the cumulative percent passing, not what is retained"));
      }
    }
    double most = rows.get(rows.size() - 1).passing;
    if (most <= 0) {
      throw new PackingFormatException("nothing passes any sieve");
    }
    double whole = most <= 1 + ROUNDING / 100 ? 1 : 100;
    // Of the sieves that pass everything keep the finest, and of those that pass nothing the
    // coarsest.
    List<Row> kept =
        IntStream.range(0, rows.size())
            .filter(
                k ->
                    (k == 0 || rows.get(k - 1).passing < whole)
                        && (k + 1 == rows.size() || rows.get(k + 1).passing > 0))
            .mapToObj(rows::get)
            .toList();
    double largest = kept.get(kept.size() - 1).size;
    return new Sieve(
        kept.stream().mapToDouble(row -> rounded(row.size / largest)).toArray(),
        kept.stream()
            .mapToDouble(row -> rounded(Math.max(0, Math.min(1, row.passing / whole))))
            .toArray());
  }

  private static double rounded(double value) {
    return new BigDecimal(value).round(new MathContext(12)).doubleValue();
  }
}
