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
import org.shearsweep.engine.Rheometer;
import org.shearsweep.engine.Stress;
import org.shearsweep.job.store.PackingStatistics;
import org.shearsweep.job.store.StoredLinear;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Run;

/**
 * Surveys a run's packing, and gets its linear response: from the store, or by solving and storing
 * it.
 */
public record LinearSolver(ResultBuffer keeper) {
  private static final int QUANTILES = 100;

  /** The solution grows faster than the shear runs that it is meant to save. */
  private static final int MOST_DISKS = 60_000;

  private static final long BYTES_PER_DISK = 10_000;

  /** In time and in heap. */
  private static final int DISKS_IN_A_SPHERE = 3;

  public StoredLinear solve(Run run) {
    PackingProvider maker = new PackingProvider(keeper);
    try {
      Packing packing = maker.packingFor(run).orThrow();
      Optional<Packing> before =
          new PackingSpec(run).needsPreparing() ? maker.given(run) : Optional.empty();
      return plateaus(run, packing).with(PackingStatistics.of(packing, run.law(), before));
    } catch (BlowUpException e) {
      return StoredLinear.unknown(run, String.valueOf(e.getMessage()));
    }
  }

  private StoredLinear plateaus(Run run, Packing packing) {
    int weight = run.dimension() == 2 ? 1 : DISKS_IN_A_SPHERE;
    if (run.disks() > MOST_DISKS / weight) {
      return StoredLinear.unknown(run, "more than the limit of " + run.grains(MOST_DISKS / weight));
    }
    long id = new PackingSpec(run).linearId();
    return keeper
        .linear(id, run)
        .orElseGet(
            () -> {
              if (run.disks() * BYTES_PER_DISK * weight > Runtime.getRuntime().maxMemory() / 2) {
                return StoredLinear.unknown(
                    run, "too little memory; raise the executors' heap, and run again");
              }
              StoredLinear solved = solveAnew(run, packing);
              keeper.keep(id, solved);
              return solved;
            });
  }

  /**
   * Slipping wipes out the springs of the compression, so the second plateau is that of the packing
   * that is left once it has settled without them.
   */
  private Plateau free(Run run, Packing packing) {
    ContactLaw law = run.law().frictionless();
    Outcome<Packing> freed =
        packing.springs().isEmpty()
            ? new Outcome.Finished<>(packing)
            : new Rheometer(keeper.kernel())
                .prepare(
                    new PackingSpec(run).relaxing(packing.withoutSprings(), law),
                    () -> !keeper.supervisor().isCancelled());
    return freed instanceof Outcome.Failed<Packing> failed
        ? Plateau.unknown(failed.reason())
        : LinearResponse.free(freed.orThrow(), law);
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
        free(run, packing),
        stress.pressure(),
        stress.coordination(),
        quantiles,
        PackingStatistics.UNKNOWN);
  }
}
