package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shearsweep.engine.Kernel;
import org.shearsweep.engine.Lattice;
import org.shearsweep.engine.io.LammpsWriter;

/** The jar under the real spark-submit, on a standalone master with two workers on loopback. */
@Tag("tools")
class ClusterIT {
  private static final Path JAR = Path.of("target/shearsweep.jar").toAbsolutePath();

  /** Three batches, so that one core comes free while another still works. */
  private static final String SWEEP =
      FaultTest.SWEEP.replace("[0.01, 0.1]", "0.1")
          + "---\n"
          + "system: file\n"
          + "packing: ../packings/lattice.data\n"
          + "mu: 0.01\n"
          + "gamma0: 1e-4\n"
          + "omega: 1e-2\n"
          + "cycles: 2\n"
          + "---\n"
          + "system: three-body\n"
          + "mu: 0.1\n"
          + "gamma0: 1e-3\n"
          + "---\n"
          + "system: lattice\n"
          + "mu: 0.01\n"
          + "gamma0: auto\n"
          + "omega: 0\n"
          + "precision: 1e-3\n";

  @TempDir static Path shared;
  @TempDir Path temp;

  private static Path sweep;
  private static Path local;

  private final Deque<Cli.Running> daemons = new ArrayDeque<>();
  private Path home;
  private String master;

  @BeforeAll
  static void runLocally() throws IOException {
    try (Writer data =
        Files.newBufferedWriter(
            Files.createDirectory(shared.resolve("packings")).resolve("lattice.data"))) {
      LammpsWriter.writeData(Lattice.PAPER.packing(), "", data);
    }
    sweep =
        Files.writeString(
            Files.createDirectory(shared.resolve("sweeps")).resolve("sweep.yaml"), SWEEP);
    local = shared.resolve("local");
    Cli.call("run", sweep, "--out", local).succeeded();
  }

  @AfterEach
  void stopCluster() {
    daemons.forEach(Cli.Running::close);
  }

  private Map<String, String> environment(String address) {
    return Map.of(
        "SPARK_HOME",
        home.toString(),
        "SPARK_LOCAL_IP",
        address,
        "SPARK_LOCAL_DIRS",
        temp.toString(),
        "SPARK_SCALA_VERSION",
        "2.13",
        "SPARK_DAEMON_JAVA_OPTS",
        "-XX:TieredStopAtLevel=1 -Dspark.master.rest.enabled=false"
            + " -Dspark.log.structuredLogging.enabled=false");
  }

  /** Two addresses, since Spark starts a speculative task only on another host. */
  private void startCluster(String version) throws Exception {
    home = Site.sparkHome(temp, version);
    int port = Cli.freePort();
    master = "spark://127.0.0.1:" + port;
    daemons.push(
        Cli.start(
            temp,
            environment("127.0.0.1"),
            home.resolve("bin/spark-class"),
            "org.apache.spark.deploy.master.Master",
            "--host",
            "127.0.0.1",
            "--port",
            port,
            "--webui-port",
            0));
    daemons.peek().awaitSaying("ALIVE");
    for (String host : List.of("127.0.0.1", "127.0.0.2")) {
      daemons.push(
          Cli.start(
              temp,
              environment(host),
              home.resolve("bin/spark-class"),
              "org.apache.spark.deploy.worker.Worker",
              "--host",
              host,
              "--webui-port",
              0,
              "--cores",
              host.endsWith("1") ? 2 : 1,
              "--memory",
              "4g",
              "--work-dir",
              temp.resolve(host),
              master));
    }
    for (Cli.Running worker : List.copyOf(daemons).subList(0, 2)) {
      worker.awaitSaying("Successfully registered");
    }
  }

  private Cli.Running submit(Object... arguments) throws IOException {
    return Cli.start(
        temp,
        environment("127.0.0.1"),
        home.resolve("bin/spark-submit"),
        "--master",
        master,
        "--conf",
        "spark.ui.enabled=false",
        Cli.words(arguments));
  }

  @Test
  @Tag("platforms")
  void spark4() throws Exception {
    startCluster("4");
    anExecutorIsKilledInMidBatch();
    inClusterMode();
    throughTheLauncherOfTheArchive();
  }

  @Test
  void spark3() throws Exception {
    startCluster("3");
    withASpeculativeDuplicate();
    inClusterMode();
  }

