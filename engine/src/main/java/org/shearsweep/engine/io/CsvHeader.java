package org.shearsweep.engine.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** The header row of a table of disks: its delimiter, and which column holds what. */
record CsvHeader(char delimiter, List<Column> columns) {
  private static final String DELIMITERS = ",;\t| ";

  /** A name, perhaps with a unit: "x (mm)", "Radius [px]", "y/mm", "d_mm". */
  private static final Pattern NAME =
      Pattern.compile(
          "(?:(?:pos|position|center|centre|centroid|particle)[ ._-]?)?(x|y|z|r|rad|radius|radii|d|dia|diam|diameter|id)(?:[ ._-]?(?:pos|position|coord|coordinate))?(?: ?[(\\[/,_ ] ?(?:in )?([mcnuμ]?m|px|pixels?|in|inch(?:es)?|microns?|a\\.u\\.)[)\\]]?)?");

  /** A column's meaning and unit; either may be empty. */
  record Column(String quantity, String unit) {}

  /** The header that this line is, if it names x and y. */
  static Optional<CsvHeader> of(String line) {
    String text = line.replaceFirst("^\\h*#\\h*", "");
    return DELIMITERS
        .chars()
        .mapToObj(
            c ->
                new CsvHeader(
                    (char) c, split(text, (char) c).stream().map(CsvHeader::column).toList()))
        .filter(header -> header.indexOf("x") >= 0 && header.indexOf("y") >= 0)
        .findFirst();
  }

  private static Column column(String cell) {
    Matcher name =
        NAME.matcher(
            Normalizer.normalize(cell, Normalizer.Form.NFKC).strip().toLowerCase(Locale.ROOT));
    if (!name.matches()) {
      return new Column("", "");
    }
    String word = name.group(1);
    return new Column(
        word.startsWith("r") ? "radius" : word.startsWith("d") ? "diameter" : word,
        Objects.requireNonNullElse(name.group(2), ""));
  }

  /** The units of the lengths, if this row is a second header that gives them, or else none. */
  List<String> unitsIn(List<String> cells) {
    List<String> units =
        IntStream.range(0, Math.min(cells.size(), columns.size()))
            .filter(c -> !Set.of("", "id").contains(columns.get(c).quantity()))
            .mapToObj(c -> column("x " + cells.get(c).strip()).unit())
            .toList();
    return units.contains("") ? List.of() : units;
  }

  int indexOf(String quantity) {
    return columns.stream().map(Column::quantity).toList().indexOf(quantity);
  }

  /** The cells of a row; none if its quotes do not pair up. */
  static List<String> split(String row, char delimiter) {
    if (delimiter == ' ') {
      return List.of(Lines.words(row));
    }
    // Most rows have no quotes, and a parser for each of a million would be slow.
    if (row.indexOf('"') < 0) {
      return List.of(row.split(delimiter == '|' ? "\\|" : String.valueOf(delimiter), -1));
    }
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(true)
            .build();
    try (CSVParser parser = CSVParser.parse(row, format)) {
      return parser.getRecords().get(0).toList();
    } catch (IOException | UncheckedIOException unpaired) {
      return List.of();
    }
  }
}
