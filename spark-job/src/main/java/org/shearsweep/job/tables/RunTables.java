package org.shearsweep.job.tables;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.Cycle;
import org.shearsweep.engine.Deformation;
import org.shearsweep.engine.Failure;
import org.shearsweep.engine.JammingState;
import org.shearsweep.engine.Laos;
import org.shearsweep.engine.Limit;
import org.shearsweep.engine.LoopPoint;
import org.shearsweep.engine.Moduli;
import org.shearsweep.engine.Response;
import org.shearsweep.engine.ThreeBody;
import org.shearsweep.job.store.Storage;
import org.shearsweep.job.store.StoredRun;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/** Writes the tables whose rows each come from one run alone. */
public final class RunTables {
  /** The columns of {@code moduli}. */
  public interface ModuliColumns {
    Columns<Finished> ALL = new Columns<>();
    Column<Double> G_STORAGE = ALL.real("g_storage", r -> r.last.moduli().storage());
    Column<Double> G_LOSS = ALL.real("g_loss", r -> r.last.moduli().loss());
    Column<Double> P0 = ALL.real("p0", r -> r.last.pressure());
    Column<Double> COORDINATION = ALL.real("coordination", r -> r.last.coordination());
    Column<Boolean> JAMMED = ALL.flag("jammed", r -> r.run.isJammed(r.response));
    Column<Long> CYCLES_RUN = ALL.integer("cycles_run", Finished::cyclesRun);
    Column<Double> DRIFT = ALL.real("drift", r -> r.response.drift());
    Column<String> KERNEL = ALL.text("kernel", r -> r.how.kernel());
    Column<Double> SECONDS = ALL.real("seconds", r -> r.how.seconds());
    Column<String> VERSION = ALL.text("version", r -> r.how.version());
    Column<Long> EVALUATIONS = ALL.integer("evaluations", Finished::evaluations);
    Column<Long> UNCONVERGED = ALL.integer("unconverged", Finished::unconverged);
    Column<Double> G_STORAGE_LIMIT = ALL.real("g_storage_limit", r -> r.limit.moduli().storage());
    Column<Double> G_LOSS_LIMIT = ALL.real("g_loss_limit", r -> r.limit.moduli().loss());
    Column<Double> LIMIT_ERROR = ALL.real("limit_error", r -> r.limit.error());
    Column<String> REGIME =
        ALL.text("regime", r -> r.last.wasCutShort() ? null : name(r.limit.regime()));
    Column<Double> COMPACTION = ALL.real("compaction", r -> r.last.compaction());
    Column<Double> R_U = ALL.real("r_u", r -> r.last.ru());
    Column<Double> GAMMA_AMPLITUDE = ALL.real("gamma_amplitude", r -> amplitude(r.run, r.last));
    Column<Double> CYCLES_TO_FAILURE =
        ALL.real("cycles_to_failure", r -> r.response.cyclesToFailure());
    Column<Long> PERIOD =
        ALL.integer("period", r -> r.response.period() > 0 ? r.response.period() : null);
    Column<Double> MSD = ALL.real("msd", r -> r.last.msd());
    Column<Double> CONTACTS_CHANGED = ALL.real("contacts_changed", r -> r.last.contactsChanged());
    Column<String> FAILURE = ALL.text("failure", r -> name(r.response.failure()));
    Column<Double> AXIAL_STRAIN = ALL.real("axial_strain", r -> r.last.axialStrain());
    Column<Double> CYCLES_TO_STRAIN =
        ALL.afterJoins().real("cycles_to_strain", r -> r.response.cyclesToStrain());
    Column<String> STATE = ALL.text("state", r -> name(r.response.state()));
  }

