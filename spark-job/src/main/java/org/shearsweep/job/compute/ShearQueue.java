package org.shearsweep.job.compute;

import static java.util.Objects.requireNonNull;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.shearsweep.engine.Outcome;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Rheometer;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.ShearRun;
import org.shearsweep.job.plan.Costs;
import org.shearsweep.job.plan.Speeds;
import org.shearsweep.job.sweep.Output;
import org.shearsweep.job.sweep.Run;

/** Shears one packing in several runs at once, with progress and checkpoints. */
final class ShearQueue {
  /** Is told of each run as soon as it has ended. */
  interface Listener {
    void ended(Run run, double seconds, Outcome<ShearResult> outcome);
  }

  /** What a run is expected to take, for the progress. */
  private record Estimate(int cycles, double work) {}

  private final ResultBuffer buffer;
  private final Packing packing;
  private final DoubleConsumer progress;
  private final Costs costs;
  private final Map<ShearRun, Estimate> all = new LinkedHashMap<>();
  private final Map<ShearRun, Run> unfinished = new LinkedHashMap<>();

  ShearQueue(ResultBuffer buffer, Packing packing, List<Run> runs, DoubleConsumer progress) {
    this.buffer = buffer;
    this.packing = packing;
    this.progress = progress;
    costs = new Costs(Speeds.typical(buffer.kernel().lanes()), false);
    runs.forEach(this::add);
  }

  /** It resumes from its checkpoint, if it has one. */
  private void add(Run asked) {
    byte[] saved = buffer.checkpoint(asked.id()).orElse(new byte[0]);
    // A checkpoint of version 0.3 has no path, and one that no key asks for is not worth a restart.
    Run run =
        Stream.of(asked, Output.requiredOf(asked).askedOf(asked))
            .filter(
                candidate ->
                    saved.length > 0 && hasStarted(ShearRun.resume(candidate.loading(), saved)))
            .findFirst()
            .orElse(asked);
    ShearRun state = ShearRun.resume(run.loading(), saved);
    if (hasStarted(state) && !state.fits(packing)) {
      // Version 0.3 did not bring a sample to rest after a preshear that unjammed it.
      buffer.control().notice("starting runs again whose checkpoints are of another packing");
      run = asked;
      state = ShearRun.start(asked.loading());
    } else if (hasStarted(state)) {
      buffer.control().notice("resuming runs from their checkpoints");
    }
    unfinished.put(state, run);
    all.put(state, new Estimate(costs.cycles(run), costs.work(run)));
  }

  private static boolean hasStarted(ShearRun state) {
    return state.save().length > 0;
  }

  void shear(Listener listener) {
    new Rheometer(buffer.kernel())
        .shear(
            packing,
            List.copyOf(unfinished.keySet()),
            this::keepGoing,
            (state, outcome) -> {
              listener.ended(requireNonNull(unfinished.remove(state)), state.seconds(), outcome);
            });
  }

  /** The engine calls this between steps, and stops if it returns false. */
  private boolean keepGoing() {
    progress.accept(shareDone());
    return buffer.keepGoing(() -> unfinished.forEach(this::checkpoint));
  }

  /**
   * A run is taken to need all its cycles until it has ended. So the progress jumps ahead if it
   * stops early, and does not stall if it goes on for longer than usual.
   */
  private double shareDone() {
    DoubleSummaryStatistics done = new DoubleSummaryStatistics();
    DoubleSummaryStatistics left = new DoubleSummaryStatistics();
    all.forEach(
        (state, estimate) -> {
          double share = state.cyclesDone() / estimate.cycles();
          done.accept(estimate.work() * share);
          if (unfinished.containsKey(state)) {
            left.accept(estimate.work() * (1 - share));
          }
        });
    double spent = costs.batchSeconds(done);
    return spent / (spent + costs.batchSeconds(left));
  }

  private void checkpoint(ShearRun state, Run run) {
    byte[] saved = state.save();
    // It is empty until the run has started.
    if (saved.length > 0) {
      buffer.putCheckpoint(run.id(), saved);
    }
  }
}
