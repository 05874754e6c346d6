package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shearsweep.engine.Response;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.store.RunFiles;
import org.shearsweep.job.store.Storage;
import org.shearsweep.job.store.StoredRun;

/** {@code omega: 0} from the command line. The engine's tests check its numbers. */
class QuasistaticSweepTest {
  private static final String SWEEP =
      """
      particles: 32
      phi: [0.8, 0.88]
      preparation: [paper, quasistatic]
      mu: 0.01
      gamma0: [1e-9, 1e-4, 1e-2]
      omega: 0
      cycles: 3
      ---
      system: [lattice, file]
      packing: pushed.csv
      preparation: quasistatic
      box_x: 1.98
      box_y: 3.429461
      rotation: [false, true]
      mu: 0.01
      gamma0: 3e-5
      omega: [0, 1e-3]
      cycles: 3
      frames: 5
      """;

  @TempDir static Path shared;
  private static Path out;

  @BeforeAll
  static void runOnce() throws IOException {
    Files.copy(Path.of("src/test/resources/format-1/pushed.csv"), shared.resolve("pushed.csv"));
    out = shared.resolve("out");
    Cli.run(SWEEP, out).succeeded();
  }

  private static double count(String rows) {
    return Duck.number(out, "select count(*) from " + rows);
  }

  @Test
  void everyTableHasItsRows() {
    assertThat(count("$moduli where omega = 0 and unconverged = 0")).isEqualTo(16);
    assertThat(count("$loops where omega = 0")).isEqualTo(16 * 256);
    assertThat(
            count(
                "$laos where omega = 0 and eta_min_rate is null and eta_large_rate is null and g_large_strain is not null"))
        .isEqualTo(16);
    assertThat(count("$moduli where phi = 0.8 and g_storage = 0 and g_loss = 0 and not jammed"))
        .isEqualTo(6);
    assertThat(
            count(
                "$linear where phi = 0.88 and g_stuck > 0 and (dt is null) = (preparation = 'quasistatic')"))
        .isEqualTo(2);
    assertThat(Duck.number(out, "select count(distinct p0) from $linear where phi = 0.88"))
        .isEqualTo(2);
    assertThat(Cli.files(out.resolve("frames"))).hasSize(2 * 8);
  }

  @Test
  void itAgreesWithTimeSteppingInFarFewerEvaluations() {
    String pairs =
        " from $moduli a join $moduli b using (system, rotation) where a.omega = 0 and b.omega > 0";

    assertThat(Duck.column(out, "select distinct b.evaluations" + pairs))
        .containsExactly(3L * 125_952);
    assertThat(Duck.number(out, "select min(b.evaluations / a.evaluations)" + pairs))
        .isGreaterThan(50);
    assertThat(Duck.number(out, "select max(abs(a.g_storage / b.g_storage - 1))" + pairs))
        .isLessThan(2e-3);
  }

  @Test
  @Tag("slow")
  void oneCoreAndTheScalarKernelGiveTheSameBits() throws IOException {
    Path other = shared.resolve("other");
    Cli.run(SWEEP, other, "--master", "local[1]", "--kernel", "scalar").succeeded();

    Duck.assertSameBits(other, out);
  }

  @Test
  void aRunWithRelaxationsThatWereGivenUpIsWarnedOf() throws IOException {
    Path marked = Cli.copy(out, shared.resolve("marked"));
    RunFiles files =
        ResultsDirectory.open(new Storage(marked.toString(), new Configuration())).runs();
    StoredRun stored =
        files
            .find((String) Duck.column(out, "select run_id from $moduli where omega = 0").get(0))
            .get(0);
    Response r = stored.response();
    // Of two like records, the one in the last file counts.
    files.put(
        -1,
        List.of(
            StoredRun.finished(
                stored.run(),
                stored.provenance(),
                new Response(r.cycles(), r.harmonics(), r.laos(), r.loop(), r.evaluations(), 2),
                null)));

    assertThat(Cli.run(SWEEP, marked).succeeded().err())
        .contains("1 run is inexact: at some strains the forces");
    assertThat(Duck.number(marked, "select sum(unconverged) from $moduli")).isEqualTo(2);
  }
}
