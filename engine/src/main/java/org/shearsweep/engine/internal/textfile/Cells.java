package org.shearsweep.engine.internal.textfile;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.shearsweep.engine.text.NumberText;

/** The cells of a spreadsheet's row, as it was saved in text. */
public final class Cells {
  public static final String TOO_MANY =
      "more cells than the header names; with decimal commas, separate the columns by semicolons";

  private Cells() {}

  /** The cells of a row; none if its quotes do not pair up. */
  public static List<String> split(String row, char delimiter) {
    if (delimiter == ' ') {
      return List.of(LineReader.words(row));
    }
    // Most rows have no quotes, and a parser for each of a million would be slow.
    if (row.indexOf('"') < 0) {
      return List.of(row.split(delimiter == '|' ? "\\|" : String.valueOf(delimiter), -1));
    }
    CSVFormat.Builder format = CSVFormat.DEFAULT.builder().setIgnoreSurroundingSpaces(true);
    try (CSVParser parser = CSVParser.parse(row, format.setDelimiter(delimiter).build())) {
      return parser.getRecords().get(0).toList();
    } catch (IOException | UncheckedIOException unpaired) {
      return List.of();
    }
  }

  /** Without the spaces around it. Empty if the row has no such column. */
  public static String at(List<String> cells, int column) {
    return column >= 0 && column < cells.size() ? cells.get(column).strip() : "";
  }

  public static List<String> filled(List<String> cells) {
    return cells.stream().filter(cell -> !cell.isBlank()).toList();
  }

  /** The number in a cell, with a decimal point or a decimal comma. */
  public static OptionalDouble number(String cell) {
    return NumberText.parse(cell.strip().replace(',', '.'));
  }

  /** The columns whose cells pass the test. */
  public static List<Integer> where(List<String> cells, Predicate<String> test) {
    return IntStream.range(0, cells.size()).filter(k -> test.test(cells.get(k))).boxed().toList();
  }

  /** The first column whose whole cell matches, or −1. */
  public static int find(List<String> cells, Pattern pattern) {
    return where(cells, pattern.asMatchPredicate()).stream().findFirst().orElse(-1);
  }

  /** In lower case, and with one form for characters that look alike, such as µ and μ. */
  public static String normalize(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
  }
}
