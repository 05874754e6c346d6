package org.shearsweep.job.tables;

import java.util.stream.Stream;
import org.shearsweep.engine.Ending;
import org.shearsweep.engine.PathPoint;
import org.shearsweep.engine.SampleState;
import org.shearsweep.engine.Strength;
import org.shearsweep.job.store.SampleRecord;
import org.shearsweep.job.store.Storage;
import org.shearsweep.job.store.StoredRun;
import org.shearsweep.job.sweep.Hash;
import org.shearsweep.job.sweep.Output;
import org.shearsweep.job.sweep.Run;

/**
 * Writes the tables that need no cycles: a run's first and last states, its path, how it ended, and
 * its strength.
 */
public final class SampleTables {
  /** The columns of {@code states}. */
  public interface StateColumns {
    Columns<Moment> ALL = new Columns<>();
    Column<String> MOMENT = ALL.text("moment", Moment::name);
    Column<Double> PHI = ALL.real("phi", r -> r.state.phi());
    Column<Double> VOID_RATIO = ALL.real("void_ratio", r -> 1 / r.state.phi() - 1);
    Column<Double> SIGMA = ALL.real("sigma", r -> r.state.stress().shear());
    Column<Double> SIGMA_XX = ALL.real("sigma_xx", r -> r.state.stress().xx());
    Column<Double> SIGMA_YY = ALL.real("sigma_yy", r -> r.state.stress().yy());
    Column<Double> SIGMA_ZZ = ALL.real("sigma_zz", r -> r.is3d ? r.state.stress().zz() : null);
    Column<Double> PRESSURE = ALL.real("pressure", r -> r.state.stress().pressure());
    Column<Double> Q = ALL.real("q", r -> r.state.stress().q());
    Column<Double> COORDINATION = ALL.real("coordination", r -> r.state.stress().coordination());
    Column<Double> ANISOTROPY = ALL.real("anisotropy", r -> r.state.anisotropy());
    Column<Double> L_X = ALL.real("l_x", r -> r.state.box().lx());
    Column<Double> L_Y = ALL.real("l_y", r -> r.state.box().ly());
    Column<Double> L_Z = ALL.real("l_z", r -> r.is3d ? r.state.box().lz() : null);
    Column<Double> TILT = ALL.real("tilt", r -> r.state.box().tilt());
  }

  /** The columns of {@code path}. */
  public interface PathColumns {
    Columns<Step> ALL = new Columns<>();
    Column<Long> STEP = ALL.integer("step", r -> r.point.step());
    Column<Long> CYCLE = ALL.integer("cycle", r -> r.point.cycle());
    Column<Double> GAMMA = ALL.real("gamma", r -> r.point.gamma());
    Column<Double> AXIAL_STRAIN = ALL.real("axial_strain", r -> r.point.axialStrain());
    Column<Double> COMPACTION = ALL.real("compaction", r -> r.point.stress().compaction());
    Column<Double> SIGMA = ALL.real("sigma", r -> r.point.stress().shear());
    Column<Double> SIGMA_XX = ALL.real("sigma_xx", r -> r.point.stress().xx());
    Column<Double> SIGMA_YY = ALL.real("sigma_yy", r -> r.point.stress().yy());
    Column<Double> SIGMA_ZZ = ALL.real("sigma_zz", r -> r.is3d ? r.point.stress().zz() : null);
    Column<Double> PRESSURE = ALL.real("pressure", r -> r.point.stress().pressure());
    Column<Double> Q = ALL.real("q", r -> r.point.q());
    Column<Double> R_U = ALL.real("r_u", r -> r.point.ru());
    Column<Double> COORDINATION = ALL.real("coordination", r -> r.point.stress().coordination());
    Column<Double> SLIPPING = ALL.real("slipping", r -> r.point.stress().slipping());
    Column<Double> ANISOTROPY = ALL.real("anisotropy", r -> r.point.anisotropy());
    Column<Double> TIME = ALL.afterJoins().real("time", r -> r.point.time());
  }

  /** The columns of {@code outcomes}. */
  public interface OutcomeColumns {
    Columns<Ended> ALL = new Columns<>();
    Column<Double> GAMMA = ALL.real("gamma", r -> r.ending.gamma());
    Column<Double> AXIAL_STRAIN = ALL.real("axial_strain", r -> r.ending.axialStrain());
    Column<Double> COMPACTION = ALL.real("compaction", r -> r.ending.compaction());
    Column<Double> R_U = ALL.real("r_u", r -> r.ending.ru());
    Column<Double> LARGEST_STRAIN = ALL.real("largest_strain", r -> r.ending.largestStrain());
    Column<Double> LARGEST_R_U = ALL.real("largest_r_u", r -> r.ending.largestRu());
    Column<String> FAILURE = ALL.text("failure", r -> RunTables.name(r.ending.failure()));
    Column<Double> SHARE_DONE = ALL.real("share_done", r -> r.ending.shareDone());
    Column<Long> EVALUATIONS = ALL.integer("evaluations", r -> r.ending.evaluations());
    Column<Long> UNCONVERGED =
        ALL.integer("unconverged", r -> r.run.isQuasistatic() ? r.ending.unconverged() : null);
    Column<String> KERNEL = ALL.text("kernel", r -> r.how.kernel());
    Column<Double> SECONDS = ALL.real("seconds", r -> r.how.seconds());
    Column<String> VERSION = ALL.text("version", r -> r.how.version());
    Column<String> HISTORY_HASH =
        ALL.text(
            "history_hash",
            r -> r.run.loadRecord().map(file -> Hash.text(file.hash())).orElse(null));
  }

  /** The {@code moment} of a run's first state. */
  public static final String START = "start";

  public static final String END = "end";

  record Moment(String name, SampleState state, boolean is3d) {}

  record Step(PathPoint point, boolean is3d) {}

  record Ended(Run run, Ending ending, StoredRun.Provenance how) {}

  private final TableWriter<Ended> outcomes;
  private final TableWriter<Strength> strength;
  private final TableWriter<Moment> states;
  private final TableWriter<Step> path;

  SampleTables(Storage storage, int part) {
    outcomes = new TableWriter<>(storage, OutcomeColumns.ALL, part);
    strength = new TableWriter<>(storage, StrengthTables.StrengthColumns.ALL, part);
    states = new TableWriter<>(storage, StateColumns.ALL, part);
    path = new TableWriter<>(storage, PathColumns.ALL, part);
  }

  void add(StoredRun stored) {
    Run run = stored.hasResults() ? stored.run() : Output.NO_SAMPLES.askedOf(stored.run());
    SampleRecord sample = stored.sample();
    boolean is3d = run.dimension() == 3;
    if (stored.head().finished() && run.system().isManyBody()) {
      states.of(run);
      Stream.ofNullable(sample.start()).forEach(at -> states.add(new Moment(START, at, is3d)));
      Stream.ofNullable(sample.end()).forEach(at -> states.add(new Moment(END, at, is3d)));
    }
    Stream.ofNullable(sample.ending())
        .forEach(end -> outcomes.of(run).add(new Ended(run, end, stored.provenance())));
    Stream.ofNullable(sample.strength()).forEach(found -> strength.of(run).add(found));
    if (!sample.path().isEmpty()) {
      path.of(run);
      sample.path().forEach(point -> path.add(new Step(point, is3d)));
    }
  }

  Stream<TableWriter<?>> writers() {
    return Stream.of(states, path, outcomes, strength);
  }
}