  /** The columns of {@code cycles}. */
  public interface CycleColumns {
    Columns<NumberedCycle> ALL = new Columns<>();
    Column<Long> CYCLE = ALL.integer("cycle", NumberedCycle::number);
    Column<Double> G_STORAGE = ALL.real("g_storage", r -> r.cycle.moduli().storage());
    Column<Double> G_LOSS = ALL.real("g_loss", r -> r.cycle.moduli().loss());
    Column<Double> P0 = ALL.real("p0", r -> r.cycle.pressure());
    Column<Double> CREEP = ALL.real("creep", r -> r.cycle.creep());
    Column<Double> COMPACTION = ALL.real("compaction", r -> r.cycle.compaction());
    Column<Double> R_U = ALL.real("r_u", r -> r.cycle.ru());
    Column<Double> GAMMA_AMPLITUDE = ALL.real("gamma_amplitude", r -> amplitude(r.run, r.cycle));
    Column<Double> MSD = ALL.real("msd", r -> r.cycle.msd());
    Column<Double> MSD_TOTAL = ALL.real("msd_total", r -> r.cycle.msdTotal());
    Column<Double> CONTACTS_CHANGED = ALL.real("contacts_changed", r -> r.cycle.contactsChanged());
    Column<Double> AXIAL_STRAIN = ALL.real("axial_strain", r -> r.cycle.axialStrain());
  }

  /** The columns of {@code loops}. */
  public interface LoopColumns {
    Columns<LoopSample> ALL = new Columns<>();
    Column<Double> THETA = ALL.real("theta", r -> r.point.theta());
    Column<Double> GAMMA = ALL.real("gamma", r -> r.point.gamma());
    Column<Double> SIGMA = ALL.real("sigma", r -> r.point.stress().shear());
    Column<Double> SIGMA_N = ALL.real("sigma_n", r -> r.inShear ? r.point.stress().normal() : null);
    Column<Double> SIGMA_T =
        ALL.real("sigma_t", r -> r.inShear ? r.point.stress().tangential() : null);
    Column<Double> PRESSURE = ALL.real("pressure", r -> r.point.stress().pressure());
    Column<Double> COORDINATION = ALL.real("coordination", r -> r.point.stress().coordination());
    Column<Double> SLIPPING = ALL.real("slipping", r -> r.point.stress().slipping());
    Column<Double> SIGMA_XX = ALL.real("sigma_xx", r -> r.point.stress().xx());
    Column<Double> SIGMA_YY = ALL.real("sigma_yy", r -> r.point.stress().yy());
    Column<Double> SIGMA_ZZ = ALL.real("sigma_zz", r -> r.is3d ? r.point.stress().zz() : null);
    Column<Double> COMPACTION = ALL.real("compaction", r -> r.point.stress().compaction());
  }

  /** The columns of {@code harmonics}. */
  public interface HarmonicColumns {
    Columns<Harmonic> ALL = new Columns<>();
    Column<Long> N = ALL.integer("n", Harmonic::n);
    Column<Double> G_STORAGE = ALL.real("g_storage", r -> r.moduli.storage());
    Column<Double> G_LOSS = ALL.real("g_loss", r -> r.moduli.loss());
  }

  /** The columns of {@code laos}. */
  public interface LaosColumns {
    Columns<LoopShape> ALL = new Columns<>();
    Column<Double> G_MIN_STRAIN = ALL.real("g_min_strain", r -> r.laos.minStrain());
    Column<Double> G_LARGE_STRAIN = ALL.real("g_large_strain", r -> r.laos.largeStrain());
    Column<Double> STIFFENING = ALL.real("stiffening", r -> r.laos.stiffening());
    // At ω = 0 the viscosities are undefined and become null, but the thickening ratio is defined.
    Column<Double> ETA_MIN_RATE = ALL.real("eta_min_rate", r -> r.laos.minRate() / r.omega);
    Column<Double> ETA_LARGE_RATE = ALL.real("eta_large_rate", r -> r.laos.largeRate() / r.omega);
    Column<Double> THICKENING = ALL.real("thickening", r -> r.laos.thickening());
    Column<Double> I3_OVER_I1 = ALL.real("i3_over_i1", LoopShape::thirdHarmonicRatio);
  }

