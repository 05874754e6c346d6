package org.shearsweep.engine.io;

import static java.util.Objects.requireNonNull;
import static org.shearsweep.engine.text.NumberText.quote;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.Sieve;
import org.shearsweep.engine.internal.sievesheet.AgsFile;
import org.shearsweep.engine.internal.sievesheet.SieveCurve;
import org.shearsweep.engine.internal.sievesheet.SieveHeader;
import org.shearsweep.engine.internal.sievesheet.SieveNotes;
import org.shearsweep.engine.internal.sievesheet.SieveTable;
import org.shearsweep.engine.internal.textfile.Cells;
import org.shearsweep.engine.internal.textfile.LineReader;
import org.shearsweep.engine.internal.textfile.SpreadsheetNumbers;
import org.shearsweep.engine.text.TextDecoder;

/**
 * Reads a sieve analysis, as a laboratory's spreadsheet saves it. Sizes may be lengths, ASTM's
 * names or on the phi scale, and amounts may be passing or retained, by mass or by number.
 *
 * <ol>
 *   <li>Each line is tried as a {@code SieveHeader}; the last above the first sieve counts. With
 *       none, a row of two numbers is taken for a size and a percent passing.
 *   <li>A {@code SieveTable} keeps the sieves, the pan and any total under it. Other lines are
 *       notes.
 *   <li>{@code SieveCurve} converts the table to millimetres and shares passing, and checks it.
 *   <li>If several columns could hold the sizes, this is done for each, and they must agree.
 * </ol>
 */
public final class SieveReader {
  private static final int MOST_LINES = 2000;

  /** Openings in inches and in millimetres are rounded, and agree to within this share. */
  private static final double SAME_SIZE = 0.05;

  private final LineReader lines;
  private final List<String> named;
  private final int choice;
  private final SpreadsheetNumbers numbers;
  private final SieveNotes notes;
  private @Nullable SieveTable table;

  /** Whether a header has gone by that was not understood. Two numbers may then be anything. */
  private boolean needsHeader;

  /** The last line that was not empty, if it could be headings whose units follow. */
  private String headingsAbove = "";

  private SieveReader(LineReader lines, List<String> named, int choice) {
    this.lines = lines;
    this.named = named;
    this.choice = choice;
    numbers = new SpreadsheetNumbers(lines);
    notes = new SieveNotes(numbers);
    needsHeader = !named.isEmpty();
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
    LineReader lines = new LineReader(TextDecoder.open(bytes), "save a workbook's sheet as CSV");
    List<String> named = columns.stream().map(Cells::normalize).toList();
    LineReader.Mark start = lines.mark();
    SieveReader first = new SieveReader(lines, named, 0);
    SieveSheet sheet = first.read();
    for (int choice = 1; choice < requireNonNull(first.table).header.tied(); choice++) {
      lines.reset(start);
      SieveSheet other;
      try {
        other = new SieveReader(lines, named, choice).read();
      } catch (PackingFormatException holdsNoSizes) {
        continue;
      }
      if (Math.abs(other.sizePassing(0.5) / sheet.sizePassing(0.5) - 1) > SAME_SIZE) {
        String both = quote(sheet.headings().get(0)) + " and " + quote(other.headings().get(0));
        throw new PackingFormatException("%s give different sizes; " + SieveHeader.NAME_THEM, both);
      }
    }
    return sheet;
  }

  private SieveSheet read() throws IOException {
    AgsFile ags = new AgsFile();
    int count = 0;
    for (String line = ags.next(lines); line != null; line = ags.next(lines)) {
      if (++count > MOST_LINES) {
        throw lines.error("past the limit of %d lines for a sieve curve", MOST_LINES);
      }
      scan(line, Cells.normalize(line));
    }
    if (table == null) {
      throw SieveCurve.notFound(named);
    }
    table.finish();

    return new SieveCurve(table, notes).sheet();
  }

  private void scan(String line, String text) throws PackingFormatException {
    Optional<SieveHeader> header = SieveHeader.of(line, named, choice, lines);
    if (header.isEmpty() || header.get().isUnitsOfNoOpening(headingsAbove)) {
      if (table == null) {
        needsHeader |= text.contains("retain") || namesColumns(line);
        delimiterOf(line, 2, SieveTable::isNumeric)
            .filter(any -> !needsHeader)
            .ifPresent(c -> table = new SieveTable(SieveHeader.implied(c), lines, numbers));
      }
      if (table == null || !table.add(text)) {
        notes.add(text, lines.line(), isAboveTheSieves());
      }
    } else if (isAboveTheSieves()) {
      table = new SieveTable(header.get(), lines, numbers);
    }
    if (!text.isBlank()) {
      headingsAbove = namesColumns(line) || text.matches(SieveHeader.SIZE_WORDS) ? text : "";
    }
  }

  private boolean isAboveTheSieves() {
    return table == null || table.rows.isEmpty();
  }

  /** Whether the line looks like a header: several cells, and none of them a number. */
  private static boolean namesColumns(String line) {
    return !line.strip().startsWith("# ")
        && delimiterOf(line, Integer.MAX_VALUE, cell -> !SieveTable.isNumeric(cell)).isPresent();
  }

  /** The first that splits the line into such cells alone: from two to the most, or two words. */
  private static Optional<Character> delimiterOf(String line, int most, Predicate<String> test) {
    for (char delimiter : SieveHeader.DELIMITERS.toCharArray()) {
      List<String> cells = Cells.filled(Cells.split(Cells.normalize(line), delimiter));
      int count = cells.size();
      if (count >= 2 && count <= (delimiter == ' ' ? 2 : most) && cells.stream().allMatch(test)) {
        return Optional.of(delimiter);
      }
    }
    return Optional.empty();
  }
}
