package org.shearsweep.engine.internal.packingfile;

import static org.shearsweep.engine.text.NumberText.quote;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.shearsweep.engine.internal.textfile.LineReader;
import org.shearsweep.engine.io.PackingFormatException;

/** Reads YADE's text exports, which name their format, and its sphere packs. */
public final class YadeReader {
  private static final String FORMAT = "#format";
  private static final String PERIODIC = "##PERIODIC::";

  private final LineReader lines;
  private final PackingBuilder grains;

  /** Empty for a sphere pack, whose fifth column is the clump. */
  private String format = "";

  /** The names in the comment that follows the format x_y_z_r_attrs, in lower case. */
  private List<String> columns = List.of();

  public YadeReader(LineReader lines) {
    this.lines = lines;
    grains = new PackingBuilder(lines);
  }

  public static boolean hasHeader(List<String> start) {
    return hasBox(start)
        || start.stream().anyMatch(line -> line.strip().matches("#format\\h+\\w*x_y_z_r.*"));
  }

  /** A sphere pack that is not periodic has no header. Its fifth column is the clump, or −1. */
  public static boolean isHeaderlessPack(List<String> start) {
    List<String[]> rows = LineReader.rows(start).toList();
    return !rows.isEmpty()
        && rows.stream().allMatch(words -> words.length == 5 && words[4].matches("-1|\\d+"))
        // In a table of id, x, y, z and r, the first column would be of whole numbers instead.
        && rows.stream().anyMatch(words -> words[4].equals("-1") || !words[0].matches("\\d+"));
  }

  public static boolean hasBox(List<String> start) {
    return start.stream().anyMatch(line -> line.strip().startsWith(PERIODIC));
  }

  public PackingBuilder read() throws IOException {
    while (lines.skipEmptyLines()) {
      boolean periodic = lines.startsWith(PERIODIC);
      boolean named = lines.startsWith(FORMAT);
      String line = lines.take();
      if (periodic) {
        readCell(LineReader.words(line.substring(line.indexOf("::") + 2)));
      } else if (named && grains.count() == 0) {
        format =
            String.join(" ", LineReader.words(line.substring(line.indexOf('#') + FORMAT.length())));
        if (format.endsWith("clumpId")) {
          throw lines.error("these spheres are the members of clumps" + SingleSpheres.ONLY);
        }
        if (!format.matches("x_y_z_r(_matId|_attrs)?|id_x_y_z_r_matId")) {
          throw lines.error(
              "YADE's format %s is not known here; export with x_y_z_r", quote(format));
        }
      } else if (grains.count() == 0 && line.strip().matches("#\\h*x\\h+y\\h+z\\h+r\\h.*")) {
        readColumns(LineReader.words(line.substring(line.indexOf('#') + 1)));
      } else {
        readSphere(LineReader.words(line));
      }
    }
    return grains;
  }

  /** A script may name an attribute by its expression, such as b.clumpId. */
  private void readColumns(String[] names) throws PackingFormatException {
    columns =
        Stream.of(names)
            .map(name -> name.toLowerCase(Locale.ROOT).replaceFirst("^b\\.", ""))
            .toList();
    grains.single.nameColumns(columns);
  }

  private void readCell(String[] sides) throws PackingFormatException {
    if (sides.length != 3) {
      throw lines.error(PERIODIC + " needs the three sides of the cell");
    }
    grains.box = FileBox.unknown();
    System.arraycopy(
        lines.numbers(sides, 0, 3, "a side of the cell"), 0, grains.box.lengths(), 0, 3);
  }

  private void readSphere(String[] words) throws PackingFormatException {
    if (words.length == 0) {
      return;
    }
    int x = format.startsWith("id") ? 1 : 0;
    if (words.length < x + 4) {
      throw lines.error(words.length + " columns, where YADE writes x, y, z and the radius");
    }
    if (format.isEmpty() && words.length > 4 && words[4].matches("\\d+")) {
      throw lines.error("this sphere is part of a clump" + SingleSpheres.ONLY);
    }
    // An attribute that is a vector fills several columns, and then the names do not line up.
    if (words.length == columns.size()) {
      grains.single.check(List.of(words));
    }
    grains.add(
        x == 0 ? grains.count() + 1 : lines.wholeNumber(words[0], "the id"),
        2 * lines.number(words[x + 3], "the radius"),
        lines.centre(words, x, x + 1, x + 2));
    grains.unterminated &= words.length == x + 4;
  }
}
