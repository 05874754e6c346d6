package org.shearsweep.job.plan;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.Sweep;

/**
 * What a whole sweep is expected to take, from the command to the report.
 *
 * @param runsExact false if {@code gamma0: auto} will choose the runs
 * @param seconds on one core, if runs stop when they usually do
 * @param secondsForAllCycles the same if no run stops early
 * @param secondsOfLongestRun alone on one core, with its earlier stages
 * @param secondsOfLongestPreparation likewise; a run waits for its packing
 */
public record CostEstimate(
    int runs,
    boolean runsExact,
    int packings,
    double seconds,
    double secondsForAllCycles,
    double secondsOfLongestRun,
    double secondsOfLongestPreparation,
    Resources resources) {
  /** Starting Java and Spark, compiling the kernels, and writing small tables. */
  private static final double SECONDS_TO_START = 16;

  /** Storing a run, and writing its rows. */
  private static final double SECONDS_FOR_A_RUN = 1e-3;

  public static CostEstimate of(Sweep written, Speeds speeds, Machine machine) {
    AdaptiveSweep rounds = new AdaptiveSweep(written);
    Sweep sweep = rounds.likely();
    Collection<RunRequest> requests = RunRequest.allOf(sweep).values();
    Costs usual = Costs.usual(speeds);
    Plan plan = new Planner(sweep, usual, machine).plan(requests);
    Plan allCycles = new Planner(sweep, new Costs(speeds, false), machine).plan(requests);
    double rest =
        SECONDS_TO_START + SECONDS_FOR_A_RUN * requests.size() + plateaus(sweep, requests, usual);
    return new CostEstimate(
        (int) requests.stream().filter(RunRequest::hasResults).count(),
        rounds.isFixed(),
        plan.preparations().size(),
        rest + plan.seconds(),
        rest + Math.max(plan.seconds(), allCycles.seconds()),
        LongestRun.seconds(sweep, requests, speeds),
        plan.preparations().stream().mapToDouble(Batch::seconds).max().orElse(0),
        Resources.of(sweep, requests, plan, machine));
  }

  /** Each packing has them once, for all the runs that share it. */
  private static double plateaus(Sweep sweep, Collection<RunRequest> requests, Costs costs) {
    Map<Long, Double> seconds = new HashMap<>();
    for (RunRequest request : requests) {
      Run run = request.run(sweep);
      if (run.system().isManyBody()) {
        seconds.computeIfAbsent(new PackingSpec(run).linearId(), id -> costs.plateaus(run));
      }
    }
    return seconds.values().stream().mapToDouble(each -> each).sum();
  }
}
