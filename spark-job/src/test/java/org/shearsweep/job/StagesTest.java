package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shearsweep.job.spark.TaskRunner;
import org.shearsweep.job.spark.ThreadTaskRunner;
import org.shearsweep.job.sweep.NumberFormat;

/** Several tests on one sample, from the sweep file to the tables. */
class StagesTest {
  private static final String DISKS =
      "particles: 40\nphi: 0.9\nmu: 0.3\nomega: 0\npreparation: quasistatic\nloop_samples: 0\n";
  private static final String SAND = "material: sand\npressure: 1 MPa\nparticles: 60\n";
  private static final String STATE =
      "phi, sigma, sigma_xx, sigma_yy, sigma_zz, coordination, anisotropy, l_x, l_y, l_z, tilt";

  @TempDir Path temp;

  private Path run(String name, String sweep) throws IOException {
    Path out = temp.resolve(name);
    Cli.run(sweep, out).succeeded();
    return out;
  }

  @ParameterizedTest
  @ValueSource(strings = {"omega: 0", "omega: 5e-3"})
  void twoStagesEqualOneRunOfTheirCycles(String omega) throws IOException {
    String sample = DISKS.replace("omega: 0", omega) + "gamma0: 3e-3\n";
    Path out =
        run("out", sample + "cycles: 6\n---\n" + sample + "stages: [{cycles: 3}, {cycles: 3}]");

    String moduli = "select %s from $moduli where cycles = %s and stage = %s";
    double size = Duck.number(out, moduli.formatted("g_storage", 6, 1));
    for (String modulus : List.of("g_storage", "g_loss")) {
      assertThat(Duck.number(out, moduli.formatted(modulus, 3, 2)))
          .isCloseTo(Duck.number(out, moduli.formatted(modulus, 6, 1)), within(0.002 * size));
    }
    // A fresh sample's first cycle differs by far more, so the second stage did go on.
    String first = "select g_loss from $cycles where cycles = 3 and cycle = 1 and stage = ";
    assertThat(Math.abs(Duck.number(out, first + 1) - Duck.number(out, first + 2)))
        .isGreaterThan(0.005 * size);
  }

  @ParameterizedTest
  @ValueSource(strings = {"omega: 0", "omega: 5e-3"})
  void aPreshearEqualsItsStages(String omega) throws IOException {
    String sample = DISKS.replace("omega: 0", omega) + "gamma0: [1e-4, 1e-3]\ncycles: 2\n";
    Path preshear = run("preshear", sample + "preshear: 0.02\npreshear_cycles: 3");
    Path stages = run("stages", sample + "stages: [{gamma0: 0.02, cycles: 3}, {}]");

    String second =
        "select parent_id, packing_id, gamma0, g_storage, g_loss, p0, msd from $moduli where stage = 2 order by gamma0";
    assertThat(Duck.rows(preshear, second)).hasSize(2).isEqualTo(Duck.rows(stages, second));
    String states = "select stage, gamma0, moment, " + STATE + " from $states order by all";
    assertThat(Duck.rows(preshear, states)).hasSize(6).isEqualTo(Duck.rows(stages, states));
    assertThat(Duck.column(preshear, "select stage from $moduli")).containsExactly(2L, 2L);
    assertThat(Cli.call("status", preshear).out()).contains("finished     2\n");
  }

