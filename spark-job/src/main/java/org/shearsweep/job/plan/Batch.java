package org.shearsweep.job.plan;

import java.util.Arrays;
import java.util.List;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.Sweep;

/**
 * Runs that are computed together, dearest first. Many-body runs in a batch share their packing.
 *
 * @param packing its id; 0 if they have none
 * @param seconds what it is expected to take
 */
public record Batch(RunRequest[] requests, long packing, double seconds) {
  public List<Run> runs(Sweep sweep) {
    return Arrays.stream(requests).map(request -> request.run(sweep)).toList();
  }
}
