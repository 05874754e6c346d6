package org.shearsweep.job.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Deals batches into Spark's tasks. Each task costs a file, so the first are long; the last are
 * short, so that the cores end together although the costs are only guessed.
 */
public record Tasks(double leastSeconds, int cores) {
  private static final double LEAST_SECONDS = 0.5;

  /** Below the usual time between checkpoints, so that few are written. */
  private static final double MOST_SECONDS = 120;

  /** The shortest tasks are this share of a core's work. */
  private static final double FINEST = 0.1;

  public static Tasks of(Plan plan, int cores) {
    return new Tasks(
        Math.max(LEAST_SECONDS, Math.min(MOST_SECONDS, FINEST * plan.seconds() / cores)), cores);
  }

  /** Dearest first, as {@code batches} are. */
  public List<List<Batch>> group(List<Batch> batches) {
    double left = batches.stream().mapToDouble(Batch::seconds).sum();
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
    // The store finds a packing by the range of ids in a file. This also mixes the guesses' errors.
    cheap.sort(Comparator.comparingLong(Batch::packing));
    for (int from = 0, to = 0; from < cheap.size(); from = to) {
      double wanted = Math.max(least, Math.min(MOST_SECONDS, left / (2 * cores)));
      for (double end = left - wanted; to < cheap.size() && (to == from || left > end); to++) {
        left -= cheap.get(to).seconds();
      }
      tasks.add(cheap.subList(from, to));
    }
    tasks.sort(
        Comparator.comparingDouble(task -> -task.stream().mapToDouble(Batch::seconds).sum()));
    return tasks;
  }
}