  @Test
  void aStageSeesAllOfItsParentsContactHistory() throws IOException {
    Path out =
        run(
            "out",
            SAND
                + "cycles: 1\nstages: [{gamma0: 3e-3}, {stress_ratio: 2, failure_strain: 1%}, {gamma0: 1e-9, path_samples: all}]");

    String joined =
        "select (child.%s) from $states child join $states parent on child.parent_id = parent.run_id where child.moment = 'start' and parent.moment = 'end' and (child.%s) is not distinct from (parent.%s)";
    for (String column : STATE.split(", ", -1)) {
      assertThat(Duck.column(out, joined.formatted(column, column, column))).as(column).hasSize(2);
    }
    assertThat(
            Duck.number(out, "select tilt / l_y from $states where stage = 3 and moment = 'start'"))
        .isCloseTo(0.01, within(1e-4));
    // Without its sliding or its rolling springs, the sample would be out of balance and move.
    double stress =
        Duck.number(out, "select sigma from $states where stage = 2 and moment = 'end'");
    assertThat(Duck.column(out, "select sigma from $path where stage = 3"))
        .hasSizeGreaterThan(20)
        .allSatisfy(sigma -> assertThat((double) sigma).isCloseTo(stress, within(1e-4 * stress)));
    assertThat(Duck.number(out, "select msd from $moduli where stage = 3")).isLessThan(1e-16);
  }

  @Test
  void addingAStageContinuesTheStoredRuns() throws IOException {
    String sample = DISKS + "cycles: 2\nseed: [1, 2]\n";
    String two = sample + "stages:\n- {gamma0: 0.02}\n- {gamma0: [1e-3, 1e-2]}\n";
    String three = two + "- {gamma0: [0, 1e-4], sequence: gamma0}\n";
    Path out = run("out", sample + "gamma0: 0.02");

    assertThat(Cli.run(two, out).succeeded().out()).contains("4 computed now, 2 stored already");
    assertThat(Cli.run(three, out).succeeded().out()).contains("8 computed now, 6 stored already");
    Path atOnce = temp.resolve("at-once");
    Cli.runOnSpark(three, atOnce).succeeded();
    Duck.assertSameBits(out, atOnce);
    assertThat(Cli.call("status", out).out())
        .contains("stage 1: 2 finished", "each of stages 2 to 4: 4 finished, 0 failed");
    assertThat(
            Duck.rows(
                out, "select stage, count(*), min(seeds) from $ensemble group by 1 order by 1"))
        .containsExactly(
            List.of(1L, 1L, 2L), List.of(2L, 2L, 2L), List.of(3L, 2L, 2L), List.of(4L, 2L, 2L));
    assertThat(
            Duck.number(
                out,
                "select count(*) from $moduli m join $packings p using (packing_id) where m.seed = p.seed"))
        .isEqualTo(14);
    assertThat(
            Duck.number(
                out,
                "select count(*) from $soil s join $moduli m using (run_id) where s.parent_id = m.parent_id"))
        .isEqualTo(8);
  }

  @Test
  void aStageWhoseParentFailedIsNotRun() throws IOException {
    Path out = temp.resolve("out");
    String loose = DISKS.replace("phi: 0.9", "phi: 0.5") + "cycles: 1\n";

    Cli.run(
            loose
                + "stages: [{gamma0: 1e-3}, {stress_ratio: 0.1}, {gamma0: [1e-4, 1e-3]}, {gamma0: 1e-3}]",
            out)
        .endedWith(3, "5 failed");

    assertThat(Duck.column(out, "select reason from $failures where stage > 2"))
        .hasSize(4)
        .allSatisfy(
            reason ->
                assertThat((String) reason)
                    .startsWith("not run, since stage 2 failed: the packing bears no load"));
  }

  @Test
  void theOverlapsLeftInALiquefiedSampleAreNoLoadToHold() throws IOException {
    Path out = temp.resolve("out");
    String stages = "stages: [{gamma0: 0.03, hold: volume, cycles: 5}, {gamma0: 1e-4}]";

    Cli.run(SAND.replace("1 MPa", "100 kPa") + "prepare_mu: 1\n" + stages, out)
        .endedWith(3, "1 failed");

    assertThat(Duck.number(out, "select p0 from $moduli")).isZero();
    assertThat(Duck.number(out, "select pressure from $states where moment = 'end'"))
        .isBetween(1.0, 1000.0);
    assertThat((String) Duck.column(out, "select reason from $failures").get(0))
        .contains("bears no load");
  }

