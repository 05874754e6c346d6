package org.shearsweep.job.plan;

import java.util.Arrays;
import java.util.List;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.Sweep;

/**
 * Runs that are computed together: siblings, the longest first, and then the stages that follow
 * each without branching. Many-body runs in a batch share a packing.
 *
 * @param packing the id of that packing; 0 if they have none
 * @param seconds the estimated time on one core
 */
public record Batch(RunRequest[] requests, long packing, double seconds) {
  /** The id of the siblings' parent; 0 if they have none. */
  public long parent() {
    return requests[0].parent();
  }

  public static double totalSeconds(List<Batch> batches) {
    return batches.stream().mapToDouble(Batch::seconds).sum();
  }

  int siblings() {
    return (int) Arrays.stream(requests).filter(request -> request.parent() == parent()).count();
  }

  public List<Run> runs(Sweep sweep) {
    return Arrays.stream(requests).map(request -> request.run(sweep)).toList();
  }
}