  private void anExecutorIsKilledInMidBatch() throws Exception {
    Path out = temp.resolve("killed");
    try (Cli.Running driver =
        submit(JAR, "run", sweep, "--out", out, "--checkpoint-seconds", 0.1)) {
      driver.awaitSaying("shearing");
      driver.await(() -> Cli.files(out.resolve("_store/checkpoints")).size() >= 2);
      List<ProcessHandle> executors =
          daemons.stream()
              .flatMap(daemon -> daemon.process().children())
              .filter(child -> child.info().command().orElse("").endsWith("java"))
              .toList();
      assertThat(executors).hasSize(2).allMatch(ProcessHandle::destroyForcibly);

      assertThat(driver.finish().succeeded().err())
          .contains("Lost executor", "resuming runs from their checkpoints");
    }
    Site.assertAsLocal(out, local);
  }

  private void withASpeculativeDuplicate() throws Exception {
    Path out = temp.resolve("twice");
    Path events = Files.createDirectory(temp.resolve("events"));
    List<String> settings =
        Stream.of(
                "speculation=true",
                "speculation.quantile=0.1",
                "speculation.multiplier=0.1",
                "speculation.efficiency.enabled=false",
                "speculation.task.duration.threshold=100ms",
                "scheduler.minRegisteredResourcesRatio=1",
                "cores.max=3",
                "dynamicAllocation.maxExecutors=10000",
                "eventLog.enabled=true",
                "eventLog.dir=" + events)
            .flatMap(setting -> Stream.of("--conf", "spark." + setting))
            .toList();
    try (Cli.Running driver =
        submit(settings, JAR, "run", sweep, "--out", out, "--checkpoint-seconds", 0.1)) {
      // Spark 3.5's driver has no vectors, and the workers differ: 1 GB for one core, and for two.
      assertThat(driver.finish().succeeded().err())
          .containsPattern(
              "planning for 2 executors: 3 cores, "
                  + Kernel.vector().lanes()
                  + " lanes, and at least (4[5-9].|5[01].) MB");
    }
    List<String> log =
        Files.readAllLines(
            Cli.files(events).stream()
                .filter(file -> !file.toString().endsWith(".crc"))
                .findFirst()
                .orElseThrow());
    // Only the copy that wins reports progress, and which one wins is a matter of chance.
    assertThat(stagesOfTasks(log, "\"Speculative\":true"))
        .containsAnyElementsOf(stagesOfTasks(log, "shearsweep progress"));
    Site.assertAsLocal(out, local);
  }

  private static List<String> stagesOfTasks(List<String> log, String having) {
    Pattern ended = Pattern.compile("SparkListenerTaskEnd\",\"Stage ID\":(\\d+)");
    List<String> stages =
        log.stream()
            .filter(event -> event.contains(having))
            .flatMap(event -> ended.matcher(event).results().map(found -> found.group(1)))
            .toList();
    assertThat(stages).as(having).isNotEmpty();
    return stages;
  }

  /** The submitter's files are gone by the time that the driver starts. */
  private void inClusterMode() throws Exception {
    Path out = temp.resolve("remote");
    Path laptop = Cli.copy(shared, temp.resolve("laptop"));
    String staged =
        Cli.call("stage", laptop.resolve("sweeps/sweep.yaml"), "--out", out)
            .succeeded()
            .out()
            .strip();
    FileUtils.deleteDirectory(laptop.toFile());
    try (Cli.Running submitter =
        submit("--deploy-mode", "cluster", JAR, "run", staged, "--out", out)) {
      submitter.finish().succeeded();
    }
    daemons.peekLast().awaitSaying("Removing driver");
    Path printed =
        Cli.files(temp).stream()
            .filter(file -> file.toString().matches(".*/driver-[^/]+/stdout"))
            .findFirst()
            .orElseThrow();
    assertThat(printed)
        .as(Files.readString(printed.resolveSibling("stderr")))
        .content()
        .contains((int) Duck.number(local, "select count(*) from $moduli") + " computed now");
    Site.assertAsLocal(out, local);
  }

  private void throughTheLauncherOfTheArchive() throws Exception {
    Path out = temp.resolve("launched");
    try (Cli.Running driver =
        Cli.start(
            temp,
            Map.of("SPARK_LOCAL_IP", "127.0.0.1"),
            Site.unpack(temp).resolve("bin/shearsweep"),
            "run",
            sweep,
            "--out",
            out,
            "--master",
            master,
            "--conf",
            "spark.ui.enabled=false")) {
      driver.finish().succeeded();
    }
    Site.assertAsLocal(out, local);
  }
}
