package org.shearsweep.job.compute;

import static java.util.Objects.requireNonNull;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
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
  private void add(Run run) {
    Optional<byte[]> saved = buffer.checkpoint(run.id());
    if (saved.isEmpty() || !resume(run, saved.get())) {
      enqueue(run, ShearRun.start(run.loading()));
    }
  }

  /** Returns false if the checkpoint is of no use, so that the run must start again. */
  private boolean resume(Run asked, byte[] saved) {
    // A checkpoint of version 0.3 has no path. Unless a key asks for one, go on without it.
    for (Run run : List.of(asked, Output.requiredOf(asked).askedOf(asked))) {
      ShearRun state = ShearRun.resume(run.loading(), saved);
      boolean startsAgain = state.save().length == 0;
      if (startsAgain) {
        continue;
      }
      if (!state.fits(packing)) {
        // Version 0.3 did not bring a sample to rest after a preshear that unjammed it.
        buffer.control().notice("starting runs again whose checkpoints are of another packing");
        return false;
      }
      buffer.control().notice("resuming runs from their checkpoints");
      enqueue(run, state);
      return true;
    }
    return false;
  }

  private void enqueue(Run run, ShearRun state) {
    unfinished.put(state, run);
    all.put(state, new Estimate(costs.cycles(run), costs.work(run)));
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
