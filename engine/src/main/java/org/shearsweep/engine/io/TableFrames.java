package org.shearsweep.engine.io;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeSet;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.text.NumberText;

/**
 * Keeps the rows of one frame of a table. Frames count from 0 in the order of their column's
 * values. The rows may be sorted by frame, or by grain and then frame, as tracking programs leave
 * them.
 */
final class TableFrames {
  private final Lines lines;
  private final OptionalInt wanted;

  /** The lowest values so far, up to the one that is wanted. */
  private final NavigableSet<Double> lowest = new TreeSet<>();

  private final List<Lines.Kept> rows = new ArrayList<>();
  private double chosen = Double.NaN;
  private double present = Double.NaN;
  private String presentCell = "";
  private String chosenCell = "";
  private boolean several;
  private int rowsBefore;
  private long count;

  TableFrames(Lines lines, OptionalInt wanted) {
    this.lines = lines;
    this.wanted = wanted;
  }

  static OptionalDouble value(String cell) {
    return NumberText.parse(cell.strip().replace(',', '.'));
  }

  /** An empty cell goes on with the frame above, as merged cells are saved. */
  void offer(String row, String cell) throws PackingFormatException {
    // A cut may have shortened the frame's own number.
    if (lines.isUnended() && row.strip().equals(cell.strip())) {
      return;
    }
    if (!cell.equals(presentCell) && !cell.isBlank()) {
      enter(cell);
    }
    if (present == chosen) {
      if (rows.size() == Packing.MOST_DISKS) {
        throw lines.tooMany();
      }
      rows.add(lines.keep(row));
    }
  }

  private void enter(String cell) throws PackingFormatException {
    double value =
        value(cell)
            .orElseThrow(
                () ->
                    lines.refuse(
                        "the frame is " + NumberText.quote(cell) + ", which is not a number"));
    several |= !presentCell.isEmpty() && value != present;
    present = value;
    presentCell = cell;
    lines.startFrame();
    double now = value < chosen ? chosen : value;
    if (wanted.isPresent()) {
      lowest.add(value);
      if (lowest.size() - 1 > wanted.getAsInt()) {
        lowest.pollLast();
      }
      now = lowest.last();
    }
    if (now != chosen) {
      if (now != value) {
        throw lines.refuse("the frames are not in order; sort the table by them");
      }
      chosen = now;
      chosenCell = cell.strip();
      rowsBefore = rows.size();
      count++;
      rows.clear();
    }
  }

  /** How many frames there are, up to the one that is kept. */
  long count() {
    return count;
  }

  /** Once all have been offered. The column's name is for telling the user what was taken. */
  List<Lines.Kept> rows(Disks disks, String column) throws PackingFormatException {
    Trajectory.checkHas(wanted, lowest.size());
    if (several) {
      disks.frame =
          (wanted.isPresent() ? "frame " + wanted.getAsInt() : "the last frame")
              + ", whose "
              + column
              + " is "
              + NumberText.quote(chosenCell);
    }
    if (wanted.isEmpty() && rows.size() == 1 && rowsBefore > 1) {
      throw new PackingFormatException(
          "the last frame has a single grain, so the file may be cut short");
    }
    if (wanted.isEmpty() && rows.size() < rowsBefore) {
      disks.doubts.add(
          "its last frame has "
              + rows.size()
              + " grains, and the one before "
              + rowsBefore
              + ", so it may be cut short; packing_frame picks another");
    }
    return rows;
  }
}