  /** The columns of {@code failures}. */
  public interface FailureColumns {
    Columns<StoredRun> ALL = new Columns<>();
    Column<String> REASON = ALL.text("reason", StoredRun::reason);
    Column<Boolean> GAVE_WAY = ALL.flag("gave_way", StoredRun::gaveWay);
  }

  record Finished(Run run, Response response, Cycle last, Limit limit, StoredRun.Provenance how) {
    @Nullable Integer cyclesRun() {
      return run.test().hasCycles() ? response.cycles().size() : null;
    }

    /** Release 1 did not count its force evaluations, but had one for each time step. */
    @Nullable Long evaluations() {
      if (!run.test().hasCycles()) {
        return null;
      }
      long steps = run.system().isManyBody() ? run.stepsPerCycle() : ThreeBody.STEPS;
      return response.evaluations() > 0 ? response.evaluations() : steps * response.cycles().size();
    }

    @Nullable Number unconverged() {
      return run.isQuasistatic() && run.test().hasCycles() ? response.unconverged() : null;
    }
  }

  record NumberedCycle(Run run, int number, Cycle cycle) {}

  record LoopSample(LoopPoint point, boolean is3d, boolean inShear) {}

  record Harmonic(int n, Moduli moduli) {}

  record LoopShape(Laos laos, double omega, double thirdHarmonicRatio) {}

  private final TableWriter<Finished> moduli;
  private final TableWriter<NumberedCycle> cycles;
  private final TableWriter<LoopSample> loops;
  private final TableWriter<Harmonic> harmonics;
  private final TableWriter<LoopShape> laos;
  private final TableWriter<StoredRun> failures;

  private final SampleTables samples;

  public RunTables(Storage storage, int part) {
    samples = new SampleTables(storage, part);
    moduli = new TableWriter<>(storage, ModuliColumns.ALL, part);
    cycles = new TableWriter<>(storage, CycleColumns.ALL, part);
    loops = new TableWriter<>(storage, LoopColumns.ALL, part);
    harmonics = new TableWriter<>(storage, HarmonicColumns.ALL, part);
    laos = new TableWriter<>(storage, LaosColumns.ALL, part);
    failures = new TableWriter<>(storage, FailureColumns.ALL, part);
  }

  public void add(StoredRun stored) {
    Run run = stored.run();
    Response response = stored.response();
    samples.add(stored);
    if (stored.hasResults() && !stored.head().finished()) {
      failures.of(run).add(stored);
    } else if (stored.hasResults() && response != null) {
      addCycles(run, response, stored.provenance());
    }
  }

  private void addCycles(Run run, Response response, StoredRun.Provenance how) {
    Cycle last = response.lastCycle();
    Limit limit = Point.limit(run, response);
    moduli.of(run).add(new Finished(run, response, last, limit, how));
    if (run.test().hasCycles()) {
      cycles.of(run).addNumbered(response.cycles(), (n, cycle) -> new NumberedCycle(run, n, cycle));
    }
    loops.of(run);
    response
        .loop()
        .forEach(
            point ->
                loops.add(
                    new LoopSample(
                        point, run.dimension() == 3, run.deformation() == Deformation.SHEAR)));
    if (!last.wasCutShort()) {
      harmonics.of(run).addNumbered(response.harmonics(), Harmonic::new);
      double omega = run.get(Parameter.OMEGA);
      laos.of(run).add(new LoopShape(response.laos(), omega, response.thirdHarmonicRatio()));
    }
  }

  static @Nullable String name(Failure failure) {
    return failure == Failure.NONE ? null : name((Enum<?>) failure);
  }

  static @Nullable String name(JammingState state) {
    return state == JammingState.UNKNOWN ? null : name((Enum<?>) state);
  }

  private static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static double amplitude(Run run, Cycle cycle) {
    double given = run.test().amplitude(run);
    return Double.isNaN(given) ? cycle.amplitude() : given;
  }

  public List<Part> finish() {
    return Stream.concat(
            Stream.of(moduli, cycles, loops, harmonics, laos, failures), samples.writers())
        .map(TableWriter::finish)
        .toList();
  }
}
