package org.shearsweep.engine.io;

import static org.shearsweep.engine.text.NumberText.quote;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.internal.textfile.Cells;
import org.shearsweep.engine.internal.textfile.LineReader;
import org.shearsweep.engine.internal.textfile.SpreadsheetNumbers;
import org.shearsweep.engine.io.HistoryHeader.Column;
import org.shearsweep.engine.text.TextDecoder;

/**
 * Reads a record of strains or stress ratios, as spreadsheets, scripts and site response programs
 * save it. The table starts at the first row of numbers that suits a heading above it.
 */
public final class HistoryReader {
  private static final int MOST_LINES_ABOVE = 1000;
  private static final int MOST_ROWS = 10_000_000;
  private static final String HEAD_IT = "head a column 'strain', 'strain (%)' or 'stress_ratio'";

  /** Blank, or a rule under the headings, or separators alone. "" is pandas' missing value. */
  private static final Pattern EMPTY = Pattern.compile("(?!\"\"$)[\\h\\s\\x1a,;|\"=_:-]*");

  private static final Pattern COMMENT = Pattern.compile("\\h*(#+|//|!|%+(?=\\h*\\p{L}{2}))\\h*");
  private static final String NUMBER = "([-+−]?[.,]?\\d|(?i:nan|-?inf)\\b|#\\p{Lu})";
  private static final Pattern STARTS_WITH_NUMBER = Pattern.compile("[\\h,;|\"]*" + NUMBER);
  private static final Pattern HAS_NUMBER = Pattern.compile("(^|[\\h,;|\"])" + NUMBER);

  private final LineReader lines;
  private final HistoryHeader header;
  private final Column value;
  private final Column time;
  private final SpreadsheetNumbers numbers;
  private final DoubleStream.Builder values = DoubleStream.builder();
  private final DoubleStream.Builder times = DoubleStream.builder();
  private double lastTime = Double.NEGATIVE_INFINITY;
  private boolean hasPercentSigns;
  private int rows;

  private HistoryReader(LineReader lines, HistoryHeader header, String named, List<String> units)
      throws PackingFormatException {
    this.lines = lines;
    this.header = header;
    value = header.values(named, units);
    time = header.time(units);
    numbers = new SpreadsheetNumbers(lines);
  }

  /**
   * Reads the stream, and leaves it open.
   *
   * @throws PackingFormatException if it holds no usable history, or more than one
   */
  public static HistoryFile read(InputStream bytes) throws IOException {
    return read(bytes, "");
  }

  /** The same, from the column with this heading, with or without its unit. Empty means any. */
  public static HistoryFile read(InputStream bytes, String column) throws IOException {
    LineReader lines = new LineReader(TextDecoder.open(bytes), "save a workbook's sheet as CSV");
    List<String> above = new ArrayList<>();
    PackingFormatException fault = null;
    String line;
    while (above.size() < MOST_LINES_ABOVE && (line = nextFilled(lines)) != null) {
      HistoryReader table = null;
      try {
        table = isRow(line) ? startAt(line, above, column, lines) : null;
      } catch (PackingFormatException e) {
        // What looked like a heading may have been a title, with the real one still to come.
        fault = e;
      }
      if (table != null) {
        return table.readOn(STARTS_WITH_NUMBER.matcher(line).lookingAt());
      }
      above.add(line);
    }
    throw fault != null ? fault : notFound(above);
  }

  /** The table with this first row, or null if no heading above names a history. */
  private static @Nullable HistoryReader startAt(
      String row, List<String> above, String named, LineReader lines)
      throws PackingFormatException {
    List<String> units = null;
    for (int k = above.size() - 1; k >= 0; k--) {
      String line = above.get(k);
      String text = uncommented(line);
      Optional<HistoryHeader> header = HistoryHeader.of(text, row);
      List<String> names = header.map(HistoryHeader::names).orElse(List.of());
      if (header.isPresent() && names.stream().anyMatch(HistoryHeader::isHistory)) {
        HistoryReader table =
            new HistoryReader(lines, header.get(), named, units == null ? List.of() : units);
        table.add(HistoryHeader.split(row, header.get().delimiter()));
        return table;
      }
      if (header.isEmpty() && isComment(line)) {
        continue;
      }
      if (header.isEmpty() && namesHistory(text)) {
        throw lines.error(
            "the cells do not match the headings %s; give each column one heading", quote(text));
      }
      if (units != null || header.isEmpty() || isRow(line)) {
        break;
      }
      units = names;
    }
    return null;
  }

