package org.shearsweep.engine.io;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.text.NumberText;

/** Reads one frame of a LAMMPS text dump. */
final class DumpReader {
  private static final Pattern BOUNDARIES =
      Pattern.compile(" ([pfsm]{2}) ([pfsm]{2}) ([pfsm]{2})$");

  private final Lines lines;
  private int declared = -1;
  private @Nullable Cell cell;

  DumpReader(Lines lines) {
    this.lines = lines;
  }

  static boolean recognises(List<String> start) {
    return start.stream()
        .map(Lines::words)
        .filter(words -> words.length > 0)
        .limit(1)
        .anyMatch(words -> words[0].equalsIgnoreCase("ITEM:"));
  }

  /** The frame of that index, counted from 0, or else the last. */
  Packing read(OptionalInt frame) throws IOException {
    Disks disks = null;
    Cell cellOfDisks = null;
    int frames = 0;
    boolean afterAtoms = false;
    for (String line = lines.next(); line != null; line = lines.next()) {
      String[] words = Lines.words(line.toLowerCase(Locale.ROOT));
      String item = String.join(" ", words);
      if (afterAtoms && words.length > 0 && !item.startsWith("item:")) {
        throw lines.refuse(
            "wrong atom count: the frame has more than the "
                + declared
                + " atoms that it declares");
      }
      afterAtoms &= words.length == 0;
      if (item.equals("item: number of atoms")) {
        declared = lines.diskCount(lines.nextWords("the number of atoms")[0]);
      } else if (item.startsWith("item: box bounds")) {
        cell = readCell(item);
      } else if (item.startsWith("item: atoms")) {
        if (cell == null || declared < 0) {
          throw lines.refuse("the atoms come before ITEM: NUMBER OF ATOMS and ITEM: BOX BOUNDS");
        }
        if (frame.isEmpty() || frame.getAsInt() == frames) {
          disks = readAtoms(List.of(words).subList(2, words.length), cell);
          cellOfDisks = cell;
          afterAtoms = true;
        } else if (disks != null) {
          break;
        }
        frames++;
      }
    }
    if (disks == null || cellOfDisks == null) {
      throw new PackingFormatException(
          frames == 0
              ? "the dump has no ITEM: ATOMS"
              : "the dump has only " + frames + " frames, counted from 0; lower packing_frame");
    }
    return disks.toPacking(cellOfDisks);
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
      throw lines.refuse(
          "the box's first edge does not lie along x, or its second in the xy plane; write the dump without triclinic/general");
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
    while (lines.upcoming().isBlank() && lines.next() != null) {
      // Blank lines may stand anywhere.
    }
    String[] words = Lines.words(lines.upcoming());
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
            .filter(k -> columns.containsAll(List.of("x" + k, "y" + k)))
            .findFirst()
            .orElseThrow(() -> lines.refuse("the dump has no x and y columns"));
    boolean radius = columns.contains("radius");
    int size = columns.indexOf(radius ? "radius" : "diameter");
    if (size < 0) {
      throw lines.refuse(
          "the dump has no radius or diameter column; add one to the dump custom command");
    }
    int id = columns.indexOf("id");
    int xAt = columns.indexOf("x" + kind);
    int yAt = columns.indexOf("y" + kind);
    // Wrapped or not makes no difference.
    int zAt =
        kind.startsWith("s")
            ? Math.max(columns.indexOf("zs"), columns.indexOf("zsu"))
            : Math.max(columns.indexOf("z"), columns.indexOf("zu"));

    Disks disks = new Disks(lines);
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
      double[] centre = {
        lines.number(words[xAt], "x"),
        lines.number(words[yAt], "y"),
        zAt < 0 ? 0 : lines.number(words[zAt], "z")
      };

      disks.add(
          id < 0 ? disks.count() + 1 : lines.wholeNumber(words[id], "the id"),
          (radius ? 2 : 1) * lines.number(words[size], "the size"),
          kind.startsWith("s") ? box.position(centre) : centre);
    }
    return disks;
  }
}
