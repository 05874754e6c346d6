package org.shearsweep.job.compute;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.LongFunction;
import org.shearsweep.engine.Consolidation;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.DirectProtocol;
import org.shearsweep.engine.Friction;
import org.shearsweep.engine.Outcome;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Preparation;
import org.shearsweep.engine.Rheometer;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.ShearRun;
import org.shearsweep.engine.SoilState;
import org.shearsweep.job.store.PackingStatistics;
import org.shearsweep.job.store.StoredValues;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Hash;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.PackingSource;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/** Gets a run's packing from the store, or else prepares and stores it. */
public record PackingProvider(ResultBuffer buffer) {
  /** Stores the packing for later tasks. If that fails, they try again, and fail their runs. */
  public void prepare(Run run) {
    Outcome<Packing> outcome = packingFor(run);
    if (outcome instanceof Outcome.Failed<Packing> failed) {
      buffer.control().notice(failed.reason());
    } else {
      outcome.orThrow();
    }
  }

  public Outcome<Packing> packingFor(Run run) {
    PackingSpec spec = new PackingSpec(run);
    Optional<Packing> ready = stored(run, buffer::packing);
    if (ready.isPresent()) {
      return new Outcome.Finished<>(ready.get());
    }
    if (run.system() == GrainSystem.DISORDERED) {
      return compressed(spec);
    }
    return given(run, buffer::packing)
        .map(start -> make(spec, spec.startingFrom(start)))
        .orElseGet(
            () ->
                new Outcome.Failed<>(
                    "the stored copy of "
                        + run.cell(Parameter.PACKING)
                        + " has gone; run a sweep that names it again"));
  }

  private Outcome<Packing> compressed(PackingSpec spec) {
    List<Packing> limits = new ArrayList<>();
    for (Run limit : spec.limits()) {
      Outcome<Packing> outcome = packingFor(limit);
      if (!(outcome instanceof Outcome.Finished<Packing> finished)) {
        return outcome;
      }
      limits.add(finished.value());
    }
    Outcome<Packing> outcome = make(spec, spec.compressing(limits));
    if (spec.isDirect()
        && !limits.isEmpty()
        && outcome instanceof Outcome.Finished<Packing> finished) {
      warnIfDenser(spec.run(), spec.protocol(limits), finished.value());
    }
    return outcome;
  }

  private void warnIfDenser(Run run, DirectProtocol limits, Packing packing) {
    double range = limits.loosest() - limits.densest();
    double asked = run.get(Parameter.RELATIVE_DENSITY);
    double reached = (limits.loosest() + 1 - 1 / packing.phi()) / range;
    if ((reached - asked) * range > SoilState.VOID_RATIO_TOLERANCE) {
      buffer
          .control()
          .notice(
              "warning: the packing of seed %d is denser than its relative_density of %s%%: even the loosest compacts to %s%% under its k0 and static_shear"
                  .formatted(
                      (long) run.get(Parameter.SEED),
                      NumberFormat.rounded(100 * asked, 3),
                      NumberFormat.rounded(100 * reached, 2)));
    }
  }

  /** Lets a packing come to rest in its box, under this contact law. It is not stored. */
  Outcome<Packing> settled(Run run, Packing start, ContactLaw law) {
    PackingSpec spec = new PackingSpec(run);
    Preparation settling =
        law.mu() == 0
            ? spec.relaxing(start.withoutSprings(), law.frictionless())
            : spec.relaxing(start, law);
    // It has no id of its own, but its first checkpoint holds all that determines it.
    long id = Hash.of(settling.save());
    Outcome<Packing> outcome = finish(id, settling, share -> {});
    if (!(outcome instanceof Outcome.Cancelled)) {
      buffer.removeCheckpoint(id);
    }
    return outcome;
  }

  /** Measures the packing that {@link #packingFor} gave for this run. */
  PackingStatistics statistics(Run run, Packing packing) {
    PackingSpec spec = new PackingSpec(run);
    double frictionFound =
        spec.searchesFriction()
            ? buffer
                .packingBytes(spec.id())
                .map(StoredValues::decodeFrictionFound)
                .orElse(Double.NaN)
            : Double.NaN;
    return PackingStatistics.of(
        packing,
        run.law(),
        spec.needsPreparing() ? given(run, buffer::packing) : Optional.empty(),
        frictionFound,
        run.hasDeltaPhi()
            ? Optional.of(spec.jammingPoint(List.of(packingFor(spec.limits().get(0)).orThrow())))
            : Optional.empty());
  }

  /** A run's packing at rest, if it needs no preparing or is among the stored {@code packings}. */
  public static Optional<Packing> stored(Run run, LongFunction<Optional<Packing>> packings) {
    PackingSpec spec = new PackingSpec(run);
    return spec.needsPreparing() ? packings.apply(spec.id()) : given(run, packings);
  }

  /** A lattice or a file's packing, before any preparation. */
  private static Optional<Packing> given(Run run, LongFunction<Optional<Packing>> packings) {
    PackingSource source = run.source();
    return source != null
        ? packings.apply(source.hash()).map(packing -> Friction.under(run.law(), packing))
        : run.system() == GrainSystem.LATTICE
            ? Optional.of(new PackingSpec(run).lattice())
            : Optional.empty();
  }

  private Outcome<Packing> make(PackingSpec spec, Preparation preparation) {
    long id = spec.id();
    Outcome<Packing> outcome = finish(id, preparation, buffer.control()::progress);
    if (outcome instanceof Outcome.Finished<Packing> prepared && spec.staticShear().isPresent()) {
      outcome = consolidated(spec.run(), prepared.value(), spec.staticShear().get());
    }
    if (outcome instanceof Outcome.Finished<Packing> finished) {
      buffer.addPacking(
          id,
          spec.searchesFriction()
              ? StoredValues.encode(finished.value(), preparation.friction())
              : StoredValues.encode(finished.value()));
    }
    return outcome;
  }

  /** It is short beside the preparation, so it has no checkpoints. */
  private Outcome<Packing> consolidated(Run run, Packing prepared, Consolidation loading) {
    List<Outcome<ShearResult>> ended = new ArrayList<>();
    new Rheometer(buffer.kernel())
        .shear(
            prepared,
            List.of(ShearRun.start(loading)),
            () -> buffer.keepGoing(() -> {}),
            (unused, outcome) -> ended.add(outcome));
    if (ended.get(0) instanceof Outcome.Failed<ShearResult> failed) {
      return new Outcome.Failed<>(
          "while the packing was given its static_shear, " + failed.reason());
    }
    // The linear response needs a closer balance than a stage ends in.
    return ended.get(0) instanceof Outcome.Finished<ShearResult> finished
        ? settled(run, finished.value().packing(), run.law())
        : new Outcome.Cancelled<>();
  }

  /** Goes on from the checkpoint with this id, if there is one, and writes new ones. */
  private Outcome<Packing> finish(long id, Preparation preparation, DoubleConsumer progress) {
    buffer.checkpoint(id).ifPresent(preparation::resume);
    if (preparation.evaluations() > 0) {
      buffer.control().notice("resuming the preparation of a packing from its checkpoint");
    }
    return new Rheometer(buffer.kernel())
        .prepare(
            preparation,
            () -> {
              progress.accept(preparation.shareDone());
              return buffer.keepGoing(() -> checkpoint(id, preparation));
            });
  }

  private void checkpoint(long id, Preparation preparation) {
    if (preparation.evaluations() > 0) {
      buffer.putCheckpoint(id, preparation.save());
    }
  }
}
