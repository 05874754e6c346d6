package org.shearsweep.engine.internal.packingfile;

import static org.shearsweep.engine.text.NumberText.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.internal.textfile.Cells;
import org.shearsweep.engine.internal.textfile.LineReader;
import org.shearsweep.engine.io.PackingFormatException;

/** Reads the extended XYZ of ASE and OVITO: a count, a line of keys, and a row for each grain. */
public final class XyzReader extends TrajectoryReader {
  public static final String NO_COLUMN_NAMES =
      "this XYZ file does not say which columns are the positions and the radius or diameter; name them on the line after the count, as in Properties=species:S:1:pos:R:3:radius:R:1";

  private static final Pattern KEY =
      Pattern.compile(
          "(?<!\\w)(\\w++)\\h*+=\\h*+(\"[^\"]*+\"|'[^']*+'|\\{[^}]*+}|\\[\\[[^=]*]]|\\[[^]]*+]|\\S++)");

  private static final int MOST_COLUMNS = 1000;

  public XyzReader(LineReader lines) {
    super(lines);
  }

  /** True even for plain XYZ, so that the error message can say what that lacks. */
  public static boolean recognises(List<String> start) {
    List<String> text = fromTheCount(start);
    return text.size() > 2 && text.get(0).strip().matches("\\d+");
  }

  public static boolean isExtended(List<String> start) {
    return recognises(start) && keys(fromTheCount(start).get(1)).containsKey("properties");
  }

  public static boolean hasBox(List<String> start) {
    return keys(fromTheCount(start).get(1)).containsKey("lattice");
  }

  private static List<String> fromTheCount(List<String> start) {
    return start.stream()
        .dropWhile(line -> LineReader.words(line).length == 0)
        .filter(line -> !line.isBlank())
        .toList();
  }

  private static Map<String, String[]> keys(String line) {
    Map<String, String[]> keys = new HashMap<>();
    for (Matcher key = KEY.matcher(line); key.find(); ) {
      String values = key.group(2).replaceAll("[\"'{}\\[\\],:]", " ");
      keys.put(key.group(1).toLowerCase(Locale.ROOT), LineReader.words(values));
    }
    return keys;
  }

  private int readCount() throws IOException {
    String[] words = lines.nextWords("the number of grains");
    if (words.length != 1) {
      throw lines.error(
          "wrong atom count: a frame should start here, with its number of grains alone on the line");
    }
    return lines.grainCount(words[0]);
  }

  @Override
  boolean skipFrame() throws IOException {
    int count = readCount();
    if (!lines.skipEmptyLines()) {
      return false;
    }
    lines.next();
    lines.skipRows(count);
    return true;
  }

  @Override
  PackingBuilder readFrame() throws IOException {
    int count = readCount();
    lines.skipEmptyLines();
    Map<String, String[]> keys = keys(lines.take());
    List<String> columns = columns(keys.getOrDefault("properties", new String[0]));
    int x = Math.max(columns.indexOf("pos"), columns.indexOf("positions"));
    int radius = Math.max(columns.indexOf("radius"), columns.indexOf("radii"));
    int size =
        radius >= 0 ? radius : Math.max(columns.indexOf("diameter"), columns.indexOf("diameters"));
    if (x < 0 || size < 0 || !Cells.at(columns, x + 1).equals(columns.get(x))) {
      throw lines.error(NO_COLUMN_NAMES);
    }
    int z = columns.lastIndexOf(columns.get(x)) > x + 1 ? x + 2 : -1;
    int id = columns.indexOf("id");
    PackingBuilder grains = new PackingBuilder(lines);
    grains.box = cell(keys);
    grains.ifPeriodic =
        ". ASE writes pbc=\"F F F\" by default: if the packing is periodic, give its Atoms pbc=True, or write pbc=\"T T T\" in the file";
    grains.single.nameColumns(columns);
    while (grains.count() < count) {
      String[] words = lines.nextWords("a grain");
      if (words.length != columns.size()) {
        throw lines.error(words.length + " columns, but Properties names " + columns.size());
      }
      grains.single.check(List.of(words));
      grains.add(
          id < 0 ? grains.count() + 1 : lines.wholeNumber(words[id], "the id"),
          (radius >= 0 ? 2 : 1) * lines.number(words[size], "the size"),
          lines.centre(words, x, x + 1, z));
    }
    return grains;
  }

  /** The property that each column belongs to, from triples of a name, a type and a width. */
  private List<String> columns(String[] triples) throws PackingFormatException {
    List<String> columns = new ArrayList<>();
    for (int k = 0; k + 2 < triples.length; k += 3) {
      int width = lines.wholeNumber(triples[k + 2], "the width of " + quote(triples[k]));
      if (width > MOST_COLUMNS - columns.size()) {
        throw lines.error("Properties names more than the limit of " + MOST_COLUMNS + " columns");
      }
      columns.addAll(Collections.nCopies(width, triples[k].toLowerCase(Locale.ROOT)));
    }
    return columns;
  }

  private @Nullable FileBox cell(Map<String, String[]> keys) throws PackingFormatException {
    String[] lattice = keys.get("lattice");
    if (lattice == null) {
      return null;
    }
    String[] origin = keys.getOrDefault("origin", new String[] {"0", "0", "0"});
    String[] periodic = keys.getOrDefault("pbc", new String[] {"T", "T", "T"});
    if (lattice.length != 9 || origin.length != 3 || periodic.length != 3) {
      throw lines.error("Lattice needs 9 numbers, and Origin and pbc 3 values each");
    }
    FileBox cell = FileBox.unknown();
    for (int edge = 0; edge < 3; edge++) {
      if (!cell.setEdge(edge, lines.numbers(lattice, 3 * edge, 3, "a number of Lattice"))) {
        throw lines.error(
            FileBox.MISALIGNED + "; turn the cell so, as ASE's Cell.standard_form does");
      }
      cell.origin()[edge] = lines.number(origin[edge], "a number of Origin");
      cell.periodic()[edge] = periodic[edge].matches("(?i)t|true|1");
    }
    return cell;
  }
}
