package org.shearsweep.engine.io;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.Packing;

/** Reads one frame of a LAMMPS text dump. */
final class DumpReader {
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
    if (item.matches(".* ([fsm]{2} \\w\\w|\\w\\w [fsm]{2}) \\w\\w")) {
      throw lines.refuse("the box is not periodic in x and y, as a sheared packing must be");
    }
    boolean edges = item.contains("abc origin");
    int count = edges ? 4 : item.contains("xy") ? 3 : 2;
    double[] x = readNumbers(count);
    double[] y = readNumbers(count);
    if (edges) {
      if (x[1] != 0) {
        throw lines.refuse(
            "the box's first edge does not lie along x; write the dump without triclinic/general");
      }
      return new Cell(x[3], y[3], x[0], y[1], y[0]);
    }
    // The bounds of a tilted cell are those of the rectangle around it.
    double tilt = count == 3 ? x[2] : 0;
    return new Cell(
        x[0] - Math.min(0, tilt), y[0], x[1] - x[0] - Math.abs(tilt), y[1] - y[0], tilt);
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
    int zAt = columns.indexOf("z" + kind);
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
      double x = lines.number(words[xAt], "x");
      double y = lines.number(words[yAt], "y");
      if (kind.startsWith("s")) {
        x = box.originX() + x * box.lx() + y * box.tilt();
        y = box.originY() + y * box.ly();
      }
      disks.add(
          id < 0 ? disks.count() + 1 : lines.wholeNumber(words[id], "the id"),
          (radius ? 2 : 1) * lines.number(words[size], "the size"),
          x,
          y,
          zAt < 0 ? 0 : lines.number(words[zAt], "z"));
    }
    return disks;
  }
}
