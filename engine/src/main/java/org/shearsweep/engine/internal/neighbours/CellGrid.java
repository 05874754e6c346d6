package org.shearsweep.engine.internal.neighbours;

import java.util.Arrays;
import org.shearsweep.engine.Box;

/**
 * Finds the near pairs of one lane, in time linear in the number of disks.
 *
 * <p>The cells are upright whatever the tilt; a row of cells reached across the top or the bottom
 * is shifted, as Lees–Edwards boundaries ask. The search runs over images, not nearest copies, so
 * it holds at any tilt and in boxes where two disks touch twice.
 */
final class CellGrid {
  private final Displacements lanes;
  private final double[][] centres;
  private final Box box;
  private final double[] diameters;
  private final double largestDiameter;
  private final int columns;
  private final int rows;
  private final double columnsPerLength;
  private final double rowsPerLength;

  // Each disk brought into the box, and how many box edges that took.
  private final double[] x;
  private final double[] y;
  private final int[] wrapsX;
  private final int[] wrapsY;

  private final int[] cellOf;
  private final int[] cellStart;
  private final int[] byCell;
  private double tilt;

  /** The pairs found, in ascending order. */
  long[] keys;

  int count;

  CellGrid(Displacements lanes) {
    this.lanes = lanes;
    centres = lanes.grains().centres();
    int n = lanes.grains().size();
    box = lanes.grains().box();
    diameters = lanes.grains().diameters();
    largestDiameter = lanes.grains().largestDiameter();
    double spacing = Math.sqrt(box.area() / n);
    // Narrow cells cost nothing, since a row's cells are searched as one stretch.
    columns = (int) Math.max(1, Math.min(4.0 * n, 3 * box.lx() / spacing));
    rows = (int) Math.max(1, Math.min(n, box.ly() / (1.25 * spacing)));
    columnsPerLength = columns / box.lx();
    rowsPerLength = rows / box.ly();
    x = new double[n];
    y = new double[n];
    wrapsX = new int[n];
    wrapsY = new int[n];
    cellOf = new int[n];
    cellStart = new int[columns * rows + 1];
    byCell = new int[n];
    keys = new long[4 * n];
  }

  /** Finds every pair whose gap is less than {@code skin}. */
  void search(int lane, double skin) {
    sortIntoCells(lane);
    count = 0;
    for (int i = 0; i < x.length; i++) {
      searchAround(i, skin);
    }
  }

  private void sortIntoCells(int lane) {
    double gamma = lanes.gamma(lane);
    tilt = box.tilt() + gamma * box.ly();
    Arrays.fill(cellStart, 0);
    for (int i = 0; i < x.length; i++) {
      double freeY = centres[1][i] + lanes.moved(i, 1, lane);
      wrapsY[i] = floor(freeY / box.ly());
      y[i] = freeY - wrapsY[i] * box.ly();
      double freeX = centres[0][i] + lanes.moved(i, 0, lane) + gamma * freeY - wrapsY[i] * tilt;
      wrapsX[i] = floor(freeX / box.lx());
      x[i] = freeX - wrapsX[i] * box.lx();
      int row = Math.min(rows - 1, (int) (y[i] * rowsPerLength));
      cellOf[i] = row * columns + Math.min(columns - 1, (int) (x[i] * columnsPerLength));
      cellStart[cellOf[i]]++;
    }
    for (int cell = 1; cell < cellStart.length; cell++) {
      cellStart[cell] += cellStart[cell - 1];
    }
    for (int i = x.length - 1; i >= 0; i--) {
      byCell[--cellStart[cellOf[i]]] = i;
    }
  }

  private void searchAround(int i, double skin) {
    double range = (diameters[i] + largestDiameter) / 2 + skin;
    int lastRow = floor((y[i] + range) * rowsPerLength);
    for (int row = floor((y[i] - range) * rowsPerLength); row <= lastRow; row++) {
      int copyY = copy(row, rows);
      int rowStart = (row - copyY * rows) * columns;
      double shiftedX = x[i] - copyY * tilt;
      int column = floor((shiftedX - range) * columnsPerLength);
      int lastColumn = floor((shiftedX + range) * columnsPerLength);
      while (column <= lastColumn) {
        int copyX = copy(column, columns);
        int offset = rowStart - copyX * columns;
        int end = Math.min(lastColumn + 1, (copyX + 1) * columns);
        searchStretch(i, cellStart[offset + column], cellStart[offset + end], copyX, copyY, skin);
        column = end;
      }
    }
  }

  private void searchStretch(int i, int from, int to, int copyX, int copyY, double skin) {
    double seenFromX = x[i] - copyY * tilt - copyX * box.lx();
    double seenFromY = y[i] - copyY * box.ly();
    for (int k = from; k < to; k++) {
      int j = byCell[k];
      if (j > i) {
        double rx = seenFromX - x[j];
        double ry = seenFromY - y[j];
        double range = (diameters[i] + diameters[j]) / 2 + skin;
        if (rx * rx + ry * ry < range * range) {
          insert(PairKey.of(i, j, wrapsX[i] - wrapsX[j] + copyX, wrapsY[i] - wrapsY[j] + copyY));
        }
      }
    }
  }

  private void insert(long key) {
    if (count == keys.length) {
      keys = Arrays.copyOf(keys, 2 * count);
    }
    int at = count++;
    for (; at > 0 && keys[at - 1] > key; at--) {
      keys[at] = keys[at - 1];
    }
    keys[at] = key;
  }

  /** Which periodic copy a cell index lies in; the usual case spares a division. */
  private static int copy(int index, int cells) {
    return index >= 0 && index < cells ? 0 : Math.floorDiv(index, cells);
  }

  private static int floor(double value) {
    return (int) Math.floor(value);
  }
}
