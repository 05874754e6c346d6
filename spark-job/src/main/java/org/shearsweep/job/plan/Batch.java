package org.shearsweep.job.plan;

import java.util.Arrays;
import java.util.List;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.Sweep;

/**
 * Runs that are computed together, the longest first. Many-body runs in a batch share a packing.
 *
 * @param packing the id of that packing; 0 if they have none
 * @param seconds the estimated time on one core
 */
public record Batch(RunRequest[] requests, long packing, double seconds) {
  public List<Run> runs(Sweep sweep) {
    return Arrays.stream(requests).map(request -> request.run(sweep)).toList();
  }
}
