package org.shearsweep.job.compute;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.shearsweep.engine.Outcome;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.job.store.StoredValues;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.Training;

/** Gets the packing that a run with a preshear starts from, or else trains and stores it. */
public record Trainer(ResultBuffer buffer) {
  /**
   * Stores the trained packings of runs that share a prepared packing. If a training fails, the
   * tasks that need it try again, and fail their runs.
   */
  public void train(List<Run> runs) {
    trainMissing(runs).values().forEach(buffer.control()::notice);
  }

  Outcome<Packing> packingFor(Run run) {
    long id = new Training(run).id();
    String failure = trainMissing(List.of(run)).get(id);
    return failure == null
        ? new Outcome.Finished<>(buffer.packing(id).orElseThrow())
        : new Outcome.Failed<>(failure);
  }

  /** Returns the reasons for those that failed, by the training's id. */
  private Map<Long, String> trainMissing(List<Run> runs) {
    Map<Long, Run> missing = new LinkedHashMap<>();
    runs.stream().map(Training::new).forEach(t -> missing.put(t.id(), t.shearing()));
    missing.keySet().removeIf(id -> buffer.packingBytes(id).isPresent());
    Map<Long, String> failures = new HashMap<>();
    if (missing.isEmpty()) {
      return failures;
    }
    Outcome<Packing> prepared = new PackingProvider(buffer).packingFor(runs.get(0));
    if (prepared instanceof Outcome.Failed<Packing> failed) {
      missing.keySet().forEach(id -> failures.put(id, failed.reason()));
      return failures;
    }
    ShearQueue queue = new ShearQueue(buffer);
    missing.forEach(queue::add);
    queue.shear(
        prepared.orThrow(),
        (id, run, seconds, outcome) -> {
          Outcome<Packing> trained = atRest(run, outcome);
          if (trained instanceof Outcome.Failed<Packing> failed) {
            failures.put(id, "during the preshear, " + failed.reason());
          } else {
            buffer.addPacking(id, StoredValues.encode(trained.orThrow()));
          }
        });
    return failures;
  }

  /** Time stepping leaves the grains moving, which would swamp a reading at a small amplitude. */
  private Outcome<Packing> atRest(Run training, Outcome<ShearResult> outcome) {
    if (outcome instanceof Outcome.Failed<ShearResult> failed) {
      return new Outcome.Failed<>(failed.reason());
    }
    Packing sheared = outcome.orThrow().packing();
    return training.get(Parameter.OMEGA) > 0
        ? new PackingProvider(buffer).settled(training, sheared, training.law())
        : new Outcome.Finished<>(sheared);
  }
}
