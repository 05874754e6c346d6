package org.shearsweep.job.tables;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.Plateau;
import org.shearsweep.job.store.Storage;
import org.shearsweep.job.store.StoredLinear;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/** Writes the tables that are about packings at rest, and need no shear run. */
public final class PackingTables {
  /** The columns of {@code packings}. */
  public interface PackingColumns {
    Columns<StoredLinear> ALL = new Columns<>();
    Column<Double> PHI_REACHED = ALL.real("phi_reached", r -> r.statistics().phi());
    Column<Double> P0 = ALL.real("p0", r -> r.statistics().pressure());
    Column<Double> COORDINATION = ALL.real("coordination", r -> r.statistics().coordination());
    Column<Double> RATTLERS = ALL.real("rattlers", r -> r.statistics().rattlers());
    Column<Double> BACKBONE_COORDINATION =
        ALL.real("backbone_coordination", r -> r.statistics().backboneCoordination());
    Column<Double> K_N = ALL.real("k_n", r -> r.statistics().stiffness());
    Column<Double> MOVED = ALL.real("moved", r -> r.statistics().moved());
    Column<Double> P0_BEFORE = ALL.real("p0_before", r -> r.statistics().pressureBefore());
    Column<Double> COORDINATION_BEFORE =
        ALL.real("coordination_before", r -> r.statistics().coordinationBefore());
    Column<Double> VOID_RATIO_REACHED =
        ALL.real("void_ratio_reached", r -> 1 / r.statistics().phi() - 1);
    Column<Double> PREPARE_MU_FOUND =
        ALL.real("prepare_mu_found", r -> r.statistics().frictionFound());
    Column<Double> SIGMA_XX = ALL.real("sigma_xx", r -> r.statistics().sigmaXx());
    Column<Double> SIGMA_YY = ALL.real("sigma_yy", r -> r.statistics().sigmaYy());
    Column<Double> SIGMA_ZZ = ALL.real("sigma_zz", r -> r.statistics().sigmaZz());
    Column<Double> OWN_MU = ALL.real("own_mu", PackingTables::ownMu);
    Column<Double> SIGMA = ALL.real("sigma", r -> r.statistics().sigma());
    Column<String> PACKING_ID = ALL.text("packing_id", r -> Table.packingId(r.packing()));
    Column<Double> PHI_J = ALL.real("phi_j", r -> r.statistics().jammingPhi());
    Column<Double> SEARCH_DELTA_PHI =
        ALL.real("search_delta_phi", r -> r.statistics().searchDistance());
    Column<String> STATE = ALL.text("state", r -> RunTables.name(r.statistics().state()));
  }

  /** The columns of {@code linear}. */
  public interface LinearColumns {
    Columns<StoredLinear> ALL = new Columns<>();
    Column<Double> G_STUCK = ALL.real("g_stuck", r -> r.stuck().modulus());
    Column<Double> G_FREE = ALL.real("g_free", r -> r.free().modulus());
    Column<Double> RATIO_PREDICTED =
        ALL.real("ratio_predicted", r -> r.stuck().modulus() / r.free().modulus() - 1);
    Column<Double> P0 = ALL.real("p0", StoredLinear::pressure);
    Column<Double> COORDINATION = ALL.real("coordination", StoredLinear::coordination);
    Column<String> REASON = ALL.text("reason", r -> reason(r.stuck(), r.free()));
    Column<Double> OWN_MU = ALL.real("own_mu", PackingTables::ownMu);
    Column<String> PACKING_ID = ALL.text("packing_id", r -> Table.packingId(r.packing()));
  }

  /** The columns of {@code forces}. */
  public interface ForceColumns {
    Columns<Quantile> ALL = new Columns<>();
    Column<Double> QUANTILE = ALL.real("quantile", r -> (r.index + 0.5) / r.of.forces().length);
    Column<Double> F_N = ALL.real("f_n", r -> r.of.forces()[r.index]);
    Column<Double> OWN_MU = ALL.real("own_mu", r -> ownMu(r.of));
    Column<String> PACKING_ID = ALL.text("packing_id", r -> Table.packingId(r.of.packing()));
  }

  record Quantile(StoredLinear of, int index) {}

  private final TableWriter<StoredLinear> linear;
  private final TableWriter<Quantile> forces;
  private final TableWriter<StoredLinear> packings;

  public PackingTables(Storage storage) {
    linear = new TableWriter<>(storage, LinearColumns.ALL, 0);
    forces = new TableWriter<>(storage, ForceColumns.ALL, 0);
    packings = new TableWriter<>(storage, PackingColumns.ALL, 0);
  }

  public void add(StoredLinear solved) {
    Run packing = packingParameters(solved.packing());
    linear.of(packing).add(solved);
    packings.of(packing).add(solved);
    forces.of(packing);
    for (int q = 0; q < solved.forces().length; q++) {
      forces.add(new Quantile(solved, q));
    }
  }

  /** Most packings serve every mu, so it is given only where it shaped the packing. */
  private static double ownMu(StoredLinear solved) {
    Run run = solved.packing();
    return new PackingSpec(run).usesOwnFriction() ? run.get(Parameter.MU) : Double.NaN;
  }

  private static @Nullable String reason(Plateau stuck, Plateau free) {
    if (stuck.reason().equals(free.reason())) {
      return stuck.reason().isEmpty() ? null : stuck.reason();
    }
    return Stream.of(
            stuck.reason().isEmpty() ? "" : "stuck: " + stuck.reason(),
            free.reason().isEmpty() ? "" : "free: " + free.reason())
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("; "));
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
