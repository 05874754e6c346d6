package org.shearsweep.job.plan;

import java.util.List;

/**
 * The batches to compute, the longest first, so that no core is left with a long task at the end.
 *
 * @param limits for each of the {@code PackingSpec.limits}, one run that needs it
 * @param preparations for each packing to be prepared after those, one run that uses it
 * @param waves each starts when the one before it has ended. There are several only where stages
 *     branch.
 */
public record Plan(List<Batch> limits, List<Batch> preparations, List<List<Batch>> waves) {
  public List<Batch> batches() {
    return waves.stream().flatMap(List::stream).toList();
  }

  public double seconds() {
    return Batch.totalSeconds(limits)
        + Batch.totalSeconds(preparations)
        + Batch.totalSeconds(batches());
  }
}
