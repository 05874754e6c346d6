package org.shearsweep.engine.internal.packingfile;

import static org.shearsweep.engine.text.NumberText.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.OptionalInt;
import java.util.TreeSet;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.internal.textfile.Cells;
import org.shearsweep.engine.internal.textfile.LineReader;
import org.shearsweep.engine.io.PackingFormatException;

/**
 * Selects the rows of one frame of a table, in a single pass. Frames count from 0 in the order of
 * their column's values. The rows may be sorted by frame, or by grain and then frame, as tracking
 * programs leave them.
 */
final class CsvFrameSelector {
  private final LineReader lines;
  private final OptionalInt wanted;

  /** The lowest frame values so far. For frame n there are up to n + 1, and it is the last. */
  private final NavigableSet<Double> lowest = new TreeSet<>();

  private final List<LineReader.SavedLine> rows = new ArrayList<>();
  private double chosen = Double.NaN;
  private double present = Double.NaN;
  private String presentCell = "";
  private String chosenCell = "";
  private boolean severalFrames;
  private int rowsBefore;
  private long count;

  CsvFrameSelector(LineReader lines, OptionalInt wanted) {
    this.lines = lines;
    this.wanted = wanted;
  }

  /**
   * Takes the next row, with its cell in the frame column. An empty cell continues the frame above,
   * because that is how spreadsheets save merged cells.
   */
  void offer(String row, String cell) throws PackingFormatException {
    // The file was cut inside this cell, so its number cannot be trusted.
    if (lines.isUnterminated() && row.strip().equals(cell.strip())) {
      return;
    }
    if (!cell.equals(presentCell) && !cell.isBlank()) {
      startFrame(cell);
    }
    if (present == chosen) {
      if (rows.size() == Packing.MOST_DISKS) {
        throw lines.tooMany();
      }
      rows.add(lines.save(row));
    }
  }

  private void startFrame(String cell) throws PackingFormatException {
    String notANumber = "the frame is %s, which is not a number";
    double value = Cells.number(cell).orElseThrow(() -> lines.error(notANumber, quote(cell)));
    severalFrames |= !presentCell.isEmpty() && value != present;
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
        throw lines.error("the frames are not in order; sort the table by them");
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

  /**
   * The chosen rows, after all have been offered. Notes in {@code grains} which frame they are, by
   * the name of the frame column, and whether it looks cut short.
   */
  List<LineReader.SavedLine> rows(PackingBuilder grains, String column)
      throws PackingFormatException {
    TrajectoryReader.checkFrameExists(wanted, lowest.size());
    if (severalFrames) {
      String which = wanted.isPresent() ? "frame " + wanted.getAsInt() : "the last frame";
      grains.frame = which + ", whose " + column + " is " + quote(chosenCell);
    }
    if (wanted.isEmpty() && rows.size() == 1 && rowsBefore > 1) {
      throw new PackingFormatException(
          "the last frame has a single grain, so the file may be cut short");
    }
    if (wanted.isEmpty() && rows.size() < rowsBefore) {
      grains.doubts.add(
          "its last frame has %s grains, and the one before %s, so it may be cut short; packing_frame picks another"
              .formatted(rows.size(), rowsBefore));
    }
    return rows;
  }
}