  @Test
  void theSummaryLeadsWithTheLastStageAndTheShearStressThatItBeganWith() throws IOException {
    Path out = temp.resolve("out");
    String stages = "stages: [{gamma0: [1e-6, 1e-2], cycles: 1}, {stress_ratio: 0.02, cycles: 1}]";

    String summary = Cli.run(SAND + stages, out).succeeded().out().replaceAll("\\s+", " ");

    double kPa =
        Duck.number(out, "select sigma / 1000 from $states where gamma0 = 1e-2 and moment = 'end'");
    assertThat(summary)
        .contains(
            "stage=2; the tables have them all",
            "still bears a shear stress of "
                + NumberFormat.rounded(kPa, 2)
                + " kPa from the stage before")
        .doesNotContain("by chance");
  }

  @Test
  void aLiquefactionTestKeepsEveryLoopAndASineNoPath() throws IOException {
    String test = "particles: 60\npressure: 1e-3\nmu: 0.3\nomega: 0\ncycles: 4\n";
    Path out = run("out", test + "stress_ratio: 0.05\n---\n" + test + "gamma0: 1e-4");

    assertThat(Duck.column(out, "select distinct stress_ratio from $path")).containsExactly(0.05);
    double sigma = Duck.number(out, "select sigma from $path where step = 0");
    double vertical = Duck.number(out, "select sigma_yy from $path where step = 0");
    assertThat(Duck.rows(out, "select max(sigma), min(sigma) from $path group by cycle"))
        .hasSize(4)
        .allSatisfy(
            tips -> {
              assertThat(((double) tips.get(0) - sigma) / vertical).isCloseTo(0.05, within(1e-3));
              assertThat(((double) tips.get(1) - sigma) / vertical).isCloseTo(-0.05, within(1e-3));
            });
    assertThat(Cli.run(test + "gamma0: 1e-4\npath_samples: 30", out).out())
        .contains("1 computed now");
    assertThat(Duck.number(out, "select count(*) from $path where gamma0 > 0"))
        .isBetween(10.0, 30.0);
  }

  /**
   * The engine pauses at least every 10,000 evaluations: once to be saved, and again to be stopped.
   */
  @Test
  @Tag("slow")
  void aSweepThatIsStoppedInEveryStageResumesToTheSameBits() throws IOException {
    String sweep =
        DISKS.replace("particles: 40", "particles: 400")
            + """
            cycles: 3
            path_samples: 40
            stages:
            - {gamma0: 0.1, cycles: 6}
            - {stress_ratio: [0.01, 0.02], cycles: 60}
            - {gamma0: 1e-3, omega: 2e-3}
            - {gamma0: 0.1, cycles: 6}
            """;
    Path whole = run("whole", sweep);
    assertThat(Duck.number(whole, "select min(evaluations) from $moduli")).isGreaterThan(20_000);
    Path out = temp.resolve("out");
    Set<String> stoppedIn = ConcurrentHashMap.newKeySet();
    TaskRunner.Factory stopsAtANewCheckpoint =
        (cluster, wait) -> {
          AtomicBoolean stopped = new AtomicBoolean();
          return new ThreadTaskRunner(
              cluster,
              () -> {
                Cli.files(out.resolve("_store/checkpoints")).stream()
                    .filter(file -> stoppedIn.add(file.getFileName().toString()))
                    .forEach(file -> stopped.set(true));
                return stopped.get();
              });
        };

    Path file = Cli.sweepFile(sweep, out);
    int status = -1;
    for (int starts = 0; status != 0 && starts < 30; starts++) {
      status =
          Cli.callWith(
                  stopsAtANewCheckpoint, "run", file, "--out", out, "--checkpoint-seconds", 1e-9)
              .status();
    }

    assertThat(status).isZero();
    assertThat(Duck.column(whole, "select run_id from $moduli")).hasSize(7).isSubsetOf(stoppedIn);
    Duck.assertSameBits(out, whole);
  }
}
