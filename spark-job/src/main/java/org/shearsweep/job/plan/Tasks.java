package org.shearsweep.job.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Groups batches into Spark tasks, by guided self-scheduling. Each task writes a file, so the first
 * tasks are long. The last are short, so that the cores finish together even if the estimated costs
 * are wrong.
 */
public record Tasks(double leastSeconds, int cores) {
  private static final double LEAST_SECONDS = 0.5;

  /** Below the usual time between checkpoints, so that few are written. */
  private static final double MOST_SECONDS = 120;

  /** The shortest tasks are this share of a core's work. */
  private static final double SHORTEST_TASK_FRACTION = 0.1;

  public static Tasks of(Plan plan, int cores) {
    return new Tasks(
        Math.max(
            LEAST_SECONDS, Math.min(MOST_SECONDS, SHORTEST_TASK_FRACTION * plan.seconds() / cores)),
        cores);
  }

  /** The tasks, the longest first. The batches must come in that order too. */
  public List<List<Batch>> group(List<Batch> batches) {
    double left = Batch.totalSeconds(batches);
    double least = Math.min(leastSeconds, left / cores);
    List<List<Batch>> tasks = new ArrayList<>();
    List<Batch> cheap = new ArrayList<>();
    for (Batch batch : batches) {
      if (batch.seconds() >= least) {
        tasks.add(List.of(batch));
        left -= batch.seconds();
      } else {
        cheap.add(batch);
      }
    }
    // The store finds a packing by each file's range of ids, so sorting keeps those ranges narrow.
    // Ids are hashes, so it also shuffles the batches, which averages out errors in their costs.
    cheap.sort(Comparator.comparingLong(Batch::packing));
    for (int from = 0, to = 0; from < cheap.size(); from = to) {
      double wanted = Math.max(least, Math.min(MOST_SECONDS, left / (2 * cores)));
      for (double end = left - wanted; to < cheap.size() && (to == from || left > end); to++) {
        left -= cheap.get(to).seconds();
      }
      tasks.add(cheap.subList(from, to));
    }
    tasks.sort(Comparator.comparingDouble(task -> -Batch.totalSeconds(task)));
    return tasks;
  }
}
