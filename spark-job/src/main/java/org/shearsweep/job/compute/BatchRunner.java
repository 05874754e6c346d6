package org.shearsweep.job.compute;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.shearsweep.engine.Kernel;
import org.shearsweep.engine.Outcome;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Response;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.Theory;
import org.shearsweep.engine.ThreeBody;
import org.shearsweep.job.store.StoredRun;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.Training;

/** Computes a batch: runs that share a packing. A run that fails is stored with its reason. */
public final class BatchRunner {
  private final ResultBuffer buffer;

  public BatchRunner(ResultBuffer buffer) {
    this.buffer = buffer;
  }

  public void compute(List<Run> runs) {
    List<Run> left = buffer.notYetStored(runs);
    if (runs.get(0).system().isManyBody()) {
      left.stream()
          .collect(
              Collectors.groupingBy(
                  run -> run.isTrained() ? new Training(run).id() : 0,
                  LinkedHashMap::new,
                  Collectors.toList()))
          .values()
          .forEach(this::computeManyBody);
    } else {
      for (Run run : left) {
        buffer.flushIfDueOrCancel();
        buffer.add(computeSmallModel(run), List.of());
      }
    }
  }

  /** The closed form and the three-body model have no checkpoints. */
  private StoredRun computeSmallModel(Run run) {
    long start = System.nanoTime();
    double mu = run.get(Parameter.MU);
    double kt = run.get(Parameter.KT);
    double epsilon = run.get(Parameter.EPSILON);
    Response response =
        run.system() == GrainSystem.THEORY
            ? new Theory(mu, kt, epsilon)
                .shear(run.get(Parameter.GAMMA0), run.getInt(Parameter.LOOP_SAMPLES))
            : BlockingWork.await(
                () -> new ThreeBody(mu, kt, epsilon).shear(run.oscillation()),
                buffer::flushIfDueOrCancel);
    return StoredRun.finished(
        run,
        new StoredRun.Provenance(
            Kernel.scalar().name(), (System.nanoTime() - start) * 1e-9, Version.NUMBER),
        response,
        null);
  }

  /** The runs must start from one packing. */
  private void computeManyBody(List<Run> runs) {
    Run first = runs.get(0);
    Outcome<Packing> start =
        first.isTrained()
            ? new Trainer(buffer).packingFor(first)
            : new PackingProvider(buffer).packingFor(first);
    if (start instanceof Outcome.Failed<Packing> failed) {
      runs.forEach(run -> storeFailure(run, 0, failed.reason()));
      return;
    }
    new SpectrumRunner(buffer)
        .compute(start.orThrow(), runs.stream().filter(Run::isLinearResponse).toList());
    ShearQueue queue = new ShearQueue(buffer);
    runs.stream().filter(Run::hasCycles).forEach(run -> queue.add(run.id(), run));
    queue.shear(start.orThrow(), (id, run, seconds, outcome) -> store(run, seconds, outcome));
  }

  private void store(Run run, double seconds, Outcome<ShearResult> outcome) {
    if (outcome instanceof Outcome.Failed<ShearResult> failed) {
      storeFailure(run, seconds, failed.reason());
      return;
    }
    // This throws if the task was cancelled, in which case the run has a checkpoint already.
    ShearResult result = outcome.orThrow();
    buffer.add(
        StoredRun.finished(run, provenance(seconds), result.response(), result.packing()),
        result.closedFrames());
  }

  private void storeFailure(Run run, double seconds, String reason) {
    buffer.add(StoredRun.failed(run, provenance(seconds), reason), List.of());
  }

  private StoredRun.Provenance provenance(double seconds) {
    return new StoredRun.Provenance(buffer.kernel().name(), seconds, Version.NUMBER);
  }
}