  /** Reads the other rows. {@code numbered} says whether the first began with a number. */
  private HistoryFile readOn(boolean numbered) throws IOException {
    // Notes may follow the table, and other columns may be longer. A gap is a fault only if the
    // record goes on after it.
    PackingFormatException gap = null;
    List<String> remarks = new ArrayList<>();
    for (String line = nextFilled(lines); line != null; line = nextFilled(lines)) {
      if (isComment(line)) {
        continue;
      }
      List<String> cells = HistoryHeader.split(line, header.delimiter());
      boolean isNote = !(numbered ? STARTS_WITH_NUMBER.matcher(line).lookingAt() : isRow(line));
      boolean isEmpty = header.delimiter() != ' ' && Cells.at(cells, value.index()).isEmpty();
      if (!isNote && !isEmpty) {
        if (gap != null) {
          throw gap;
        }
        add(cells);
      } else if (gap == null) {
        gap =
            lines.error(
                "%s is not a row with a value of %s; fill it in, or delete it",
                quote(line), quote(value.name()));
        remarks.add(
            "the record ends before line "
                + lines.line()
                + ", "
                + quote(line)
                + "; the rest is ignored");
      }
    }
    if (rows < 2) {
      throw gap != null
          ? gap
          : new PackingFormatException("there is only one row; a history needs at least two");
    }
    double[] record = values.build().toArray();
    if (Arrays.stream(record).allMatch(each -> each == 0)) {
      throw new PackingFormatException(
          "%s is 0 in every row; save it with more digits, or take another record",
          quote(value.name()));
    }
    boolean hasUnit = value.hasUnit() || hasPercentSigns;
    return HistoryFile.of(
        HistoryHeader.quantity(value),
        HistoryHeader.deformation(value),
        record,
        times.build().toArray(),
        hasUnit,
        remarks);
  }

  private void add(List<String> cells) throws PackingFormatException {
    int count = header.names().size();
    if (header.delimiter() == ' ' && cells.size() != count) {
      throw lines.error(
          "expected %d cells, and found %d; give every column a value", count, cells.size());
    }
    if (cells.size() > count) {
      throw lines.error(Cells.TOO_MANY);
    }
    if (++rows > MOST_ROWS) {
      throw lines.error("past the limit of %,d rows for a history", MOST_ROWS);
    }
    values.add(number(cells, value));
    if (time.index() >= 0) {
      double now = number(cells, time);
      if (now < lastTime) {
        throw lines.error(
            "the time goes back from %s to %s; keep one record, in order of time", lastTime, now);
      }
      times.add(now);
      lastTime = now;
    }
  }

  private double number(List<String> cells, Column column) throws PackingFormatException {
    String cell = Cells.at(cells, column.index()).replace("\"", "");
    boolean isPercent = cell.endsWith("%");
    hasPercentSigns |= isPercent;
    String digits = isPercent ? cell.substring(0, cell.length() - 1) : cell;
    double number;
    try {
      number = numbers.read(digits, column.name(), false);
    } catch (PackingFormatException e) {
      String what = cell.isEmpty() ? "empty" : quote(cell);
      throw SpreadsheetNumbers.isNumber(digits)
          ? e
          : lines.error(
              "%s is %s; give a plain, finite number, or delete the row",
              quote(column.name()), what);
    }
    int power = isPercent ? -2 : column.power();
    // In decimal, so that 0.07% has the bits, and so the run id, of 7e-4.
    return power == 0 ? number : BigDecimal.valueOf(number).scaleByPowerOfTen(power).doubleValue();
  }

  private static PackingFormatException notFound(List<String> above) {
    List<String> texts =
        above.stream()
            .filter(line -> !STARTS_WITH_NUMBER.matcher(line).lookingAt() || isComment(line))
            .map(HistoryReader::uncommented)
            .toList();
    if (texts.isEmpty()) {
      return new PackingFormatException(
          "%s; %s",
          above.isEmpty() ? "the file is empty" : "the columns have no headings", HEAD_IT);
    }
    if (above.stream().noneMatch(HistoryReader::isRow)) {
      return new PackingFormatException(
          "there are no rows of numbers; a history needs at least two");
    }
    // The last line of text may be only the units.
    String found = String.join(" / ", texts.subList(Math.max(0, texts.size() - 2), texts.size()));
    String lower = Cells.normalize(found);
    String hint =
        lower.matches(".*(\\bacc|\\bnpts|\\(g\\)).*")
            ? ". An accelerogram is not a strain: a site response analysis gives one from it"
            : lower.matches(".*(stress|tau|τ|pa\\b|psf).*")
                ? ". A stress is not a ratio: divide it by the vertical effective stress at rest"
                : "";
    List<String> shown =
        texts.stream()
            .skip(Math.max(0, texts.size() - 2))
            .flatMap(text -> HistoryHeader.splits(text).findFirst().orElseThrow().stream())
            .toList();
    return new PackingFormatException(
        "no column of strains or stress ratios among %s; %s%s",
        HistoryHeader.list(shown), HEAD_IT, hint);
  }

  private static @Nullable String nextFilled(LineReader lines) throws IOException {
    String line = lines.next();
    while (line != null && EMPTY.matcher(line).matches()) {
      line = lines.next();
    }
    return line;
  }

  private static boolean namesHistory(String line) {
    return HistoryHeader.splits(line).flatMap(List::stream).anyMatch(HistoryHeader::isHistory);
  }

  private static boolean isRow(String line) {
    return !isComment(line) && HAS_NUMBER.matcher(line).find();
  }

  /** A spreadsheet's error, such as #N/A, is a cell, even if it is alone on its line. */
  private static boolean isComment(String line) {
    return COMMENT.matcher(line).lookingAt()
        && (!line.startsWith("#") || LineReader.isComment(line + ",", 0));
  }

  private static String uncommented(String line) {
    return isComment(line) ? COMMENT.matcher(line).replaceFirst("") : line;
  }
}
