package org.shearsweep.job.compute;

import java.util.Optional;
import java.util.stream.IntStream;
import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.LinearResponse;
import org.shearsweep.engine.Outcome;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Plateau;
import org.shearsweep.engine.Stress;
import org.shearsweep.job.store.PackingStatistics;
import org.shearsweep.job.store.StoredLinear;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Run;

/** Gets the statistics and the linear response of a run's packing, solving it unless stored. */
public record LinearSolver(ResultBuffer buffer) {
  /** How many quantiles of the normal forces are kept. */
  private static final int QUANTILES = 100;

  /** Above this size, solving the stiffness matrix can cost more than shearing the packing. */
  private static final int MOST_DISKS = 60_000;

  /** A sphere costs about as much time as this many disks. */
  private static final int SPHERE_COST = 3;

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
    int weight = run.dimension() == 2 ? 1 : SPHERE_COST;
    if (run.disks() > MOST_DISKS / weight) {
      return StoredLinear.unknown(run, "more than the limit of " + run.grains(MOST_DISKS / weight));
    }
    long id = new PackingSpec(run).linearId();
    Optional<StoredLinear> stored = buffer.linear(id, run);
    if (stored.isPresent()) {
      return stored.get();
    }
    Optional<StoredLinear> solved = SolverHeap.withRoomFor(run, () -> solveAnew(run, packing));
    solved.ifPresent(response -> buffer.add(id, response));
    return solved.orElseGet(() -> StoredLinear.unknown(run, SolverHeap.TOO_LITTLE));
  }

  /**
   * The second plateau of G', where every contact slips. Slip erases the tangential forces left by
   * compression, so the packing is first relaxed without them.
   */
  private Plateau frictionlessPlateau(Run run, Packing packing) {
    ContactLaw law = run.law().frictionless();
    Outcome<Packing> relaxed =
        packing.springs().isEmpty()
            ? new Outcome.Finished<>(packing)
            : new PackingProvider(buffer).settled(run, packing, law);
    return relaxed instanceof Outcome.Failed<Packing> failed
        ? Plateau.unknown(failed.reason())
        : LinearResponse.free(relaxed.orThrow(), law);
  }

  private StoredLinear solveAnew(Run run, Packing packing) {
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
        frictionlessPlateau(run, packing),
        stress.pressure(),
        stress.coordination(),
        quantiles,
        PackingStatistics.UNKNOWN);
  }
}
