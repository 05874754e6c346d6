package org.shearsweep.job.compute;

import java.util.Optional;
import org.shearsweep.engine.Friction;
import org.shearsweep.engine.Outcome;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Preparation;
import org.shearsweep.engine.Rheometer;
import org.shearsweep.engine.io.Codec;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.store.Shelf;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.PackingSource;
import org.shearsweep.job.sweep.Recipe;
import org.shearsweep.job.sweep.Run;

/**
 * Gets a run's packing: from the store if it is there, and otherwise by preparing and storing it.
 */
public record PackingMaker(ResultsDirectory directory, Settings settings, Supervisor supervisor) {
  /** Stores the packing for later tasks. If it blows up, they find that too, and fail its runs. */
  public void prepare(Run run) {
    Outcome<Packing> outcome = packingFor(run);
    if (outcome instanceof Outcome.Failed<Packing> failed) {
      supervisor.notice(failed.reason());
    } else {
      outcome.orThrow();
    }
  }

  public Outcome<Packing> packingFor(Run run) {
    Recipe recipe = new Recipe(run);
    Optional<Packing> ready = recipe.needsPreparing() ? stored(recipe.id()) : given(run);
    if (ready.isPresent()) {
      return new Outcome.Finished<>(ready.get());
    }
    if (run.system() == GrainSystem.DISORDERED) {
      return make(recipe.id(), recipe.compressing());
    }
    return given(run)
        .map(start -> make(recipe.id(), recipe.startingFrom(start)))
        .orElseGet(
            () ->
                new Outcome.Failed<>(
                    "the stored copy of "
                        + run.fileName()
                        + " has gone; run a sweep that names it again"));
  }

  /** A lattice or a file's packing, before any preparation. */
  Optional<Packing> given(Run run) {
    PackingSource source = run.source();
    return source != null
        ? stored(source.hash()).map(packing -> Friction.under(run.law(), packing))
        : run.system() == GrainSystem.LATTICE
            ? Optional.of(new Recipe(run).lattice())
            : Optional.empty();
  }

  private Optional<Packing> stored(long id) {
    return directory.packings().get(id, Codec::readPacking, supervisor::notice);
  }

  private Outcome<Packing> make(long id, Preparation preparation) {
    Shelf checkpoints = directory.checkpoints();
    checkpoints.getBytes(id, supervisor::notice).ifPresent(preparation::resume);
    if (preparation.evaluations() > 0) {
      supervisor.notice("resuming the preparation of a packing from its checkpoint");
    }
    CheckpointTimer timer = new CheckpointTimer(settings, supervisor);
    Outcome<Packing> outcome =
        new Rheometer(settings.kernel().resolve(supervisor::notice))
            .prepare(
                preparation,
                () -> {
                  supervisor.progress(preparation.shareDone());
                  return timer.keepGoing(() -> checkpoints.putBytes(id, preparation.save()));
                });
    if (outcome instanceof Outcome.Finished<Packing> finished) {
      directory.packings().put(id, finished.value(), Codec::writePacking);
      checkpoints.remove(id);
    }
    return outcome;
  }
}
