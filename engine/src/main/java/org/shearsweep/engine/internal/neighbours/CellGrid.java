package org.shearsweep.engine.internal.neighbours;

import java.util.Arrays;
import org.shearsweep.engine.Box;

/**
 * Finds the near pairs of one lane by a cell list, in time linear in the number of grains.
 *
 * <p>The cells are rectangular whatever the tilt; a row of cells reached across the top or the
 * bottom is shifted, as Lees–Edwards boundaries ask. The search runs over images, not nearest
 * copies, so it holds at any tilt and in boxes where two grains touch twice. Disks make a single
 * layer, at z = 0.
 */
final class CellGrid {
  private final LanePositions lanes;
  private final double[][] centres;
  private final int dimension;

  private final double[] diameters;

  /** Grains larger than this search for all their own pairs, so the small need not look far. */
  private final double usualLargest;

  private final boolean hasOutliers;
  private final int columns;
  private final int rows;
  private final int layers;
  private double columnsPerLength;
  private double rowsPerLength;
  private double layersPerLength;

  // Each grain wrapped into the box, and by how many box edges it was moved.
  private final double[] x;
  private final double[] y;
  private final double[] z;
  private final int[] wrapsX;
  private final int[] wrapsY;
  private final int[] wrapsZ;

  private final int[] cellOf;
  private final int[] cellStart;
  private final int[] byCell;

  /** The box of the lane being searched. */
  private Box cell;

  /** The pairs found, in ascending order. */
  long[] keys;

  int count;

  CellGrid(LanePositions lanes) {
    this.lanes = lanes;
    centres = lanes.grains().centres();
    int n = lanes.grains().size();
    Box box = lanes.grains().box();
    cell = box;
    dimension = box.dimension();
    diameters = lanes.grains().diameters();
    usualLargest = lanes.grains().usualLargestDiameter();
    hasOutliers = usualLargest < lanes.grains().largestDiameter();
    double spacing = Math.pow(box.volume() / n, 1.0 / dimension);
    // Narrow cells cost nothing, since adjacent cells of a row are searched in one loop.
    columns = (int) Math.max(1, Math.min(4.0 * n, 3 * box.lx() / spacing));
    rows = (int) Math.max(1, Math.min(n, box.ly() / (1.25 * spacing)));
    layers = (int) Math.max(1, Math.min(n, box.lz() / (1.25 * spacing)));

    x = new double[n];
    y = new double[n];
    z = new double[n];
    wrapsX = new int[n];
    wrapsY = new int[n];
    wrapsZ = new int[n];
    cellOf = new int[n];
    cellStart = new int[columns * rows * layers + 1];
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
    if (hasOutliers) {
      Arrays.sort(keys, 0, count);
    }
  }

  private void sortIntoCells(int lane) {
    double gamma = lanes.gamma(lane);
    cell = lanes.stretchedBox(lane).sheared(gamma);
    columnsPerLength = columns / cell.lx();
    rowsPerLength = rows / cell.ly();
    layersPerLength = dimension == 2 ? 0 : layers / cell.lz();
    Arrays.fill(cellStart, 0);
    for (int i = 0; i < x.length; i++) {
      if (dimension == 3) {
        double unwrappedZ = unsheared(i, 2, lane);
        wrapsZ[i] = floor(unwrappedZ / cell.lz());
        z[i] = unwrappedZ - wrapsZ[i] * cell.lz();
      }
      double unwrappedY = unsheared(i, 1, lane);
      y[i] = unwrappedY - wrapsZ[i] * cell.tiltYz();
      wrapsY[i] = floor(y[i] / cell.ly());
      y[i] -= wrapsY[i] * cell.ly();
      x[i] = unsheared(i, 0, lane) + gamma * unwrappedY;
      x[i] -= wrapsY[i] * cell.tilt() + wrapsZ[i] * cell.tiltXz();
      wrapsX[i] = floor(x[i] / cell.lx());
      x[i] -= wrapsX[i] * cell.lx();
      int row =
          Math.min(layers - 1, (int) (z[i] * layersPerLength)) * rows
              + Math.min(rows - 1, (int) (y[i] * rowsPerLength));
      cellOf[i] = row * columns + Math.min(columns - 1, (int) (x[i] * columnsPerLength));

      cellStart[cellOf[i]]++;
    }
    for (int k = 1; k < cellStart.length; k++) {
      cellStart[k] += cellStart[k - 1];
    }
    for (int i = x.length - 1; i >= 0; i--) {
      byCell[--cellStart[cellOf[i]]] = i;
    }
  }

