package org.shearsweep.job;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Faults of real driver processes. The sweep must end with the bits of an undisturbed one. */
@Tag("slow")
class FaultTest {
  /** Long enough to be caught preparing and shearing. */
  static final String SWEEP =
      "particles: 200\nmu: [0.01, 0.1]\ngamma0: [1e-5, 1e-4, 1e-3, 3e-3]\nomega: 1e-3\ncycles: 8\nloop_samples: 32\n";

  static final String THEORY =
      "system: theory\nmu: 0.1\ngamma0: {from: 1e-6, to: 1e-2, per_decade: 50}\nloop_samples: 16\n";
  private static final String BOTH = SWEEP + "---\n" + THEORY;

  @TempDir static Path shared;
  @TempDir Path temp;

  private static Path undisturbed;
  private Path out;

  @BeforeAll
  static void runUndisturbed() throws IOException {
    undisturbed = shared.resolve("undisturbed");
    Cli.run(BOTH, undisturbed, "--master", "local[2]").succeeded();
  }

  @BeforeEach
  void nameTheDirectory() {
    out = temp.resolve("out");
  }

  private Cli.Running startDriver(String checkpointSeconds) throws IOException {
    // A shell's background jobs ignore SIGINT, and would hand that on to the driver.
    return Cli.start(
        temp,
        Map.of(),
        "perl",
        "-e",
        "$SIG{INT} = 'DEFAULT'; exec @ARGV",
        Cli.java(),
        "run",
        Cli.sweepFile(BOTH, out),
        "--out",
        out,
        "--checkpoint-seconds",
        checkpointSeconds);
  }

  private int count(String directory) {
    return Cli.files(out.resolve("_store").resolve(directory)).size();
  }

  private void assertWhole() {
    RecoveryTest.assertWhole(out, undisturbed);
  }

  @Test
  void theDriverIsKilledWhilePreparingWhileShearingAndWhileWritingTables() throws Exception {
    Cli.run(THEORY, out).succeeded();
    AtomicBoolean reading = new AtomicBoolean(true);
    CompletableFuture<Set<Double>> reader =
        CompletableFuture.supplyAsync(() -> readMeanwhile(reading));

    try (Cli.Running driver = startDriver("0.05")) {
      driver.await(() -> count("checkpoints") == 2);
    }
    try (Cli.Running driver = startDriver("0.05")) {
      driver.awaitSaying("resuming the preparation");
      driver.await(() -> count("checkpoints") >= 4);
      assertThat(Cli.call("status", out).out())
          .contains(
              "finished     201",
              "outstanding  8 (",
              "claimed by process " + driver.process().pid());
    }
    try (Cli.Running driver = startDriver("100")) {
      driver.awaitSaying("resuming runs from their checkpoints");
      driver.await(() -> count("drafts") >= 6);
    }
    try (Cli.Running driver = startDriver("100")) {
      Object before = Files.getLastModifiedTime(out.resolve("collapse/part-00000.parquet"));
      driver.await(
          () ->
              !Files.getLastModifiedTime(out.resolve("collapse/part-00000.parquet"))
                  .equals(before));
    }
    assertThat(Cli.run(BOTH, out).succeeded().out()).contains("0 computed now");
    reading.set(false);

    assertThat(reader.get()).containsExactlyInAnyOrder(201.0, 209.0);
    assertWhole();
  }

