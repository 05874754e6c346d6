package org.shearsweep.job.plan;

import java.util.List;
import java.util.stream.Stream;

/**
 * The batches to compute, the longest first, so that no core is left with a long task at the end.
 *
 * @param preparations for each packing to be prepared, one run that uses it
 */
public record Plan(List<Batch> preparations, List<Batch> batches) {
  public double seconds() {
    return Stream.concat(preparations.stream(), batches.stream()).mapToDouble(Batch::seconds).sum();
  }
}
