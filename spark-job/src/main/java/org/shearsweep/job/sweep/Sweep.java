package org.shearsweep.job.sweep;

import java.util.Arrays;
import java.util.List;

/**
 * The runs of a sweep file, numbered consecutively through its grids, which may overlap.
 *
 * @param starts the number of each grid's first run, and then the total number of runs
 */
public record Sweep(Grid[] grids, int[] starts) {
  public static Sweep of(List<Grid> grids) {
    int[] starts = new int[grids.size() + 1];
    for (int k = 0; k < grids.size(); k++) {
      starts[k + 1] = starts[k] + grids.get(k).size();
    }
    return new Sweep(grids.toArray(Grid[]::new), starts);
  }

  public int size() {
    return starts[grids.length];
  }

  /** Whether any run is a simulation, and not just the closed-form theory. */
  public boolean simulates() {
    return Arrays.stream(grids).anyMatch(grid -> grid.run(0).system() != GrainSystem.THEORY);
  }

  public Run run(int index) {
    int found = Arrays.binarySearch(starts, index);
    int grid = found >= 0 ? found : -found - 2;
    return grids[grid].run(index - starts[grid]);
  }
}
