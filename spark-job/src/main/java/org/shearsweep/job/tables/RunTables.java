package org.shearsweep.job.tables;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.Cycle;
import org.shearsweep.engine.Failure;
import org.shearsweep.engine.Laos;
import org.shearsweep.engine.Limit;
import org.shearsweep.engine.LoopPoint;
import org.shearsweep.engine.Moduli;
import org.shearsweep.engine.Response;
import org.shearsweep.engine.Stress;
import org.shearsweep.engine.ThreeBody;
import org.shearsweep.job.store.Storage;
import org.shearsweep.job.store.StoredRun;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/** Writes the tables whose rows each come from one run alone. */
public final class RunTables {
  private static final List<Table> TABLES =
      List.of(Table.MODULI, Table.CYCLES, Table.LOOPS, Table.HARMONICS, Table.LAOS, Table.FAILURES);

  private final Map<Table, TableWriter> writers = new EnumMap<>(Table.class);

  public RunTables(Storage storage, int part) {
    TABLES.forEach(table -> writers.put(table, new TableWriter(storage, table, part)));
  }

  private TableWriter rows(Table table, Run run) {
    return requireNonNull(writers.get(table)).of(run);
  }

  public void add(StoredRun stored) {
    Run run = stored.run();
    Response response = stored.response();
    if (response == null) {
      rows(Table.FAILURES, run).add(stored.reason(), stored.gaveWay());
      return;
    }
    Cycle last = response.lastCycle();
    Limit limit = Point.limit(run, response);
    StoredRun.Provenance how = stored.provenance();
    List<Cycle> cycles = run.hasCycles() ? response.cycles() : List.of();
    rows(Table.MODULI, run)
        .add(
            last.moduli().storage(),
            last.moduli().loss(),
            last.pressure(),
            last.coordination(),
            run.isJammed(response),
            cycles.isEmpty() ? null : cycles.size(),
            response.drift(),
            how.kernel(),
            how.seconds(),
            how.version(),
            evaluations(run, response),
            run.isQuasistatic() && run.hasCycles() ? response.unconverged() : null,
            limit.moduli().storage(),
            limit.moduli().loss(),
            limit.error(),
            last.wasCutShort() ? null : name(limit.regime()),
            last.compaction(),
            last.ru(),
            amplitude(run, last),
            response.cyclesToFailure(),
            response.period() > 0 ? response.period() : null,
            last.msd(),
            last.contactsChanged(),
            response.failure() == Failure.NONE ? null : name(response.failure()),
            last.axialStrain());
    addCycles(run, cycles);
    addLoop(run, response.loop());
    if (!last.wasCutShort()) {
      addHarmonics(run, response);
    }
  }

  private static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /**
   * The number of force evaluations. Release 1 did not store it, but had one for each time step.
   */
  private static @Nullable Long evaluations(Run run, Response response) {
    if (!run.hasCycles()) {
      return null;
    }
    long steps = run.system().isManyBody() ? run.shear().stepsPerCycle() : ThreeBody.STEPS;
    return response.evaluations() > 0 ? response.evaluations() : steps * response.cycles().size();
  }

  private static double amplitude(Run run, Cycle cycle) {
    return run.isStressControlled() ? cycle.amplitude() : run.get(Parameter.GAMMA0);
  }

  private void addCycles(Run run, List<Cycle> cycles) {
    TableWriter rows = rows(Table.CYCLES, run);
    for (int c = 0; c < cycles.size(); c++) {
      Cycle cycle = cycles.get(c);
      Moduli moduli = cycle.moduli();
      rows.add(
          c + 1,
          moduli.storage(),
          moduli.loss(),
          cycle.pressure(),
          cycle.creep(),
          cycle.compaction(),
          cycle.ru(),
          amplitude(run, cycle),
          cycle.msd(),
          cycle.msdTotal(),
          cycle.contactsChanged(),
          cycle.axialStrain());
    }
  }

  private void addLoop(Run run, List<LoopPoint> loop) {
    TableWriter rows = rows(Table.LOOPS, run);
    for (LoopPoint point : loop) {
      Stress s = point.stress();
      rows.add(
          point.theta(),
          point.gamma(),
          s.shear(),
          s.normal(),
          s.tangential(),
          s.pressure(),
          s.coordination(),
          s.slipping(),
          s.xx(),
          s.yy(),
          run.dimension() == 3 ? s.zz() : null,
          s.compaction());
    }
  }

  private void addHarmonics(Run run, Response response) {
    TableWriter rows = rows(Table.HARMONICS, run);
    for (int n = 1; n <= response.harmonics().size(); n++) {
      Moduli harmonic = response.harmonics().get(n - 1);
      rows.add(n, harmonic.storage(), harmonic.loss());
    }
    Laos laos = response.laos();
    // At ω = 0 the viscosities are undefined and become null, but the thickening ratio is defined.
    double omega = run.get(Parameter.OMEGA);
    rows(Table.LAOS, run)
        .add(
            laos.minStrain(),
            laos.largeStrain(),
            laos.stiffening(),
            laos.minRate() / omega,
            laos.largeRate() / omega,
            laos.thickening(),
            response.thirdHarmonicRatio());
  }

  public List<Part> finish() {
    return writers.values().stream().map(TableWriter::finish).toList();
  }
}
