package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shearsweep.job.spark.SparkTaskRunner;

/** Sweeps in a JVM whose heap is too small for what they ask. */
@Tag("slow")
class MemoryTest {
  /** Four crystals of 10,976 spheres. */
  private static final String CRYSTALS =
      "system: lattice\ndimension: 3\ncontact: hertz\nnx: 14\nny: 14\nepsilon: [1e-3, 2e-3, 3e-3, 4e-3]\nmu: 0.3\ngamma0: 1e-7\ncycles: 1\n";

  @TempDir Path temp;

  @Test
  void solvesWaitForTheHeapOrAreSkippedWithAWarning() throws Exception {
    Path out = temp.resolve("out");
    Path sweep = Cli.sweepFile(CRYSTALS, out);

    Cli.Result little =
        Cli.execute(temp, Cli.java("-Xmx600m"), "run", sweep, "--out", out, "--master", "local[2]")
            .succeeded();
    assertThat(little.err().replaceAll("\\s+", " "))
        .containsOnlyOnce("has no g_stuck")
        .contains("warning: ", "too little memory", "-Xmx");
    assertThat(Duck.number(out, "select count(*) from $warnings where kind = 'plateau'"))
        .isEqualTo(4);
    assertThat(out.resolve("report.html")).content().contains("too little memory");
    Cli.Result export = Cli.call("export", out, "--as", "curves").succeeded();
    assertThat(List.of(export.out(), export.err()))
        .allSatisfy(text -> assertThat(text).containsOnlyOnce("too little memory"));
    assertThat(Duck.number(out, "select count(*) from $moduli")).isEqualTo(4);

    Cli.Result more =
        Cli.execute(temp, Cli.java("-Xmx700m"), "run", sweep, "--out", out, "--master", "local[4]")
            .succeeded();
    assertThat(more.err().replaceAll("\\s+", " ")).doesNotContain("too little memory");
    assertThat(Duck.number(out, "select count(g_stuck) from $linear")).isEqualTo(4);
  }

  @Test
  void aHeapThatSparkWouldRefuseIsNamedWithItsSetting() throws Exception {
    String theory = "system: theory\nmu: 0.1\ngamma0: 1e-4\n";
    Path out = temp.resolve("out");
    Cli.Result small =
        Cli.execute(temp, Cli.java("-Xmx300m"), "run", Cli.sweepFile(theory, out), "--out", out);
    small.endedWith(2, "at least 450 MB", "SHEARSWEEP_JAVA_OPTS=-Xmx");
    assertThat(small.err()).doesNotContain("--driver-memory", "Exception");
    assertThat(out).doesNotExist();

    Cli.runOnSpark(theory, out, "--conf", "spark.executor.memory=449m")
        .endedWith(2, "each executor has 449 MB", "spark.executor.memory");
    Cli.runOnSpark(theory, out, "--conf", "spark.executor.memory=450m").succeeded();
  }

  @Test
  void runningOutInATaskIsNamed() throws Exception {
    Path out = temp.resolve("out");
    Cli.callWith(
            (cluster, wait) -> {
              SparkTaskRunner runner = new SparkTaskRunner(cluster, wait);
              try (runner) {
                runner.run(
                    List.of(List.of(0)),
                    (items, control) -> List.of(new long[Integer.MAX_VALUE].length),
                    done -> {},
                    notice -> {});
              }
              return runner;
            },
            "run",
            Cli.sweepFile("system: theory\nmu: 0.1\ngamma0: 1e-4\n", out),
            "--out",
            out,
            "--master",
            "local[1]")
        .endedWith(4, "ran out of memory", "SHEARSWEEP_JAVA_OPTS=-Xmx");
  }
}
