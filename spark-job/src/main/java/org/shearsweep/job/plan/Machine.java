package org.shearsweep.job.plan;

import java.util.Locale;
import org.shearsweep.job.sweep.BadInputException;
import org.shearsweep.job.sweep.Grid;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.Sweep;

/**
 * What the runs will be computed on.
 *
 * @param heapPerCore in bytes
 * @param memorySetting how to raise it
 */
public record Machine(int cores, long heapPerCore, String memorySetting) {
  /** The fraction of the heap that runs may use. The rest is for Spark itself and for garbage. */
  private static final double USABLE = 0.7;

  boolean fits(Run run, int lanes) {
    return Costs.bytes(run, lanes) <= USABLE * heapPerCore;
  }

  /** Refuses a sweep with a run that does not fit even alone. */
  public void checkFits(Sweep sweep) {
    for (Grid grid : sweep.grids()) {
      Run largest = grid.last();
      if (!fits(largest, 1)) {
        throw new BadInputException(
            String.format(
                Locale.ROOT,
                "a run of %s%s needs %.0f MB of heap for each core, and there are %d MB; raise %s",
                largest.grains(largest.grainCount()),
                largest.getInt(Parameter.FRAMES) > 0 ? " with its frames" : "",
                Costs.bytes(largest, 1) / USABLE / (1 << 20),
                heapPerCore >> 20,
                memorySetting));
      }
    }
  }
}
