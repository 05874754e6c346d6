package org.shearsweep.job.plan;

import java.util.Arrays;
import java.util.List;
import org.shearsweep.job.sweep.PackingSpec;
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

  /** Its first run, or the limit of that run's density, whichever has its packing. */
  public Run runOfItsPacking(Sweep sweep) {
    Run first = requests[0].run(sweep);
    return new PackingSpec(first)
        .limits().stream()
            .filter(limit -> new PackingSpec(limit).id() == packing)
            .findAny()
            .orElse(first);
  }

  public List<Run> runs(Sweep sweep) {
    return Arrays.stream(requests).map(request -> request.run(sweep)).toList();
  }
}
