package org.shearsweep.engine.io;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.Packing;

/** Reads a table of x, y, perhaps z, and radius or diameter, as a spreadsheet saves it. */
final class CsvReader {

  private static final int MOST_LINES_IN_A_ROW = 20;

  private final Lines lines;

  private final SheetNumbers numbers;

  CsvReader(Lines lines) {
    this.lines = lines;
    numbers = new SheetNumbers(lines);
  }

  static boolean recognises(List<String> start) {
    return start.stream().anyMatch(line -> CsvHeader.of(line).isPresent());
  }

  Packing read(Box box) throws IOException {
    CsvHeader header = readHeader();
    boolean radius = header.indexOf("radius") >= 0;
    int size = header.indexOf(radius ? "radius" : "diameter");
    if (size < 0) {
      throw lines.refuse("the header names no radius or diameter column");
    }
    int alsoDiameter = radius ? header.indexOf("diameter") : -1;
    int x = header.indexOf("x");
    int y = header.indexOf("y");
    int z = header.indexOf("z");
    int id = header.indexOf("id");
    Disks disks = new Disks(lines);
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (line.matches("[\\h,;|\"\\x1a]*(#.*)?")) {
        continue;
      }
      List<String> cells = readCells(line, header.delimiter());
      if (disks.count() == 0 && !header.unitsIn(cells).isEmpty()) {
        checkUnits(header.unitsIn(cells));
        continue;
      }
      if (cells.stream().skip(header.columns().size()).anyMatch(cell -> !cell.isBlank())) {
        throw lines.refuse(
            "more cells than the header names; with decimal commas, separate the columns by semicolons");
      }
      double diameter =
          radius ? 2 * number(cells, size, "the radius") : number(cells, size, "the diameter");
      if (alsoDiameter >= 0
          && Math.abs(number(cells, alsoDiameter, "the diameter") - diameter) > 0.01 * diameter) {
        throw lines.refuse(
            "the diameter is not twice the radius; remove the column that is something else");
      }
      int label =
          id < 0
              ? disks.count() + 1
              : lines.wholeNumber(cell(cells, id, "the id").replaceFirst(",0$", ""), "the id");
      disks.add(
          label,
          diameter,
          number(cells, x, "x"),
          number(cells, y, "y"),
          z < 0 ? 0 : number(cells, z, "z"));
    }
    return disks.toPacking(Cell.of(box, disks.axes()));
  }

  /** Skips any title above it. */
  private CsvHeader readHeader() throws IOException {
    Optional<CsvHeader> found = Optional.empty();
    while (found.isEmpty()) {
      found = CsvHeader.of(requireNonNull(lines.next()));
    }
    List<CsvHeader.Column> known =
        found.get().columns().stream().filter(c -> !c.quantity().isEmpty()).toList();
    if (known.stream().map(CsvHeader.Column::quantity).distinct().count() < known.size()) {
      throw lines.refuse("the header names a quantity twice; keep one column for each");
    }
    checkUnits(known.stream().map(CsvHeader.Column::unit).toList());
    return found.get();
  }

  private void checkUnits(List<String> given) throws PackingFormatException {
    List<String> units = given.stream().filter(unit -> !unit.isEmpty()).distinct().toList();
    if (units.size() > 1) {
      throw lines.refuse(
          "the columns are in different units, "
              + String.join(" and ", units)
              + "; convert them to one");
    }
  }

  /** A quoted note may run over several lines. */
  private List<String> readCells(String firstLine, char delimiter) throws IOException {
    StringBuilder row = new StringBuilder(firstLine);
    List<String> cells = CsvHeader.split(firstLine, delimiter);
    for (int more = 0; cells.isEmpty() && more < MOST_LINES_IN_A_ROW; more++) {
      cells =
          CsvHeader.split(
              row.append('\n').append(Objects.requireNonNullElse(lines.next(), "")).toString(),
              delimiter);
    }
    return cells;
  }

  private String cell(List<String> cells, int column, String what) throws PackingFormatException {
    if (column >= cells.size() || cells.get(column).isBlank()) {
      throw lines.refuse(
          what + " is missing" + (cells.isEmpty() ? ", or a quotation mark is" : ""));
    }
    return cells.get(column).strip();
  }

  private double number(List<String> cells, int column, String what) throws PackingFormatException {
    return numbers.read(cell(cells, column, what), what);
  }
}
