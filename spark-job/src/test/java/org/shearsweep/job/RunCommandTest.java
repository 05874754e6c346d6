package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shearsweep.engine.Kernel;

/** The commands, on a directory that real Spark wrote. DuckDB reads the tables back. */
class RunCommandTest {
  static final String SMALL =
      """
      particles: 64
      preparation: quasistatic
      seed: [1, 2, 3]
      mu: [0, 0.01]
      gamma0: [1e-6, 1e-3, 3e-3, 1e-2]
      omega: 1e-2
      cycles: 3
      loop_samples: 512
      """;

  @TempDir static Path shared;
  @TempDir Path temp;

  private static Path small;
  private static Cli.Result first;

  @BeforeAll
  static void runOnce() throws IOException {
    small = shared.resolve("small");
    first = Cli.runOnSpark(SMALL, small, "--master", "local[2]", "--full").succeeded();
  }

  @Test
  void itPrintsEveryModulusIfAskedAndWhereTheReportIs() {
    assertThat(first.out())
        .containsPattern("mu +gamma0 +G' +G'' +P0")
        .containsPattern("0.01 +3e-3 +0.\\d+ \\+- ")
        .contains("Report: " + small.resolve("report.html"));
    assertThat(first.err())
        .containsPattern("shearing +100% .* gone, .* left")
        .doesNotContain("INFO");
    assertThat(Duck.column(small, "select distinct kernel from $moduli"))
        .containsExactly(Kernel.vector().name());
  }

  @Test
  void theTablesHaveARowForEachThing() {
    Map<String, Integer> expected =
        Map.of(
            "moduli",
            24,
            "cycles",
            72,
            "loops",
            24 * 512,
            "harmonics",
            24 * 15,
            "laos",
            24,
            "ensemble",
            8,
            "collapse",
            12,
            "fits",
            1,
            "linear",
            6,
            "failures",
            0);

    expected.forEach(
        (table, rows) ->
            assertThat(Duck.number(small, "select count(*) from $" + table))
                .as(table)
                .isEqualTo((double) rows));
    assertThat(Cli.files(small.resolve("_store/packings"))).hasSizeBetween(1, 6);
    assertThat(Duck.number(small, "select count(*) from $packings")).isEqualTo(6);
    assertThat(
            Duck.rows(
                small,
                "select distinct system, phi, kt, rotation, particles, epsilon, nx, packing, prepare_mu = mu from $moduli"))
        .containsExactly(
            Arrays.asList("disordered", 0.87, 0.2, false, 64L, null, null, null, true));
  }

  @Test
  void theTablesAgreeWithDuckDbsOwnSums() {
    assertThat(
            Duck.number(
                small,
                """
        select max(abs(mean - g_storage_mean) + abs(sem - g_loss_sem) + abs(n - seeds)) from $ensemble join
        (select mu, gamma0, avg(g_storage) mean, stddev(g_loss) / sqrt(3) sem, count(*) n from $moduli group by all) using (mu, gamma0)"""))
        .isLessThan(1e-14);
    assertThat(
            Duck.number(
                small,
                """
        select max(abs(c.x / m.x - 1) + abs(storage_scaled - scaled)) from $collapse c join
        (select run_id, 0.2 * gamma0 / (mu * p0) x, g_storage / max(g_storage) over (partition by mu, seed) scaled from $moduli where mu > 0) m using (run_id)"""))
        .isLessThan(1e-14);
    assertThat(
            Duck.number(
                small,
                """
        select max(abs(sqrt((b.g_storage - a.g_storage) ^ 2 + (b.g_loss - a.g_loss) ^ 2) / sqrt(b.g_storage ^ 2 + b.g_loss ^ 2) - drift))
        from $moduli join $cycles a using (run_id) join $cycles b using (run_id) where a.cycle = 2 and b.cycle = 3"""))
        .isLessThan(1e-14);
    assertThat(
            Duck.number(
                small,
                """
        select max(abs(g_loss - area) + abs(g_storage - slope)) from $moduli join
        (select run_id, 2 * avg(sigma * cos(theta) / gamma0) area, 2 * avg(sigma * gamma / gamma0 ^ 2) slope from $loops group by all) using (run_id)"""))
        .isLessThan(1e-10);
    assertThat(
            Duck.number(
                small,
                "select count(*) from $moduli m join $harmonics h using (run_id) where n = 1 and m.g_storage = h.g_storage and m.g_loss = h.g_loss"))
        .isEqualTo(24);
  }

  @Test
  void oneThreadAndTheScalarKernelGiveTheBitsOfSpark() throws IOException {
    Path other = temp.resolve("other");
    Cli.run(SMALL, other, "--master", "local[1]", "--kernel", "scalar").succeeded();

    assertThat(Duck.column(other, "select distinct kernel from $moduli")).containsExactly("scalar");
    Duck.assertSameBits(other, small);
  }

