package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shearsweep.job.spark.ThreadTaskRunner;

/** Damaged files and cancelled tasks. The sweep must end with the bits of an undisturbed one. */
class RecoveryTest {
  private static final String DISKS =
      "particles: 200\npreparation: quasistatic\nmu: [0.01, 0.1]\ngamma0: [1e-5, 1e-4, 1e-3, 3e-3]\nomega: 1e-2\ncycles: 4\nloop_samples: 32\n";
  private static final String BOTH = DISKS + "---\n" + FaultTest.THEORY;

  @TempDir static Path shared;
  @TempDir Path temp;

  private static Path undisturbed;
  private Path out;

  @BeforeAll
  static void runUndisturbed() throws IOException {
    undisturbed = shared.resolve("undisturbed");
    // In three steps, so that each packing's runs, and the theory's, have a file of their own.
    for (String sweep : List.of(DISKS.replace("[0.01, 0.1]", "0.1"), DISKS, BOTH)) {
      Cli.run(sweep, undisturbed, "--master", "local[1]").succeeded();
    }
  }

  @BeforeEach
  void nameTheDirectory() {
    out = temp.resolve("out");
  }

  static void assertWhole(Path out, Path undisturbed) {
    Duck.assertSameBits(out, undisturbed);
    for (String folder : List.of("checkpoints", "drafts", "claims")) {
      assertThat(Cli.files(out.resolve("_store").resolve(folder))).isEmpty();
    }
  }

  @Test
  void cancelledTasksAreResumedFromTheirCheckpoints() throws IOException {
    // Once both packings are stored, a checkpoint can only be that of a run.
    Cli.run(DISKS, out, "cycles=1", "gamma0=1e-5").succeeded();
    FileUtils.deleteDirectory(out.resolve("_store/runs").toFile());
    Path checkpoints = out.resolve("_store/checkpoints");
    Cli.Result cancelled =
        Cli.callWith(
            (cluster, wait) ->
                new ThreadTaskRunner(cluster, () -> !Cli.files(checkpoints).isEmpty()),
            "run",
            Cli.sweepFile(BOTH, out),
            "--out",
            out,
            "--checkpoint-seconds",
            1e-9);

    assertThat(cancelled.status()).isEqualTo(1);
    assertThat(Cli.run(BOTH, out).succeeded().err())
        .contains("resuming runs from their checkpoints");
    assertWhole(out, undisturbed);
  }

  static void truncate(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(bytes, bytes.length / 2));
  }

  private static void flipABit(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length / 2] ^= 4;
    Files.write(file, bytes);
  }

  @Test
  @Tag("slow")
  void damagedFilesAreNamedAndOnlyTheyAreComputedAgain() throws IOException {
    Cli.copy(undisturbed, out);
    List<Path> runs =
        Cli.files(out.resolve("_store/runs")).stream()
            .sorted(Comparator.comparingLong(file -> -file.toFile().length()))
            .toList();
    Path ofAllTheory = runs.get(0);
    flipABit(ofAllTheory);
    truncate(runs.get(1));
    Files.write(runs.get(2), new byte[0]);
    List<Path> packings = Cli.files(out.resolve("_store/packings"));
    for (Path packing : packings) {
      flipABit(packing);
    }
    Path linear = Cli.files(out.resolve("_store/linear")).get(0);
    truncate(linear);
    truncate(out.resolve("moduli/part-00000.parquet"));

    // One run of the theory, three of a file of four, and all four of the other.
    assertThat(Cli.call("status", out).succeeded().out()).contains("outstanding  8");
    assertThat(Cli.call("export", out, "--table", "moduli").err())
        .contains("moduli/part-00000.parquet", "writes the tables anew");
    Cli.Result mended = Cli.run(BOTH, out).succeeded();
    assertThat(mended.out()).contains("8 computed now, 201 stored");
    assertThat(mended.err())
        .contains(
            ofAllTheory + " is damaged",
            runs.get(1) + " is damaged",
            runs.get(2) + " is damaged",
            linear + " is damaged")
        .containsPattern("packings/\\S+ is damaged");
    assertThat(Cli.run(BOTH, out).succeeded().err()).doesNotContain("damaged");
    assertWhole(out, undisturbed);
  }

  @Test
  void theDamagedCopyOfAPackingFileIsMendedWithNoRunPending() throws IOException {
    Files.copy(Path.of("src/test/resources/format-1/pushed.csv"), temp.resolve("pushed.csv"));
    String sweep =
        "system: file\npacking: pushed.csv\nbox_x: 1.98\nbox_y: 3.429461\nmu: 0.1\ngamma0: 1e-4\nomega: 1e-2\ncycles: 2\n";
    Cli.run(sweep, out).succeeded();
    Path before = Cli.copy(out, temp.resolve("before"));
    for (String folder : List.of("packings", "linear")) {
      for (Path file : Cli.files(out.resolve("_store").resolve(folder))) {
        truncate(file);
      }
    }

    // A sweep that does not name the file cannot mend it, but is not stopped by it.
    Path other = Cli.copy(out, temp.resolve("other"));
    Cli.run(FaultTest.THEORY, other).succeeded();
    assertThat(Duck.column(other, "select reason from $linear"))
        .singleElement()
        .asString()
        .contains("pushed.csv has gone");

    Cli.Result mended = Cli.run(sweep, out).succeeded();
    assertThat(mended.out()).contains("0 computed now");
    assertThat(mended.err()).containsPattern("packings/\\S+ is damaged").contains("plateaus");
    Duck.assertSameBits(out, before);
  }
}
