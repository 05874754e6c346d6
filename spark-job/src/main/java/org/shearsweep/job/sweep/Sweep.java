package org.shearsweep.job.sweep;

import java.util.Arrays;

/** The runs of a sweep file, numbered through its grids. A run may stand in more than one. */
public record Sweep(Grid[] grids) {
  public int size() {
    return Arrays.stream(grids).mapToInt(Grid::size).sum();
  }

  public Run run(int index) {
    int rest = index;
    for (Grid grid : grids) {
      if (rest < grid.size()) {
        return grid.run(rest);
      }
      rest -= grid.size();
    }
    throw new IndexOutOfBoundsException(index);
  }
}
