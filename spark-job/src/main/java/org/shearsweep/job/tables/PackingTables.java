package org.shearsweep.job.tables;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shearsweep.engine.Plateau;
import org.shearsweep.job.store.PackingStatistics;
import org.shearsweep.job.store.Storage;
import org.shearsweep.job.store.StoredLinear;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/** Writes the tables that are about packings at rest, and need no shear run. */
public final class PackingTables {
  private final TableWriter linear;
  private final TableWriter forces;
  private final TableWriter packings;

  public PackingTables(Storage storage) {
    linear = new TableWriter(storage, Table.LINEAR, 0);
    forces = new TableWriter(storage, Table.FORCES, 0);
    packings = new TableWriter(storage, Table.PACKINGS, 0);
  }

  public void add(StoredLinear solved) {
    Run packing = packingParameters(solved.packing());
    // Most packings serve every mu, so it is given only where it shaped the packing.
    double mu = new PackingSpec(packing).hasSoilState() ? packing.get(Parameter.MU) : Double.NaN;
    Plateau stuck = solved.stuck();
    Plateau free = solved.free();
    String reason =
        stuck.reason().equals(free.reason())
            ? stuck.reason()
            : Stream.of(
                    stuck.reason().isEmpty() ? "" : "stuck: " + stuck.reason(),
                    free.reason().isEmpty() ? "" : "free: " + free.reason())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("; "));
    linear
        .of(packing)
        .add(
            stuck.modulus(),
            free.modulus(),
            stuck.modulus() / free.modulus() - 1,
            solved.pressure(),
            solved.coordination(),
            reason.isEmpty() ? null : reason,
            mu);
    PackingStatistics s = solved.statistics();
    packings
        .of(packing)
        .add(
            s.phi(),
            s.pressure(),
            s.coordination(),
            s.rattlers(),
            s.backboneCoordination(),
            s.stiffness(),
            s.moved(),
            s.pressureBefore(),
            s.coordinationBefore(),
            1 / s.phi() - 1,
            s.frictionFound(),
            s.sigmaXx(),
            s.sigmaYy(),
            s.sigmaZz(),
            mu,
            s.sigma());
    forces.of(packing);
    for (int q = 0; q < solved.forces().length; q++) {
      forces.add((q + 0.5) / solved.forces().length, solved.forces()[q], mu);
    }
  }

  /** Blanks the parameters of a run that did not shape its packing. */
  private static Run packingParameters(Run run) {
    PackingSpec spec = new PackingSpec(run);
    Run withoutDynamics =
        run.with(Parameter.DT, Double.NaN)
            .with(Parameter.ETA_N, Double.NaN)
            .with(Parameter.ETA_T, Double.NaN);
    if (!spec.needsPreparing()) {
      return withoutDynamics.with(Parameter.PREPARATION, Double.NaN);
    }
    return (spec.isQuasistatic() ? withoutDynamics : run)
        .with(Parameter.PREPARE_MU, spec.searchesFriction() ? Double.NaN : spec.law().mu());
  }

  public List<Part> finish() {
    return List.of(linear.finish(), forces.finish(), packings.finish());
  }
}
