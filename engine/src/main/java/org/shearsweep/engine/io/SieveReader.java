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

  /** Rows that follow the sieves, and may have a number where percent passing stands. */
  private static final Pattern NO_SIEVE =
      Pattern.compile(
          "(pan|receiver|bottom|base|fines|total|sum|loss|schale|fond|d ?\\d+|c[uc])\\b.*|[<–—-]\\D.*|<.*|[–—-]?");

  /** Percentages are summed from rounded masses, and may overshoot by this much. */
  private static final double ROUNDING = 0.5;

  private record Row(double size, double passing, String sizeText, int line) {}

  private final Lines lines;
  private final SheetNumbers numbers;
  private final List<Row> rows = new ArrayList<>();
  private @Nullable SieveHeader header;

  /**
   * A bad row above the first sieve. It is forgiven if what stood for the header was only a title.
   */
  private @Nullable PackingFormatException stray;

  private SieveReader(Lines lines) {
    this.lines = lines;
    numbers = new SheetNumbers(lines);
  }

  /**
   * Reads the stream, and leaves it open. Sizes become shares of the largest that matters, so a
   * curve is the same in any unit.
   *
   * @throws PackingFormatException if it holds no usable curve
   */
  public static Sieve read(InputStream bytes) throws IOException {
    return new SieveReader(new Lines(TextDecoder.open(bytes), "save the sheet as CSV")).read();
  }

  private Sieve read() throws IOException {
    boolean retained = false;
    boolean titled = false;
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (lines.line() > MOST_LINES) {
        throw lines.refuse("past the limit of " + MOST_LINES + " lines for a sieve curve");
      }
      Optional<SieveHeader> named = SieveHeader.of(line, lines);
      if (named.isPresent() && rows.isEmpty()) {
        header = named.get();
        stray = null;
      } else if (header == null) {
        retained |= SieveHeader.plain(line).contains("retain");
        // Under a header that is not understood, two numbers may be anything.
        titled |= retained || namesColumns(line);
        header = titled ? null : bare(line);
      }
      if (header != null && named.isEmpty()) {
        add(CsvHeader.split(SieveHeader.plain(line), header.delimiter()), header);
      }
    }
    if (stray != null) {
      throw stray;
    }
    if (rows.size() < 2) {
      throw new PackingFormatException(
          "no sieve curve found; it needs a header such as 'size (mm),percent passing', and a row for each of at least two sieves"
              + (retained ? ". Percent retained will not do" : ""));
    }
    return curve();
  }

  private static boolean namesColumns(String line) {
    return !line.strip().startsWith("# ")
        && SieveHeader.DELIMITERS
            .chars()
            .anyMatch(
                delimiter -> {
                  List<String> cells =
                      CsvHeader.split(SieveHeader.plain(line), (char) delimiter).stream()
                          .filter(cell -> !cell.isBlank())
                          .toList();
                  return (delimiter == ' ' ? cells.size() == 2 : cells.size() > 1)
                      && cells.stream().noneMatch(cell -> isNumber(digits(cell)));
                });
  }

  /** A row of just two numbers needs no header. */
  private static @Nullable SieveHeader bare(String line) {
    for (char delimiter : SieveHeader.DELIMITERS.toCharArray()) {
      List<String> cells =
          CsvHeader.split(SieveHeader.plain(line), delimiter).stream()
              .filter(cell -> !cell.isBlank())
              .toList();
      if (cells.size() == 2 && cells.stream().allMatch(cell -> isNumber(digits(cell)))) {
        return new SieveHeader(delimiter, 0, 1, "", 2);
      }
    }
    return null;
  }

  private static String digits(String cell) {
    return cell.strip().replaceFirst("\\h*(%|[mμu]m|microns?|in|inch(es)?)$", "");
  }

  private static boolean isNumber(String text) {
    return NumberText.parse(text.replaceAll("[,.](?=.*[,.])", "").replace(',', '.')).isPresent();
  }

  private void add(List<String> cells, SieveHeader columns) throws PackingFormatException {
    String size = cells.size() > columns.size() ? cells.get(columns.size()).strip() : "";
    String passing = cells.size() > columns.passing() ? digits(cells.get(columns.passing())) : "";
    boolean isSieve = isNumber(digits(size));
    // A row of units has no percentage.
    if (isSieve
        ? passing.matches("[–—-]?")
        : !isNumber(passing)
            || (NO_SIEVE.matcher(size).matches()
                && !(rows.isEmpty() && size.isEmpty() && !passing.matches("0[.,]?0*")))
            || size.startsWith("# ")) {
      return;
    }
    if (!isSieve && rows.isEmpty()) {
      stray =
          stray != null
              ? stray
              : lines.refuse("the size is " + NumberText.quote(size) + ", which is not a number");
      return;
    }
    if (columns.delimiter() == ','
        && cells.stream().filter(cell -> !cell.isBlank()).count() > columns.width()) {
      throw lines.refuse(
          "more cells than the header names; with decimal commas, separate the columns by semicolons");
    }
    String unit = SieveHeader.unitOf(size).isEmpty() ? columns.unit() : SieveHeader.unitOf(size);
    double millimetres =
        unit.startsWith("i") ? 25.4 : unit.isEmpty() || unit.equals("mm") ? 1 : 1e-3;
    Row row =
        new Row(
            millimetres * numbers.read(digits(size), "the size"),
            numbers.read(passing, "percent passing"),
            size,
            (int) lines.line());
    if (row.size < 0 || row.passing < -ROUNDING || row.passing > 100 + ROUNDING) {
      throw lines.refuse("a size must be positive, and percent passing from 0 to 100");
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
    // Sieves that hold nothing back, or let nothing through, say no more than the last of them.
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
