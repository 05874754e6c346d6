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

/** Computes one batch. A run that fails is stored as such. */
public final class BatchRunner {
  private final ResultBuffer keeper;
  private final TaskControl supervisor;
  private final Costs costs = Costs.usual(Speeds.typical(1));
  private final Map<ShearRun, Run> unfinished = new LinkedHashMap<>();
  private double totalWork;

  public BatchRunner(ResultBuffer keeper) {
    this.keeper = keeper;
    supervisor = keeper.supervisor();
  }

  public void compute(List<Run> runs) {
    List<Run> left = keeper.stillToDo(runs);
    if (runs.get(0).system().isManyBody()) {
      shear(left);
    } else {
      for (Run run : left) {
        keeper.pause();
        keeper.keep(quickly(run), List.of());
      }
    }
  }

  private StoredRun quickly(Run run) {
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
    Outcome<Packing> packing = new PackingProvider(keeper).packingFor(runs.get(0));
    if (packing instanceof Outcome.Failed<Packing> failed) {
      queue.forEach(run -> ended(run, new Outcome.Failed<>(failed.reason())));
    } else {
      new Rheometer(keeper.kernel(), supervisor.cores())
          .shear(packing.orThrow(), queue, this::keepGoing, this::ended);
    }
  }

  private ShearRun resumeOrStart(Run run) {
    ShearRun state =
        keeper
            .checkpoint(run.id())
            .map(saved -> ShearRun.resume(run.shear(), saved))
            .orElseGet(() -> ShearRun.start(run.shear()));
    if (state.cyclesDone() > 0) {
      supervisor.notice("resuming runs from their checkpoints");
    }
    return state;
  }

  private boolean keepGoing() {
    double left = 0;
    for (Map.Entry<ShearRun, Run> entry : unfinished.entrySet()) {
      left +=
          costs.work(entry.getValue())
              * Math.max(0.02, 1 - entry.getKey().cyclesDone() / costs.cycles(entry.getValue()));
    }
    supervisor.progress(1 - left / totalWork);
    return keeper.keepGoing(() -> unfinished.forEach(this::checkpoint));
  }

  private void checkpoint(ShearRun state, Run run) {
    if (state.cyclesDone() > 0) {
      keeper.putCheckpoint(run.id(), state.save());
    }
  }

  private void ended(ShearRun state, Outcome<ShearResult> outcome) {
    Run run = requireNonNull(unfinished.remove(state));
    if (outcome instanceof Outcome.Failed<ShearResult> failed) {
      keeper.keep(StoredRun.failed(run, provenance(state), failed.reason()), List.of());
      return;
    }
    // This ends a cancelled task, whose runs have been saved.
    ShearResult result = outcome.orThrow();
    keeper.keep(
        StoredRun.finished(run, provenance(state), result.response(), result.packing()),
        result.frames());
  }

  private StoredRun.Provenance provenance(ShearRun state) {
    return new StoredRun.Provenance(keeper.kernel().name(), state.seconds(), Version.NUMBER);
  }
}
