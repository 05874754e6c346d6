package org.shearsweep.job.compute;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.LinearResponse;
import org.shearsweep.engine.Outcome;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Plateau;
import org.shearsweep.engine.Stress;
import org.shearsweep.job.plan.Costs;
import org.shearsweep.job.store.PackingStatistics;
import org.shearsweep.job.store.StoredLinear;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Run;

/** Gets the statistics and the linear response of a run's packing, solving it unless stored. */
public record LinearSolver(ResultBuffer buffer) {
  /** How many quantiles of the normal forces are kept. */
  private static final int QUANTILES = 100;

  public StoredLinear solve(Run run) {
    PackingProvider provider = new PackingProvider(buffer);
    try {
      Packing packing = provider.packingFor(run).orThrow();
      return plateaus(run, packing).with(provider.statistics(run, packing));
    } catch (BlowUpException e) {
      return StoredLinear.unknown(run, String.valueOf(e.getMessage()));
    }
  }

  private StoredLinear plateaus(Run run, Packing packing) {
    int most = Costs.mostGrainsForPlateaus(run);
    if (run.grainCount() > most) {
      return StoredLinear.unknown(run, "more than the limit of " + run.grains(most));
    }
    long id = new PackingSpec(run).linearId();
    Optional<StoredLinear> stored = buffer.linear(id, run);
    if (stored.isPresent()) {
      return stored.get();
    }
    if (!SolverHeap.fits(run)) {
      return StoredLinear.unknown(run, SolverHeap.TOO_LITTLE);
    }
    Supplier<Plateau> frictionless = frictionlessPlateau(run, packing);
    Optional<StoredLinear> solved =
        SolverHeap.withRoomFor(run, buffer, () -> solveAnew(run, packing, frictionless));
    solved.ifPresent(response -> buffer.add(id, response));
    return solved.orElseGet(() -> StoredLinear.unknown(run, SolverHeap.TOO_LITTLE));
  }

  /**
   * The second plateau of G', where every contact slips. Slip erases the tangential forces left by
   * compression, so the packing is first relaxed without them. That is done at once, and the solve
   * only when it is asked for.
   */
  private Supplier<Plateau> frictionlessPlateau(Run run, Packing packing) {
    ContactLaw law = run.law().frictionless();
    Outcome<Packing> relaxed =
        packing.springs().isEmpty()
            ? new Outcome.Finished<>(packing)
            : new PackingProvider(buffer).settled(run, packing, law);
    if (relaxed instanceof Outcome.Failed<Packing> failed) {
      return () -> Plateau.unknown(failed.reason());
    }
    Packing atRest = relaxed.orThrow();
    return () -> LinearResponse.free(atRest, law);
  }

  private static StoredLinear solveAnew(Run run, Packing packing, Supplier<Plateau> frictionless) {
    ContactLaw law = run.law();
    double[] forces =
        packing.contacts(law).stream().mapToDouble(Contact::normal).sorted().toArray();

    double[] quantiles =
        IntStream.range(0, forces.length == 0 ? 0 : QUANTILES)
            .mapToDouble(q -> forces[(int) ((q + 0.5) * forces.length / QUANTILES)])
            .toArray();
    Stress stress = packing.stress(law);
    return new StoredLinear(
        run,
        LinearResponse.stuck(packing, law),
        frictionless.get(),
        stress.pressure(),
        stress.coordination(),
        quantiles,
        PackingStatistics.UNKNOWN);
  }
}
