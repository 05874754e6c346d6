package org.shearsweep.job.compute;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.shearsweep.engine.Kernel;
import org.shearsweep.engine.Outcome;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Response;
import org.shearsweep.engine.Rheometer;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.ShearRun;
import org.shearsweep.engine.Theory;
import org.shearsweep.engine.ThreeBody;
import org.shearsweep.job.plan.Costs;
import org.shearsweep.job.plan.Speeds;
import org.shearsweep.job.store.StoredRun;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/** Computes a batch: runs that share a packing. A run that fails is stored with its reason. */
public final class BatchRunner {
  private final ResultBuffer buffer;
  private final TaskControl control;
  private final Costs costs = Costs.usual(Speeds.typical(1));
  private final Map<ShearRun, Run> unfinished = new LinkedHashMap<>();
  private double totalWork;

  public BatchRunner(ResultBuffer buffer) {
    this.buffer = buffer;
    control = buffer.control();
  }

  public void compute(List<Run> runs) {
    List<Run> left = buffer.notYetStored(runs);
    if (runs.get(0).system().isManyBody()) {
      shear(left);
    } else {
      for (Run run : left) {
        buffer.flushIfDueOrCancel();
        buffer.add(computeSmallModel(run), List.of());
      }
    }
  }

  /** The closed form and the three-body model are too quick to need checkpoints. */
  private StoredRun computeSmallModel(Run run) {
    long start = System.nanoTime();
    double mu = run.get(Parameter.MU);
    double kt = run.get(Parameter.KT);
    double epsilon = run.get(Parameter.EPSILON);
    Response response =
        run.system() == GrainSystem.THEORY
            ? new Theory(mu, kt, epsilon)
                .shear(run.get(Parameter.GAMMA0), run.getInt(Parameter.LOOP_SAMPLES))
            : new ThreeBody(mu, kt, epsilon).shear(run.oscillation());
    return StoredRun.finished(
        run,
        new StoredRun.Provenance(
            Kernel.scalar().name(), (System.nanoTime() - start) * 1e-9, Version.NUMBER),
        response,
        null);
  }

  private void shear(List<Run> runs) {
    if (runs.isEmpty()) {
      return;
    }
    totalWork = runs.stream().mapToDouble(costs::work).sum();
    runs.forEach(run -> unfinished.put(resumeOrStart(run), run));
    List<ShearRun> queue = List.copyOf(unfinished.keySet());
    Outcome<Packing> packing = new PackingProvider(buffer).packingFor(runs.get(0));
    if (packing instanceof Outcome.Failed<Packing> failed) {
      queue.forEach(run -> storeOutcome(run, new Outcome.Failed<>(failed.reason())));
    } else {
      new Rheometer(buffer.kernel(), control.cores())
          .shear(packing.orThrow(), queue, this::keepGoing, this::storeOutcome);
    }
  }

  private ShearRun resumeOrStart(Run run) {
    ShearRun state =
        buffer
            .checkpoint(run.id())
            .map(saved -> ShearRun.resume(run.shear(), saved))
            .orElseGet(() -> ShearRun.start(run.shear()));
    if (state.cyclesDone() > 0) {
      control.notice("resuming runs from their checkpoints");
    }
    return state;
  }

  /** The engine calls this between steps, and stops if it returns false. */
  private boolean keepGoing() {
    double left = 0;
    for (Map.Entry<ShearRun, Run> entry : unfinished.entrySet()) {
      left +=
          costs.work(entry.getValue())
              * Math.max(0.02, 1 - entry.getKey().cyclesDone() / costs.cycles(entry.getValue()));
    }
    control.progress(1 - left / totalWork);
    return buffer.keepGoing(() -> unfinished.forEach(this::checkpoint));
  }

  private void checkpoint(ShearRun state, Run run) {
    if (state.cyclesDone() > 0) {
      buffer.putCheckpoint(run.id(), state.save());
    }
  }

  private void storeOutcome(ShearRun state, Outcome<ShearResult> outcome) {
    Run run = requireNonNull(unfinished.remove(state));
    if (outcome instanceof Outcome.Failed<ShearResult> failed) {
      buffer.add(StoredRun.failed(run, provenance(state), failed.reason()), List.of());
      return;
    }
    // This throws if the task was cancelled, in which case the run has a checkpoint already.
    ShearResult result = outcome.orThrow();
    buffer.add(
        StoredRun.finished(run, provenance(state), result.response(), result.packing()),
        result.frames());
  }

  private StoredRun.Provenance provenance(ShearRun state) {
    return new StoredRun.Provenance(buffer.kernel().name(), state.seconds(), Version.NUMBER);
  }
}
