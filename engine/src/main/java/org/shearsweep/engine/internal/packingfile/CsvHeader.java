package org.shearsweep.engine.internal.packingfile;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shearsweep.engine.internal.textfile.Cells;
import org.shearsweep.engine.internal.textfile.LineReader;

/**
 * The header row of a table of grains: its delimiter, and which column holds what.
 *
 * @param names as they are written, in lower case
 * @param quantities what each column holds: x, y, z, radius, diameter, id, or else ""
 */
public record CsvHeader(String line, char delimiter, List<String> names, List<String> quantities) {
  private static final String DELIMITERS = ",;\t| ";

  /** A name, perhaps with a unit: "x (mm)", "Radius [px]", "y/mm", "d_mm". */
  private static final Pattern NAME =
      Pattern.compile(
          "(?:(?:pos|position|center|centre|centroid|particle)[ ._-]?)?(x|y|z|r|rad|radius|radii|d|dia|diam|diameter|id)(?:[ ._-]?(?:pos|position|coord|coordinate))?(?: ?[(\\[/,_ ] ?(?:in )?([mcnuμ]?m|px|pixels?|in|inch(?:es)?|microns?|a\\.u\\.)[)\\]]?)?");

  /** ParaView's "Points:0", or "Points_0". */
  private static final Pattern NUMBERED =
      Pattern.compile("(?:points|coordinates|position|pos)[:_ ]([012])");

  private static final Pattern FRAME =
      Pattern.compile("frames?(?:[ ._-]?(?:id|index|number|no\\.?))?|time[ ._-]?step|snapshot");

  /** Columns of times. One may be a property of each grain, so it need not number frames. */
  private static final Pattern TIME = Pattern.compile("(?:time|t|step|iteration)(?: ?[(\\[/_].*)?");

  /** The first of these lines that names x and y, or else any two axes and a size. */
  public static Optional<CsvHeader> find(List<String> lines) {
    return Stream.of(false, true)
        .flatMap(anyAxes -> lines.stream().flatMap(line -> readings(line, anyAxes)))
        .findFirst();
  }

  /** The line as a header, under each delimiter that makes it one. */
  private static Stream<CsvHeader> readings(String line, boolean anyAxes) {
    return DELIMITERS
        .chars()
        .mapToObj(delimiter -> parse(line, (char) delimiter, anyAxes))
        .filter(
            header ->
                anyAxes
                    ? header.count("x", "y", "z") > 1 && header.count("radius", "diameter") > 0
                    : header.count("x", "y") == 2);
  }

  private static CsvHeader parse(String line, char delimiter, boolean anyAxes) {
    List<String> cells = Cells.split(line.replaceFirst("^\\h*#\\h*", ""), delimiter);
    List<String> names = cells.stream().map(cell -> Cells.normalize(cell).strip()).toList();
    Stream<String> axesNamed = names.stream().map(name -> anyAxes ? axisName(name) : name);
    return new CsvHeader(line, delimiter, names, axesNamed.map(CsvHeader::quantity).toList());
  }

  /**
   * A message that proposes a header, if these lines have only numbers. The columns are not
   * guessed, since radii could be taken for diameters.
   */
  public static Optional<String> proposeFor(List<String> lines) {
    String row =
        lines.stream().filter(line -> LineReader.words(line).length > 0).findFirst().orElse("");
    for (char delimiter : ";\t,| ".toCharArray()) {
      List<String> cells = Cells.split(row, delimiter);
      if (cells.size() > 2 && cells.stream().allMatch(cell -> Cells.number(cell).isPresent())) {
        String example =
            List.of("x,y,r", "x,y,z,r", "id,x,y,z,r").get(Math.min(2, cells.size() - 3));
        String shown = delimiter == '\t' ? "<tab>" : String.valueOf(delimiter);
        return Optional.of(
            "the table has %s columns of numbers and no header; add a first line that names them, such as %s, with d in place of r for diameters"
                .formatted(cells.size(), example.replace(",", shown)));
      }
    }
    return Optional.empty();
  }

  /** Turns ParaView's numbered coordinates into x, y and z, and leaves other names as they are. */
  private static String axisName(String name) {
    Matcher numbered = NUMBERED.matcher(name);
    return numbered.matches()
        ? List.of("x", "y", "z").get(Integer.parseInt(numbered.group(1)))
        : name;
  }

  private long count(String... wanted) {
    return Stream.of(wanted).filter(quantities::contains).count();
  }

  /**
   * The column that numbers the frames, or −1. A column of times counts only if the user has {@code
   * asked} for a frame.
   */
  int frameColumn(boolean asked) {
    int frames = Cells.find(names, FRAME);
    return frames < 0 && asked ? Cells.find(names, TIME) : frames;
  }

  private static String quantity(String name) {
    String word = partOf(name, 1);
    return word.startsWith("r") ? "radius" : word.startsWith("d") ? "diameter" : word;
  }

  /** A group of {@link #NAME}; empty if the cell lacks it. */
  private static String partOf(String cell, int group) {
    Matcher name = NAME.matcher(Cells.normalize(cell).strip());
    return name.matches() ? Objects.requireNonNullElse(name.group(group), "") : "";
  }

  List<String> units() {
    return names.stream().map(name -> partOf(name, 2)).toList();
  }

  /** The units of the lengths, if this row is a second header that gives them, or else none. */
  List<String> unitsIn(String row) {
    List<String> cells = Cells.split(row, delimiter);
    List<String> units =
        IntStream.range(0, Math.min(cells.size(), names.size()))
            .filter(c -> !Set.of("", "id").contains(quantities.get(c)))
            .mapToObj(c -> partOf("x " + cells.get(c).strip(), 2))
            .toList();
    return units.contains("") ? List.of() : units;
  }

  /** One cell of a row, found without splitting all of it. Empty if the row is too short. */
  String cell(String row, int column) {
    if (delimiter == ' ' || row.indexOf('"') >= 0) {
      List<String> cells = Cells.split(row, delimiter);
      return column < cells.size() ? cells.get(column) : "";
    }
    int start = 0;
    for (int c = 0; c < column; c++) {
      start = row.indexOf(delimiter, start) + 1;
      if (start == 0) {
        return "";
      }
    }
    int end = row.indexOf(delimiter, start);
    return row.substring(start, end < 0 ? row.length() : end);
  }
}
