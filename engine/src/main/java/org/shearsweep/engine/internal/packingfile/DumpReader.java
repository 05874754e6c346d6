package org.shearsweep.engine.internal.packingfile;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.internal.textfile.LineReader;
import org.shearsweep.engine.text.NumberText;

/** Reads one frame of a LAMMPS text dump. */
public final class DumpReader extends TrajectoryReader {
  private static final List<String> AXES = List.of("x", "y", "z");
  private static final Pattern BOUNDARIES =
      Pattern.compile(" ([pfsm]{2}) ([pfsm]{2}) ([pfsm]{2})$");

  private int declared = -1;
  private @Nullable FileBox cell;

  public DumpReader(LineReader lines) {
    super(lines);
  }

  public static boolean recognises(List<String> start) {
    return LineReader.rows(start).limit(1).anyMatch(words -> words[0].equalsIgnoreCase("ITEM:"));
  }

  @Override
  boolean skipFrame() throws IOException {
    // The first header is parsed, since later frames may leave out its box or its count.
    if (cell == null) {
      if (readHeader().isEmpty()) {
        return false;
      }
    } else {
      do {
        if (!skipToItem()) {
          return false;
        }
      } while (!isOfAtoms(LineReader.words(lines.take())));
    }
    skipToItem();
    return true;
  }

  private boolean skipToItem() throws IOException {
    while (lines.skipTo(c -> c == 'I' || c == 'i')) {
      if (lines.startsWith("item:")) {
        return true;
      }
      lines.next();
    }
    return false;
  }

  private static boolean isOfAtoms(String[] item) {
    return item.length > 1 && item[1].equalsIgnoreCase("atoms");
  }

  /** The names of the atoms' columns, unless the file ends first. */
  private Optional<List<String>> readHeader() throws IOException {
    while (skipToItem()) {
      String[] words = LineReader.words(lines.take().toLowerCase(Locale.ROOT));
      String item = String.join(" ", words);
      if (item.equals("item: number of atoms")) {
        declared = lines.grainCount(lines.nextWords("the number of atoms")[0]);
      } else if (item.startsWith("item: box bounds")) {
        cell = readCell(item);
      } else if (isOfAtoms(words)) {
        if (cell == null || declared < 0) {
          throw lines.error("the atoms come before ITEM: NUMBER OF ATOMS and ITEM: BOX BOUNDS");
        }
        return Optional.of(List.of(words).subList(2, words.length));
      }
    }
    return Optional.empty();
  }

  @Override
  PackingBuilder readFrame() throws IOException {
    PackingBuilder grains = readAtoms(readHeader().orElseThrow(), requireNonNull(cell));
    if (lines.skipToWords()
        && !lines.startsWith("item:")
        && !"item:".startsWith(lines.nextWords("more")[0].toLowerCase(Locale.ROOT))) {
      throw lines.error(
          "wrong atom count: the frame has more than the " + declared + " atoms that it declares");
    }
    return grains;
  }

  private FileBox readCell(String item) throws IOException {
    FileBox box = FileBox.unknown();
    Matcher flags = BOUNDARIES.matcher(item);
    boolean flagged = flags.find();
    boolean edges = item.contains("abc origin");
    int count = edges ? 4 : item.contains("xy") ? 3 : 2;
    double[][] rows = {readNumbers(count), readNumbers(count), readZ(count)};
    if (edges && (rows[0][1] != 0 || rows[0][2] != 0 || rows[1][2] != 0)) {
      throw lines.error(FileBox.MISALIGNED + "; write the dump without triclinic/general");
    }
    for (int axis = 0; axis < 3; axis++) {
      box.periodic()[axis] = !flagged || flags.group(axis + 1).equals("pp");
      double[] row = rows[axis];
      if (edges) {
        box.setEdge(axis, row);
        box.origin()[axis] = row[3];
      } else {
        // These are the bounds of the orthogonal box around the tilted one, and then xy, xz or yz.
        double first = count == 3 && axis < 2 ? rows[axis == 0 ? FileBox.XY : FileBox.YZ][2] : 0;
        double second = count == 3 && axis == 0 ? rows[FileBox.XZ][2] : 0;
        box.origin()[axis] = row[0] - Math.min(0, first) - Math.min(0, second);
        box.lengths()[axis] = row[1] - row[0] - Math.abs(first) - Math.abs(second);
        box.tilts()[axis] = count == 3 ? row[2] : 0;
      }
    }
    return box;
  }

  /** The box's bounds along z, which a dump of disks may leave out. */
  private double[] readZ(int count) throws IOException {
    lines.skipEmptyLines();
    String[] words = LineReader.words(String.join("", lines.peek(1)));
    boolean numeric = Stream.of(words).allMatch(word -> NumberText.parse(word).isPresent());
    return numeric && words.length == count ? readNumbers(count) : new double[count];
  }

  private double[] readNumbers(int count) throws IOException {
    String[] words = lines.nextWords("the box");
    if (words.length != count) {
      throw lines.error("this line of the box needs " + count + " numbers");
    }
    return lines.numbers(words, 0, count, "a bound of the box");
  }

  private PackingBuilder readAtoms(List<String> columns, FileBox box) throws IOException {
    // The suffix of the coordinates: u for unwrapped, s for scaled to the box.
    String kind =
        Stream.of("", "u", "s", "su")
            .filter(k -> AXES.stream().filter(axis -> columns.contains(axis + k)).count() > 1)
            // Prefer the kind of coordinates that has both x and y.
            .min(Comparator.comparing(k -> !columns.containsAll(List.of("x" + k, "y" + k))))
            .orElseThrow(() -> lines.error("the dump has no x and y columns"));
    boolean radius = columns.contains("radius");
    int size = columns.indexOf(radius ? "radius" : "diameter");
    if (size < 0) {
      throw lines.error(
          "the dump has no radius or diameter column; add one to the dump custom command");
    }
    int id = columns.indexOf("id");
    boolean scaled = kind.startsWith("s");
    // An axis may be given unwrapped (xu) where the others are wrapped (x), or the reverse.
    String other = scaled ? (kind.equals("s") ? "su" : "s") : (kind.isEmpty() ? "u" : "");
    int[] at =
        AXES.stream()
            .mapToInt(a -> columns.indexOf(a + (columns.contains(a + kind) ? kind : other)))
            .toArray();

    PackingBuilder grains = new PackingBuilder(lines);
    grains.box = box;
    grains.fractional = scaled;
    grains.single.nameColumns(columns);
    while (grains.count() < declared) {
      String[] words =
          lines.nextWords("atom " + (grains.count() + 1) + " of the atom count " + declared);
      if (words[0].equalsIgnoreCase("ITEM:")) {
        throw lines.error(
            "wrong atom count: the frame declares %d atoms, but has %d", declared, grains.count());
      }
      if (words.length != columns.size()) {
        throw lines.error(words.length + " columns, but ITEM: ATOMS names " + columns.size());
      }
      grains.single.check(List.of(words));
      double[] centre = lines.centre(words, at);
      grains.add(
          id < 0 ? grains.count() + 1 : lines.wholeNumber(words[id], "the id"),
          (radius ? 2 : 1) * lines.number(words[size], "the size"),
          centre);
    }
    return grains;
  }
}
