package org.shearsweep.engine.io;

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
import org.shearsweep.engine.text.NumberText;

/** Reads one frame of a LAMMPS text dump. */
final class DumpReader extends Trajectory {
  private static final Pattern BOUNDARIES =
      Pattern.compile(" ([pfsm]{2}) ([pfsm]{2}) ([pfsm]{2})$");

  private int declared = -1;
  private @Nullable Cell cell;

  DumpReader(Lines lines) {
    super(lines);
  }

  static boolean recognises(List<String> start) {
    return start.stream()
        .map(Lines::words)
        .filter(words -> words.length > 0)
        .limit(1)
        .anyMatch(words -> words[0].equalsIgnoreCase("ITEM:"));
  }

  @Override
  boolean skipFrame() throws IOException {
    // The first header is read, since it stands for what later ones leave out.
    if (cell == null) {
      if (readHeader().isEmpty()) {
        return false;
      }
    } else {
      do {
        if (!skipToItem()) {
          return false;
        }
      } while (!isOfAtoms(Lines.words(requireNonNull(lines.next()))));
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
      String[] words = Lines.words(requireNonNull(lines.next()).toLowerCase(Locale.ROOT));
      String item = String.join(" ", words);
      if (item.equals("item: number of atoms")) {
        declared = lines.diskCount(lines.nextWords("the number of atoms")[0]);
      } else if (item.startsWith("item: box bounds")) {
        cell = readCell(item);
      } else if (isOfAtoms(words)) {
        if (cell == null || declared < 0) {
          throw lines.refuse("the atoms come before ITEM: NUMBER OF ATOMS and ITEM: BOX BOUNDS");
        }
        return Optional.of(List.of(words).subList(2, words.length));
      }
    }
    return Optional.empty();
  }

  @Override
  Disks readFrame() throws IOException {
    Disks disks = readAtoms(readHeader().orElseThrow(), requireNonNull(cell));
    if (lines.skipToWords()
        && !lines.startsWith("item:")
        && !"item:".startsWith(lines.nextWords("more")[0].toLowerCase(Locale.ROOT))) {
      throw lines.refuse(
          "wrong atom count: the frame has more than the " + declared + " atoms that it declares");
    }
    return disks;
  }

  private Cell readCell(String item) throws IOException {
    Cell box = Cell.unknown();
    Matcher flags = BOUNDARIES.matcher(item);
    if (flags.find()) {
      for (int axis = 0; axis < 3; axis++) {
        box.periodic()[axis] = flags.group(axis + 1).equals("pp");
      }
    }
    boolean edges = item.contains("abc origin");
    int count = edges ? 4 : item.contains("xy") ? 3 : 2;
    double[][] rows = {readNumbers(count), readNumbers(count), readZ(count)};
    if (edges && (rows[0][1] != 0 || rows[0][2] != 0 || rows[1][2] != 0)) {
      throw lines.refuse(Cell.ASKEW + "; write the dump without triclinic/general");
    }
    double[] tilts = box.tilts();
    tilts[Cell.XY] = edges ? rows[1][0] : count == 3 ? rows[0][2] : 0;
    tilts[Cell.XZ] = edges ? rows[2][0] : count == 3 ? rows[1][2] : 0;
    tilts[Cell.YZ] = edges ? rows[2][1] : count == 3 ? rows[2][2] : 0;
    for (int axis = 0; axis < 3; axis++) {
      // The bounds of a tilted cell are those of the upright one around it.
      double[] leans =
          axis == 0
              ? new double[] {tilts[Cell.XY], tilts[Cell.XZ]}
              : new double[] {axis == 1 ? tilts[Cell.YZ] : 0, 0};
      double[] row = rows[axis];
      box.origin()[axis] = edges ? row[3] : row[0] - Math.min(0, leans[0]) - Math.min(0, leans[1]);
      box.lengths()[axis] =
          edges ? row[axis] : row[1] - row[0] - Math.abs(leans[0]) - Math.abs(leans[1]);
    }
    return box;
  }

  /** A dump of disks may leave this line out. */
  private double[] readZ(int count) throws IOException {
    lines.skipTo(c -> c != '\n');
    String[] words = Lines.words(String.join("", lines.peek(1)));
    return words.length == count
            && Stream.of(words).allMatch(word -> NumberText.parse(word).isPresent())
        ? readNumbers(count)
        : new double[count];
  }

  private double[] readNumbers(int count) throws IOException {
    String[] words = lines.nextWords("the box");
    if (words.length != count) {
      throw lines.refuse("this line of the box needs " + count + " numbers");
    }
    double[] numbers = new double[count];
    for (int k = 0; k < count; k++) {
      numbers[k] = lines.number(words[k], "a bound of the box");
    }
    return numbers;
  }

  private Disks readAtoms(List<String> columns, Cell box) throws IOException {
    String kind =
        Stream.of("", "u", "s", "su")
            .filter(
                k ->
                    Stream.of("x", "y", "z").filter(axis -> columns.contains(axis + k)).count() > 1)
            // One that has x and y comes first.
            .min(Comparator.comparing(k -> !columns.containsAll(List.of("x" + k, "y" + k))))
            .orElseThrow(() -> lines.refuse("the dump has no x and y columns"));
    boolean radius = columns.contains("radius");
    int size = columns.indexOf(radius ? "radius" : "diameter");
    if (size < 0) {
      throw lines.refuse(
          "the dump has no radius or diameter column; add one to the dump custom command");
    }
    int id = columns.indexOf("id");
    boolean scaled = kind.startsWith("s");
    // Wrapped or not makes no difference.
    String other = scaled ? (kind.equals("s") ? "su" : "s") : (kind.isEmpty() ? "u" : "");
    int[] at =
        Stream.of("x", "y", "z")
            .mapToInt(
                axis -> columns.indexOf(axis + (columns.contains(axis + kind) ? kind : other)))
            .toArray();

    Disks disks = new Disks(lines);
    disks.cell = box;
    disks.inShares = scaled;
    while (disks.count() < declared) {
      String[] words =
          lines.nextWords("atom " + (disks.count() + 1) + " of the atom count " + declared);
      if (words[0].equalsIgnoreCase("ITEM:")) {
        throw lines.refuse(
            "wrong atom count: the frame declares "
                + declared
                + " atoms, but has "
                + disks.count());
      }
      if (words.length != columns.size()) {
        throw lines.refuse(words.length + " columns, but ITEM: ATOMS names " + columns.size());
      }
      double[] centre = lines.centre(words, at);
      disks.add(
          id < 0 ? disks.count() + 1 : lines.wholeNumber(words[id], "the id"),
          (radius ? 2 : 1) * lines.number(words[size], "the size"),
          centre);
    }

    return disks;
  }
}