  /** Opens each new version of a table, and returns the numbers of runs seen. */
  private Set<Double> readMeanwhile(AtomicBoolean reading) {
    Set<Double> seen = new HashSet<>();
    try {
      Path copy = Files.createDirectories(temp.resolve("reader/loops")).resolve("copy.parquet");
      byte[] last = {};
      for (boolean more = true; more; Thread.sleep(2)) {
        more = reading.get();
        assertThat(Cli.files(out.resolve("loops"))).hasSize(1);
        byte[] now = Files.readAllBytes(out.resolve("loops/part-00000.parquet"));
        if (!Arrays.equals(now, last)) {
          Files.write(copy, now);
          assertThat(
                  Duck.number(
                      temp.resolve("reader"),
                      "select count(*) - count(distinct (run_id, theta)) from $loops"))
              .isZero();
          seen.add(
              Duck.number(temp.resolve("reader"), "select count(distinct run_id) from $loops"));
          last = now;
        }
      }
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
    return seen;
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void ctrlCSavesTheWorkAndADamagedCheckpointCostsOnlyItsRun() throws Exception {
    try (Cli.Running driver = startDriver("1000")) {
      driver.await(() -> count("claims") == 2);
      Cli.Result second = Cli.run(BOTH, out, "--master", "local[1]", "mu=7");
      assertThat(second.status()).isEqualTo(1);
      assertThat(second.err()).contains("another run (process " + driver.process().pid());
      driver.awaitSaying("shearing");
      assertThat(listeningAddresses(driver.process().pid()))
          .isNotEmpty()
          .allMatch(address -> address.endsWith("0100007F"));
      // Nothing shows that the tasks have begun, and only then have they work to save.
      Thread.sleep(1500);
      Cli.execute(temp, "sh", "-c", "kill -INT " + driver.process().pid()).succeeded();
      Cli.Result stopped = driver.finish();

      assertThat(stopped.status()).isEqualTo(130);
      assertThat(stopped.err())
          .contains("run the same command again to resume")
          .doesNotContain("Exception", "writing the tables");
    }
    assertThat(count("claims")).isZero();
    Path checkpoint = Cli.files(out.resolve("_store/checkpoints")).get(0);
    RecoveryTest.truncate(checkpoint);

    assertThat(Cli.run(BOTH, out, "--master", "local[1]").succeeded().err())
        .contains(checkpoint + " is damaged", "resuming runs from their checkpoints");
    assertWhole();
  }

  /** In the kernel's hexadecimal, where 0100007F is 127.0.0.1. */
  private static List<String> listeningAddresses(long pid) throws IOException {
    Set<String> sockets = new HashSet<>();
    for (File descriptor : requireNonNull(new File("/proc/" + pid + "/fd").listFiles())) {
      try {
        sockets.add(Files.readSymbolicLink(descriptor.toPath()).toString());
      } catch (NoSuchFileException closedMeanwhile) {
        continue;
      }
    }
    List<String> lines = new ArrayList<>();
    for (Path table :
        Stream.of("tcp", "tcp6")
            .map(name -> Path.of("/proc/net", name))
            .filter(Files::exists)
            .toList()) {
      lines.addAll(Files.readAllLines(table));
    }
    return lines.stream()
        .map(line -> line.strip().split("\\s+"))
        .filter(f -> f[3].equals("0A") && sockets.contains("socket:[" + f[9] + "]"))
        .map(f -> f[1].split(":")[0])
        .toList();
  }

  @Test
  void aDeadDriverOnAnotherMachineDoesNotBlockAResume() throws IOException {
    Cli.copy(undisturbed, out);
    Files.writeString(
        Files.createDirectories(out.resolve("_store/claims")).resolve("other"),
        ProcessHandle.current().pid() + "\nanother-node\n7\n");

    assertThat(Cli.run(BOTH, out).succeeded().err()).contains("on another-node is still at work");
    assertWhole();
  }

  @Test
  void aPausedDriverThatHasLostItsClaimWritesNothingMore() throws Exception {
    try (Cli.Running paused = startDriver("0.05")) {
      paused.await(() -> count("checkpoints") >= 4);
      Cli.execute(temp, "sh", "-c", "kill -STOP " + paused.process().pid()).succeeded();
      assertThat(Cli.run(THEORY, out).succeeded().err()).contains("is still at work");
      Map<Path, Long> before = published();
      Cli.execute(temp, "sh", "-c", "kill -CONT " + paused.process().pid()).succeeded();
      Cli.Result woken = paused.finish();

      assertThat(woken.err()).contains("has lost its claim on " + out);
      assertThat(woken.status()).isEqualTo(1);
      assertThat(published()).isEqualTo(before);
    }
    Cli.run(BOTH, out).succeeded();
    assertWhole();
  }

  private Map<Path, Long> published() {
    return Cli.files(out).stream()
        .filter(file -> !file.startsWith(out.resolve("_store/drafts")))
        .collect(Collectors.toMap(file -> file, file -> file.toFile().lastModified()));
  }

  @Test
  @Tag("tools")
  void aFullDiskAndThenAReadOnlyOne() throws Exception {
    Path disk = Files.createDirectory(temp.resolve("disk"));
    Path before = temp.resolve("before");
    Cli.run(THEORY, before).succeeded();
    // A private mount, which goes with the shell. It is left a few pages, too few for the sweep.
    String script =
        """
        mount -t tmpfs -o size=$(( $(du -sk before | cut -f1) + 52 ))k none disk && cp -r before disk/out || exit
        "$@"; echo "status $?"
        cp -r disk/out out
        mount -o remount,ro disk && "$@"; echo "status $?"
        """;
    Cli.Result result =
        Cli.execute(
            temp,
            "unshare",
            "--map-root-user",
            "--mount",
            "bash",
            "-c",
            script,
            "bash",
            Cli.java(),
            "run",
            Cli.sweepFile(BOTH, out),
            "--out",
            disk.resolve("out"));

    assertThat(result.out()).as(result.err()).isEqualTo("status 1\nstatus 1\n");
    assertThat(result.err())
        .containsPattern("cannot write \\S+/disk/out/\\S+: No space left on device")
        .containsPattern("cannot write \\S+/disk/out/.*Read-only file system")
        .doesNotContain("\tat ");
    Duck.assertSameBits(out, before);
    assertThat(Cli.run(BOTH, out).succeeded().err()).doesNotContain("damaged");
    assertWhole();
  }
}
