package org.shearsweep.job.report.warnings;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shearsweep.engine.Cycle;
import org.shearsweep.engine.Laos;
import org.shearsweep.engine.Moduli;
import org.shearsweep.engine.Response;
import org.shearsweep.job.store.Storage;
import org.shearsweep.job.store.StoredRun;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.tables.Part;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.RunTables;
import org.shearsweep.job.tables.Table;
import org.shearsweep.job.tables.TableReader;

/** The runs are made up, since which packing falls into a longer period is a matter of chance. */
class RunChecksTest {
  @TempDir Path temp;

  /** The row of a run with a precision of 1%, whose G' alternates between two values. */
  private Row alternating(int period) {
    return alternating(period, Map.of("gamma0", 0.01, "precision", 0.01));
  }

  /** Like a run of release 3, it has no axial strain. */
  private Row alternating(int period, Map<String, Double> keys) {
    List<Cycle> cycles =
        IntStream.range(0, 5)
            .mapToObj(k -> new Cycle(new Moduli(k % 2 == 0 ? 0.05 : 0.06, 0.01), 0.01, 4.5, 0))
            .toList();
    Response response =
        new Response(
            cycles,
            Collections.nCopies(Response.HARMONICS, new Moduli(0.05, 0.01)),
            new Laos(1, 1, 1, 1),
            List.of(),
            1,
            0,
            1,
            Double.NaN,
            period);
    Map<String, Double> all = new HashMap<>(keys);
    all.putAll(
        Map.of("system", (double) GrainSystem.DISORDERED.ordinal(), "mu", 0.0, "omega", 0.0));
    Run run = Run.ofKeys(all, null, null);
    Storage storage = new Storage(temp.toString(), new Configuration());
    RunTables tables = new RunTables(storage, 0);
    tables.add(StoredRun.finished(run, new StoredRun.Provenance("scalar", 0, ""), response, null));
    Part.publish(storage, tables.finish());
    return new TableReader(storage).first(Table.MODULI, 1).get(0);
  }

  @Test
  void moduliThatAlternateDrawAWarningOnlyIfTheGrainsDoNotReturn() {
    assertThat(RunChecks.of(alternating(2), Parameter.GAMMA0)).isEmpty();
    assertThat(RunChecks.of(alternating(0), Parameter.GAMMA0))
        .containsExactly(RunWarning.IMPRECISE);
  }

  @Test
  void anOldRunIsOutdatedIfItsFailureStrainChangedItsSteps() {
    assertThat(RunChecks.of(alternating(0, Map.of("stress_ratio", 0.2)), Parameter.STRESS_RATIO))
        .isEmpty();
    assertThat(
            RunChecks.of(
                alternating(0, Map.of("stress_ratio", 0.2, "failure_strain", 0.1)),
                Parameter.STRESS_RATIO))
        .containsExactly(RunWarning.OUTDATED);
  }
}
