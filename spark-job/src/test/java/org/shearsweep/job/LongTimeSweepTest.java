package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Limits, {@code precision} and {@code gamma0: auto} from the command line. */
class LongTimeSweepTest {
  private static final String SWEEP =
      """
      particles: 64
      phi: 0.89
      seed: [1, 2]
      mu: 1e-4
      gamma0: auto
      preparation: quasistatic
      omega: 0
      precision: 3e-3
      cycles: 60
      loop_samples: 0
      ---
      system: theory
      mu: [0.01, 0.1]
      gamma0: [auto, 1.234e-5]
      loop_samples: 0
      """;

  @TempDir static Path shared;
  private static Path out;
  private static String progress;

  @BeforeAll
  static void runOnce() throws IOException {
    out = shared.resolve("out");
    progress = Cli.runOnSpark(SWEEP, out).succeeded().err();
  }

  @Test
  void oneBarCoversAllTheRounds() {
    assertThat(progress).contains("gamma0 auto adds");
    assertThat(progress.substring(0, progress.lastIndexOf("gamma0 auto adds")))
        .doesNotContainPattern("shearing +100%");
    assertThat(progress).containsPattern("shearing +100%");
    assertThat(
            Pattern.compile("shearing +(\\d+)%")
                .matcher(progress)
                .results()
                .map(line -> Integer.valueOf(line.group(1))))
        .isSorted();
  }

  @Test
  void theCurvesAreCoveredAndTheirSeedsShareAmplitudes() {
    assertThat(Duck.column(out, "select distinct maxima_resolved from $fits"))
        .containsExactly(true);
    assertThat(Duck.column(out, "select distinct seeds from $ensemble where system = 'disordered'"))
        .containsExactly(2L);
    assertThat(Duck.column(out, "select count(*) from $ensemble group by system, mu"))
        .hasSize(3)
        .allSatisfy(runs -> assertThat((Long) runs).isBetween(12L, 33L));
    assertThat(Duck.number(out, "select count(*) from $moduli where gamma0 = 1.234e-5"))
        .isEqualTo(2);
    assertThat(Duck.number(out, "select ratio_limit_fit from $fits where system = 'theory'"))
        .isCloseTo(1, within(1e-6));
  }

  @Test
  void aRunStopsOnlyAtItsPrecisionOrItsLastCycle() {
    String runs = "select count(*) from $moduli where system = 'disordered' and ";

    assertThat(Duck.number(out, runs + "cycles_run < 60")).isGreaterThan(12);
    assertThat(Duck.number(out, runs + "cycles_run < 60 and limit_error >= 3e-3")).isZero();
    assertThat(
            Duck.rows(
                out,
                "select distinct regime, limit_error, g_loss_limit - g_loss from $moduli where system = 'theory'"))
        .containsExactly(List.of("periodic", 0.0, 0.0));
  }

  @Test
  void theTablesAcrossRunsFollowFromTheLimits() {
    assertThat(
            Duck.number(
                out,
                """
                select max(abs(g_storage_limit_mean - a) + abs(g_loss_limit_sem - b) + abs(limit_error - c))
                from $ensemble join (
                  select gamma0, avg(g_storage_limit) a, stddev(g_loss_limit) / sqrt(2) b,
                    weighted_avg(limit_error, sqrt(g_storage_limit ^ 2 + g_loss_limit ^ 2)) c
                  from $moduli where system = 'disordered' group by gamma0) using (gamma0)
                where system = 'disordered'
                """))
        .isLessThan(1e-12);
    assertThat(
            Duck.number(
                out,
                """
                select max(abs(loss_limit_scaled - scaled)) from $collapse join (
                  select run_id, g_loss_limit / max(g_loss_limit) over (partition by mu, seed) scaled
                  from $moduli) using (run_id)
                """))
        .isLessThan(1e-12);
  }

  @Test
  @Tag("slow")
  void anotherMachineThatResumesChoosesTheSameRuns() throws IOException {
    Path resumed = Cli.copy(out, shared.resolve("resumed"));
    List<Path> stored = Cli.files(resumed.resolve("_store/runs"));
    for (int k = 0; k < stored.size(); k += 3) {
      Files.delete(stored.get(k));
    }
    Cli.run(SWEEP, resumed, "--master", "local[1]", "--kernel", "scalar").succeeded();

    Duck.assertSameBits(resumed, out);
    assertThat(Cli.run(SWEEP, resumed).succeeded().out()).contains(": 0 computed now");
    assertThat(Cli.call("status", resumed).out())
        .contains("finished     " + (int) Duck.number(out, "select count(*) from $moduli") + "\n");
  }

  @Test
  void aRunThatStoppedTooSoonIsWarnedOf() throws IOException {
    String run = "particles: 128\nmu: 0.01\ngamma0: 1e-5\nomega: 0\npreparation: quasistatic\n";

    assertThat(
            Cli.run(run + "tolerance: 1e-3\ncycles: 99", shared.resolve("tolerant"))
                .succeeded()
                .err())
        .contains("1 run is far from the long-time limit")
        .doesNotContain("not settled");
    assertThat(
            Cli.run(run + "precision: 1e-3\ncycles: 8", shared.resolve("short")).succeeded().err())
        .contains("1 run is short of the precision");
    assertThat(Cli.run(run + "precision: 1e-3", shared.resolve("precise")).succeeded().err())
        .doesNotContain("long-time limit", "short of the precision");
    assertThat(Duck.number(shared.resolve("precise"), "select cycles from $moduli")).isEqualTo(500);
  }

  @Test
  void twoWaysToStopAreRefused() throws IOException {
    Cli.Result result = Cli.run(SWEEP, shared.resolve("refused"), "tolerance=1e-3");

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("line 8: precision: it excludes tolerance");
    Cli.call(
            "stage",
            shared.resolve("refused.yaml"),
            "--out",
            shared.resolve("accepted"),
            "tolerance=1e-3",
            "precision=0")
        .succeeded();
  }
}
