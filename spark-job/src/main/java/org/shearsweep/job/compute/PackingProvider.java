package org.shearsweep.job.compute;

import java.util.Optional;
import org.shearsweep.engine.Friction;
import org.shearsweep.engine.Outcome;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Preparation;
import org.shearsweep.engine.Rheometer;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.PackingSource;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Run;

/**
 * Gets a run's packing: from the store if it is there, and otherwise by preparing and storing it.
 */
public record PackingProvider(ResultBuffer keeper) {
  /** Stores the packing for later tasks. If it blows up, they find that too, and fail its runs. */
  public void prepare(Run run) {
    Outcome<Packing> outcome = packingFor(run);
    if (outcome instanceof Outcome.Failed<Packing> failed) {
      keeper.supervisor().notice(failed.reason());
    } else {
      outcome.orThrow();
    }
  }

  public Outcome<Packing> packingFor(Run run) {
    PackingSpec recipe = new PackingSpec(run);
    Optional<Packing> ready = recipe.needsPreparing() ? keeper.packing(recipe.id()) : given(run);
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
        ? keeper.packing(source.hash()).map(packing -> Friction.under(run.law(), packing))
        : run.system() == GrainSystem.LATTICE
            ? Optional.of(new PackingSpec(run).lattice())
            : Optional.empty();
  }

  private Outcome<Packing> make(long id, Preparation preparation) {
    TaskControl supervisor = keeper.supervisor();
    keeper.checkpoint(id).ifPresent(preparation::resume);
    if (preparation.evaluations() > 0) {
      supervisor.notice("resuming the preparation of a packing from its checkpoint");
    }

    Outcome<Packing> outcome =
        new Rheometer(keeper.kernel())
            .prepare(
                preparation,
                () -> {
                  supervisor.progress(preparation.shareDone());
                  return keeper.keepGoing(() -> checkpoint(id, preparation));
                });
    if (outcome instanceof Outcome.Finished<Packing> finished) {
      keeper.keep(id, finished.value());
    }
    return outcome;
  }

  private void checkpoint(long id, Preparation preparation) {
    if (preparation.evaluations() > 0) {
      keeper.putCheckpoint(id, preparation.save());
    }
  }
}
