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
 * @param output the most that any grid asks of it, and at least what is already stored
 */
public record RunRequest(int index, Output output) {
  public Run run(Sweep sweep) {
    return output.askedOf(sweep.run(index));
  }

  /** Each distinct run of the sweep once, by id, in the sweep's order. */
  public static Map<Long, RunRequest> allOf(Sweep sweep) {
    Map<Long, RunRequest> requests = new LinkedHashMap<>();
    Map<Output, Output> shared = new HashMap<>();
    for (int index = 0, size = sweep.size(); index < size; index++) {
      Run run = sweep.run(index);
      requests.merge(
          run.id(),
          new RunRequest(index, shared.computeIfAbsent(Output.of(run), output -> output)),
          (a, b) -> a.alsoGiving(b.output));
    }
    return requests;
  }

  public RunRequest alsoGiving(Output more) {
    return new RunRequest(index, output.and(more));
  }
}
