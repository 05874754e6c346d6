package org.shearsweep.job.compute;

import java.util.Optional;
import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.internal.kernel.Layout;
import org.shearsweep.engine.internal.protocol.Compression;
import org.shearsweep.engine.io.Codec;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.store.Shelf;
import org.shearsweep.job.store.StorageException;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.PackingSource;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Recipe;
import org.shearsweep.job.sweep.Run;

/**
 * Gets a run's packing: from the store if it is there, and otherwise by preparing and storing it.
 */
public record PackingMaker(ResultsDirectory directory, Settings settings, Supervisor supervisor) {
  /** Stores the packing for later tasks. If it blows up, they find that too, and fail its runs. */
  public void prepare(Run run) {
    try {
      packingFor(run);
    } catch (BlowUpException e) {
      supervisor.notice(String.valueOf(e.getMessage()));
    }
  }

  public Packing packingFor(Run run) {
    Recipe recipe = new Recipe(run);
    if (run.system() == GrainSystem.LATTICE) {
      return recipe.lattice().packing();
    }
    return stored(recipe.id()).orElseGet(() -> make(recipe));
  }

  private Optional<Packing> stored(long id) {
    return directory.packings().get(id, Codec::readPacking, supervisor::notice);
  }

  private Packing make(Recipe recipe) {
    long id = recipe.id();
    Shelf checkpoints = directory.checkpoints();
    Compression fresh = start(recipe);
    Compression preparation = checkpoints.get(id, fresh::restore, supervisor::notice).orElse(fresh);
    if (preparation.steps() > 0) {
      supervisor.notice("resuming the preparation of a packing from its checkpoint");
    }
    Layout layout = Layout.alone(settings.kernel().resolve(supervisor::notice));
    CheckpointTimer timer = new CheckpointTimer(settings, supervisor);
    while (!preparation.isDone()) {
      timer.poll(() -> checkpoints.put(id, preparation, (out, saved) -> saved.write(out)));
      preparation.advance(layout);
      supervisor.progress(preparation.shareDone());
    }
    directory.packings().put(id, preparation.packing(), Codec::writePacking);
    checkpoints.remove(id);
    return preparation.packing();
  }

  private Compression start(Recipe recipe) {
    PackingSource source = recipe.run().source();
    double dt = recipe.run().get(Parameter.DT);
    if (source == null) {
      return Compression.compressing(recipe.disordered(), recipe.law(), dt);
    }
    Packing given =
        stored(source.hash())
            .orElseThrow(
                () ->
                    new StorageException(
                        "the stored copy of "
                            + source.name()
                            + " has gone; run the same command again"));
    return Compression.settling(given, recipe.law(), dt);
  }
}
