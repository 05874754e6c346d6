package org.shearsweep.job.compute;

import java.util.stream.IntStream;
import org.shearsweep.engine.BlowUpException;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.LinearResponse;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Rheometer;
import org.shearsweep.engine.Stress;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.store.StoredLinear;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Recipe;
import org.shearsweep.job.sweep.Run;

/** Gets the linear response of a run's packing: from the store, or by solving and storing it. */
public record LinearSolver(ResultsDirectory directory, Settings settings, Supervisor supervisor) {
  private static final int QUANTILES = 100;

  /** The factorisation grows faster than the shear runs that it is meant to save. */
  private static final int MOST_DISKS = 60_000;

  private static final long BYTES_PER_DISK = 10_000;

  public StoredLinear solve(Run run) {
    if (run.disks() > MOST_DISKS) {
      return StoredLinear.unknown(
          run, "more than the limit of " + NumberFormat.count(MOST_DISKS, "disk"));
    }
    long id = new Recipe(run).linearId();
    return directory
        .linear()
        .get(id, in -> StoredLinear.read(in, run), supervisor::notice)
        .orElseGet(
            () -> {
              if (run.disks() * BYTES_PER_DISK > Runtime.getRuntime().maxMemory() / 2) {
                return StoredLinear.unknown(
                    run, "too little memory; raise the executors' heap, and run again");
              }
              try {
                StoredLinear solved =
                    solve(
                        run,
                        new PackingMaker(directory, settings, supervisor)
                            .packingFor(run)
                            .orThrow());
                directory.linear().put(id, solved, (out, value) -> value.write(out));
                return solved;
              } catch (BlowUpException e) {
                return StoredLinear.unknown(run, String.valueOf(e.getMessage()));
              }
            });
  }

  private StoredLinear solve(Run run, Packing packing) {
    ContactLaw law = run.law();
    // Slipping wipes out the springs of the compression, so the second plateau is that of the
    // packing that is left once it has settled without them.
    Packing freed =
        packing.springs().isEmpty()
            ? packing
            : new Rheometer(settings.kernel().resolve(supervisor::notice))
                .prepare(
                    new Recipe(run)
                        .relaxing(
                            packing.withoutSprings(), new ContactLaw(0, 0, law.etaN(), 0, false)),
                    () -> !supervisor.isCancelled())
                .orThrow();
    double[] forces = packing.contacts().stream().mapToDouble(Contact::normal).sorted().toArray();
    double[] quantiles =
        IntStream.range(0, forces.length == 0 ? 0 : QUANTILES)
            .mapToDouble(q -> forces[(int) ((q + 0.5) * forces.length / QUANTILES)])
            .toArray();
    Stress stress = packing.stress();
    return new StoredLinear(
        run,
        LinearResponse.stuck(packing, law.kt(), law.rotation()),
        LinearResponse.free(freed),
        stress.pressure(),
        stress.coordination(),
        quantiles);
  }
}