  @Test
  void storedRunsAreSkippedAndALargerGridExtends() throws IOException {
    Path again = Cli.copy(small, temp.resolve("again"));

    assertThat(Cli.run(SMALL.replace("1e-3", "0.001"), again).succeeded().out())
        .contains("0 computed now, 24 stored");
    assertThat(Cli.run(SMALL, again, "gamma0=[1e-3,1e-4]", "loop_samples=8").succeeded().out())
        .contains("6 computed now, 6 stored");
    assertThat(Duck.number(again, "select count(distinct run_id) from $moduli")).isEqualTo(30);
    assertThat(Duck.column(again, "select seconds from $moduli"))
        .containsAll(Duck.column(small, "select seconds from $moduli"));
    assertThat(Cli.call("status", again).succeeded().out())
        .contains(
            "finished     12 (and 18 of earlier sweeps)",
            "outstanding  0",
            "no run is in progress");
  }

  @Test
  void moreOutputRepeatsARunWithoutChangingOrLosingAnything() throws IOException {
    Path more = Cli.copy(small, temp.resolve("more"));
    String moduli = "select run_id, g_storage, g_loss, p0 from $moduli order by all";

    assertThat(Cli.run(SMALL, more, "seed=1", "frames=4", "loop_samples=0").succeeded().out())
        .contains("8 computed now");
    assertThat(Duck.rows(more, moduli)).isEqualTo(Duck.rows(small, moduli));
    assertThat(Duck.number(more, "select count(*) from $loops")).isEqualTo(24 * 512);
    assertThat(Cli.files(more.resolve("frames"))).hasSize(16);
  }

  @Test
  void aRunThatBlowsUpIsARowOfFailuresAndIsTriedAgain() throws IOException {
    Path out = temp.resolve("failing");
    // Both steps pass the check of the sweep file, but neighbours that move against a disk make one
    // fail.
    String sweep =
        "system: lattice\nmu: 1\ngamma0: [1e-5, 1e-4, 1e-3]\ndt: [0.05, 0.28]\nomega: 1e-2\ncycles: 2\n";
    Cli.Result result = Cli.run(sweep, out, "--master", "local[1]");
    Cli.run(sweep, temp.resolve("sound"), "dt=0.05").succeeded();

    assertThat(result.status()).as(result.err()).isEqualTo(3);
    assertThat(result.err()).contains("dt: 0.28 may be unstable");
    assertThat(Duck.rows(out, "select dt, reason like 'blew up at step%lower dt%' from $failures"))
        .hasSize(3)
        .containsOnly(List.of(0.28, true));
    assertThat(Duck.numbers(out).get("loops"))
        .isEqualTo(Duck.numbers(temp.resolve("sound")).get("loops"));
    assertThat(Cli.run(sweep, out).out()).contains("3 computed now, 3 stored already; 3 failed");
    assertThat(Duck.number(out, "select count(*) from $failures")).isEqualTo(3);
    assertThat(Cli.call("status", out).out()).contains("failed       3");
  }

  @Test
  void badInputChangesNothing() throws IOException {
    Path out = temp.resolve("never");
    Cli.Result result = Cli.run("mu: 0.1\ngama0: 1e-4\n", out);

    assertThat(result)
        .isEqualTo(
            new Cli.Result(
                2, "", out + ".yaml, line 2: 'gama0' is not a key; did you mean gamma0?\n"));
    assertThat(Cli.run(SMALL, out, "particles=2e6", "--master", "spark://127.0.0.1:1").err())
        .contains("2,000,000 disks", "raise spark.executor.memory");
    assertThat(Cli.run(SMALL, out, "--master", "locl").status()).isEqualTo(2);
    assertThat(Cli.call("run", temp.resolve("missing.yaml"), "--out", out).err())
        .contains("there is no file");
    assertThat(Cli.call("status", out).status()).isEqualTo(2);
    assertThat(out).doesNotExist();
  }

  @Test
  void aDirectoryOfTheUsersOwnIsNotOverwritten() throws IOException {
    Path own = Files.createDirectory(temp.resolve("own"));
    Files.writeString(own.resolve("report.html"), "mine");

    assertThat(Cli.run(SMALL, own).err()).contains("report.html would be overwritten");
    assertThat(Cli.files(own)).containsExactly(own.resolve("report.html"));
  }

  @Test
  void anExportedTableKeepsEveryBit() throws IOException {
    Path csv =
        Files.writeString(
            temp.resolve("loops.csv"),
            Cli.call("export", small, "--table", "loops").succeeded().out());
    String columns = "select run_id, theta, sigma, slipping, nx is null from ";

    assertThat(Duck.rows(small, columns + "read_csv('" + csv + "') order by all"))
        .isEqualTo(Duck.rows(small, columns + "$loops order by all"));
    assertThat(Cli.call("export", small, "--table", "modulus").err())
        .contains("the tables are moduli");
  }

  @Test
  void theFileThatInitPrintsCanBePlanned() throws IOException {
    Path sweep = Files.writeString(temp.resolve("init.yaml"), Cli.call("init").succeeded().out());

    assertThat(Cli.call("plan", sweep).succeeded().out())
        .contains("about 50 runs", "auto", "2 packings to prepare")
        .containsPattern("about [\\d.e-]+ core-hours")
        .containsPattern("or [\\d.e-]+ core-hours .* if no run stops early");
    assertThat(Cli.call("run", "--help").succeeded().out()).contains("--out=DIR", "prepare_mu");
    assertThat(Cli.call("completion").succeeded().out()).contains("--checkpoint-seconds");
    assertThat(Cli.call("--version").succeeded().out())
        .matches("shearsweep \\d+\\.\\d+\\.\\d+ .*\\s");
  }
}
