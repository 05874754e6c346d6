package org.shearsweep.job.plan;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.shearsweep.job.sweep.Output;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.Sweep;

/**
 * A run to be computed.
 *
 * @param index its position in the sweep
 * @param ofPreshear whether it is not the run at that position, but that run's preshear
 * @param parent its parent's id; 0 if it has none
 * @param output the most that any grid requires of it, and at least what is already stored
 */
public record RunRequest(int index, boolean ofPreshear, int stage, long parent, Output output) {
  public Run run(Sweep sweep) {
    Run run = ofPreshear ? sweep.run(index).parent() : sweep.run(index);
    return output.and(Output.of(run)).askedOf(run);
  }

  /** Each distinct run of the sweep once, by id, in the sweep's order and after its parent. */
  public static Map<Long, RunRequest> allOf(Sweep sweep) {
    Map<Long, RunRequest> requests = new LinkedHashMap<>();
    Map<Output, Output> shared = new HashMap<>();
    for (int index = 0, size = sweep.size(); index < size; index++) {
      Run run = sweep.run(index);
      long parent = run.parentId();
      if (run.hasPreshear()) {
        requests.putIfAbsent(parent, new RunRequest(index, true, 1, 0, Output.STATES_ONLY));
      }
      Output output = shared.computeIfAbsent(Output.requiredOf(run), same -> same);
      requests.merge(
          run.id(),
          new RunRequest(index, false, run.stage(), parent, output),
          (first, again) -> first.alsoGiving(again.output));
    }
    return requests;
  }

  public RunRequest alsoGiving(Output more) {
    return new RunRequest(index, ofPreshear, stage, parent, output.and(more));
  }

  /** False for a run that is only a preshear, and so is not counted among the sweep's. */
  public boolean hasResults() {
    return output.hasResults();
  }
}