  private double unsheared(int i, int axis, int lane) {
    return (centres[axis][i] + lanes.displacement(i, axis, lane)) * (1 + lanes.stretch(axis, lane));
  }

  private void searchAround(int i, double skin) {
    double range = (diameters[i] + Math.max(diameters[i], usualLargest)) / 2 + skin;
    int lastLayer = floor((z[i] + range) * layersPerLength);
    for (int layer = floor((z[i] - range) * layersPerLength); layer <= lastLayer; layer++) {
      int copyZ = copy(layer, layers);
      double shiftedY = y[i] - copyZ * cell.tiltYz();
      int lastRow = floor((shiftedY + range) * rowsPerLength);
      for (int row = floor((shiftedY - range) * rowsPerLength); row <= lastRow; row++) {
        int copyY = copy(row, rows);
        int rowStart = ((layer - copyZ * layers) * rows + row - copyY * rows) * columns;
        searchRow(i, rowStart, copyY, copyZ, range, skin);
      }
    }
  }

  private void searchRow(int i, int rowStart, int copyY, int copyZ, double range, double skin) {
    double shiftedX = x[i] - copyY * cell.tilt() - copyZ * cell.tiltXz();
    double seenFromY = y[i] - copyY * cell.ly() - copyZ * cell.tiltYz();
    double seenFromZ = z[i] - copyZ * cell.lz();
    int column = floor((shiftedX - range) * columnsPerLength);
    int lastColumn = floor((shiftedX + range) * columnsPerLength);
    while (column <= lastColumn) {
      int copyX = copy(column, columns);
      int offset = rowStart - copyX * columns;
      int end = Math.min(lastColumn + 1, (copyX + 1) * columns);
      double seenFromX = shiftedX - copyX * cell.lx();
      for (int k = cellStart[offset + column], to = cellStart[offset + end]; k < to; k++) {
        int j = byCell[k];
        if (isFoundBy(i, j)
            && isNear(i, j, seenFromX - x[j], seenFromY - y[j], seenFromZ - z[j], skin)) {
          int sign = i < j ? 1 : -1;
          insert(
              PairKey.of(
                  Math.min(i, j),
                  Math.max(i, j),
                  sign * (wrapsX[i] - wrapsX[j] + copyX),
                  sign * (wrapsY[i] - wrapsY[j] + copyY),
                  sign * (wrapsZ[i] - wrapsZ[j] + copyZ),
                  dimension));
        }
      }
      column = end;
    }
  }

  /** Whether the pair is i's to find, and not j's. */
  private boolean isFoundBy(int i, int j) {
    return hasOutliers
            && diameters[i] != diameters[j]
            && Math.max(diameters[i], diameters[j]) > usualLargest
        ? diameters[i] > diameters[j]
        : j > i;
  }

  private boolean isNear(int i, int j, double rx, double ry, double rz, double skin) {
    double range = (diameters[i] + diameters[j]) / 2 + skin;
    return rx * rx + ry * ry + rz * rz < range * range;
  }

  private void insert(long key) {
    if (count == keys.length) {
      keys = Arrays.copyOf(keys, 2 * count);
    }
    int at = count++;
    for (; !hasOutliers && at > 0 && keys[at - 1] > key; at--) {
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
