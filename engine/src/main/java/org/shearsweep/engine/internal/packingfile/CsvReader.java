package org.shearsweep.engine.internal.packingfile;

import static org.shearsweep.engine.text.NumberText.quote;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.internal.textfile.Cells;
import org.shearsweep.engine.internal.textfile.LineReader;
import org.shearsweep.engine.internal.textfile.SpreadsheetNumbers;
import org.shearsweep.engine.io.PackingFormatException;

/** Reads a table of x, y, perhaps z, and radius or diameter, as a spreadsheet saves it. */
public final class CsvReader {
  private static final int MOST_LINES_IN_A_ROW = 20;

  private final LineReader lines;
  private final CsvHeader header;
  private final SpreadsheetNumbers numbers;
  private final PackingBuilder grains;

  public CsvReader(LineReader lines, CsvHeader header) {
    this.lines = lines;
    this.header = header;
    numbers = new SpreadsheetNumbers(lines);
    grains = new PackingBuilder(lines);
  }

  public PackingBuilder read(OptionalInt frame) throws IOException {
    readHeader();
    grains.single.nameColumns(header.names());
    String row = nextRow();
    List<String> units = row == null ? List.of() : header.unitsIn(row);
    if (!units.isEmpty()) {
      checkUnits(units);
      row = nextRow();
    }
    int column = header.frameColumn(frame.isPresent());
    if (row == null || column < 0 || Cells.number(header.cell(row, column)).isEmpty()) {
      if (frame.isPresent()) {
        throw new PackingFormatException(
            "this table has no column that numbers its frames; remove packing_frame, or name that column frame");
      }
      for (; row != null; row = nextRow()) {
        add(row);
      }
      String time = Cells.at(header.names(), header.frameColumn(true));
      String hint = ". If the column %s tells frames apart, give packing_frame, or name it frame";
      grains.hint = time.isEmpty() ? "" : hint.formatted(quote(time));
      return grains;
    }
    CsvFrameSelector frames = new CsvFrameSelector(lines, frame);
    for (; row != null; row = nextRow()) {
      frames.offer(row, header.cell(row, column));
    }
    try {
      for (LineReader.SavedLine kept : frames.rows(grains, header.names().get(column))) {
        add(lines.restore(kept));
      }
    } catch (PackingFormatException failure) {
      throw TrajectoryReader.withAdviceIfCut(failure, frames.count() - 2);
    }
    return grains;
  }

  private void add(String row) throws PackingFormatException {
    List<String> cells = Cells.split(row, header.delimiter());
    if (cells.stream().skip(header.names().size()).anyMatch(cell -> !cell.isBlank())) {
      throw lines.error(Cells.TOO_MANY);
    }
    grains.single.check(cells);
    int radius = header.quantities().indexOf("radius");
    int given = header.quantities().indexOf("diameter");
    double diameter =
        radius >= 0
            ? 2 * number(cells, radius, "the radius")
            : number(cells, given, "the diameter");
    if (radius >= 0
        && given >= 0
        && Math.abs(number(cells, given, "the diameter") - diameter) > 0.01 * diameter) {
      throw lines.error(
          "the diameter is not twice the radius; remove the column that is something else");
    }
    int id = header.quantities().indexOf("id");
    int label =
        id < 0
            ? grains.count() + 1
            : lines.wholeNumber(cell(cells, id, "the id").replaceFirst(",0$", ""), "the id");
    double[] centre = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      String name = "xyz".substring(axis, axis + 1);
      int column = header.quantities().indexOf(name);
      centre[axis] = column < 0 ? 0 : number(cells, column, name);
    }
    grains.add(label, diameter, centre);
  }

  /** Skips to the header line, past any title, and checks its columns. */
  private void readHeader() throws IOException {
    while (!header.line().equals(lines.next())) {
      // The line was found among the first few.
    }

    List<String> known = Cells.filled(header.quantities());
    if (known.stream().distinct().count() < known.size()) {
      throw lines.error("the header names a quantity twice; keep one column for each");
    }
    checkUnits(header.units());
    if (!known.contains("radius") && !known.contains("diameter")) {
      throw lines.error("the header names no radius or diameter column");
    }
  }

  private void checkUnits(List<String> given) throws PackingFormatException {
    List<String> units = given.stream().filter(unit -> !unit.isEmpty()).distinct().toList();
    if (units.size() > 1) {
      throw lines.error(
          "the columns are in different units, %s; convert them to one",
          String.join(" and ", units));
    }
  }

  /** The next row that is not empty, or null. A quoted cell may run over several lines. */
  private @Nullable String nextRow() throws IOException {
    String row;
    do {
      row = lines.skipToWords() ? lines.next() : null;
    } while (row != null && isEmpty(row));
    for (int more = 0;
        row != null
            && row.indexOf('"') >= 0
            && more < MOST_LINES_IN_A_ROW
            && Cells.split(row, header.delimiter()).isEmpty();
        more++) {
      row += "\n" + Objects.requireNonNullElse(lines.next(), "");
    }
    return row;
  }

  private static boolean isEmpty(String row) {
    int k = 0;
    while (k < row.length()
        && (LineReader.isBlank(row.charAt(k)) || ",;|\"".indexOf(row.charAt(k)) >= 0)) {
      k++;
    }
    return k == row.length() || LineReader.isComment(row, k);
  }

  private String cell(List<String> cells, int column, String what) throws PackingFormatException {
    String cell = Cells.at(cells, column);
    if (cell.isEmpty()) {
      throw lines.error(what + " is missing" + (cells.isEmpty() ? ", or a quotation mark is" : ""));
    }
    return cell;
  }

  private double number(List<String> cells, int column, String what) throws PackingFormatException {
    return numbers.read(cell(cells, column, what), what, /* mayBeThousands= */ false);
  }
}
