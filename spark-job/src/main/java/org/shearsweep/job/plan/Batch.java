package org.shearsweep.job.plan;

import java.util.Arrays;
import java.util.List;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.Sweep;

/**
 * One task's runs, dearest first. Many-body runs in a batch share their packing.
 *
 * @param seconds what it is expected to take
 */
public record Batch(Order[] orders, double seconds) {
  public List<Run> runs(Sweep sweep) {
    return Arrays.stream(orders).map(order -> order.run(sweep)).toList();
  }
}
