package org.shearsweep.job.compute;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.shearsweep.engine.Outcome;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Rheometer;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.ShearRun;
import org.shearsweep.job.plan.Costs;
import org.shearsweep.job.plan.Speeds;
import org.shearsweep.job.sweep.Run;

/** Shears one packing in several runs at once, with progress and checkpoints. */
final class ShearQueue {
  /** Is told of each run as soon as it has ended. */
  interface Listener {
    void ended(long id, Run run, double seconds, Outcome<ShearResult> outcome);
  }

  private record Item(long id, Run run) {}

  private final ResultBuffer buffer;
  private final TaskControl control;
  private final Costs costs = Costs.usual(Speeds.typical(1));
  private final Map<ShearRun, Item> unfinished = new LinkedHashMap<>();
  private double totalWork;

  ShearQueue(ResultBuffer buffer) {
    this.buffer = buffer;
    control = buffer.control();
  }

  /** Adds a run, which resumes from the checkpoint with this id if there is one. */
  void add(long id, Run run) {
    ShearRun state =
        buffer
            .checkpoint(id)
            .map(saved -> ShearRun.resume(run.shear(), saved))
            .orElseGet(() -> ShearRun.start(run.shear()));
    if (state.cyclesDone() > 0) {
      control.notice("resuming runs from their checkpoints");
    }
    unfinished.put(state, new Item(id, run));
    totalWork += costs.work(run);
  }

  void shear(Packing packing, Listener listener) {
    new Rheometer(buffer.kernel(), control.cores())
        .shear(
            packing,
            List.copyOf(unfinished.keySet()),
            this::keepGoing,
            (state, outcome) -> {
              Item item = requireNonNull(unfinished.remove(state));
              listener.ended(item.id(), item.run(), state.seconds(), outcome);
            });
  }

  /** The engine calls this between steps, and stops if it returns false. */
  private boolean keepGoing() {
    double left = 0;
    for (Map.Entry<ShearRun, Item> entry : unfinished.entrySet()) {
      Run run = entry.getValue().run();
      left += costs.work(run) * Math.max(0.02, 1 - entry.getKey().cyclesDone() / costs.cycles(run));
    }
    control.progress(1 - left / totalWork);
    return buffer.keepGoing(() -> unfinished.forEach(this::checkpoint));
  }

  private void checkpoint(ShearRun state, Item item) {
    if (state.cyclesDone() > 0) {
      buffer.putCheckpoint(item.id(), state.save());
    }
  }
}
