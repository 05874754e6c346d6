package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** standalone.sh under Spark 3.5, through a real sshd. */
@Tag("platforms")
class StandaloneIT {
  @TempDir static Path home;

  private static Site site;
  private static Cli.Running sshd;

  @BeforeAll
  static void startSshd() throws Exception {
    site = new Site(home, "3");
    for (String key : List.of("host", "user")) {
      Cli.execute(home, "ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", key).succeeded();
    }
    int port = Cli.freePort();
    Path server =
        Files.writeString(
            home.resolve("sshd_config"),
            """
            ListenAddress 127.0.0.1:%d
            HostKey HOME/host
            AuthorizedKeysFile HOME/user.pub
            StrictModes no
            PidFile none
            SetEnv JAVA_HOME=%s SPARK_HOME=%s
            """
                .formatted(
                    port, System.getProperty("java.home"), site.environment.get("SPARK_HOME"))
                .replace(" HOME", " " + home));
    Path client =
        Files.writeString(
            home.resolve("ssh_config"),
            """
            Host stranger
              User nobody
            Host *
              HostName 127.0.0.1
              Port %d
              IdentityFile HOME/user
              UserKnownHostsFile HOME/known
              StrictHostKeyChecking accept-new
            """
                .formatted(port)
                .replace("HOME", home.toString()));
    Files.createDirectories(Path.of("/run/sshd"));
    sshd = site.start(Map.of(), "/usr/sbin/sshd", "-D", "-e", "-f", server);
    sshd.awaitSaying("Server listening");
    site.environment.put("SSH_OPTIONS", "-F " + client);
  }

  @AfterAll
  static void stopSshd() {
    sshd.close();
  }

  private static Cli.Result run(Map<String, String> environment, String out, String... keys)
      throws Exception {
    Map<String, String> all = new HashMap<>(environment);
    all.put("SPARK_MASTER_PORT", String.valueOf(Cli.freePort()));
    return site.execute(all, site.script("standalone.sh"), site.sweep, out, List.of(keys));
  }

  @Test
  void givesTheBitsOfALaptopAndLeavesNoWorker() throws Exception {
    run(Map.of("HOSTS", "one two"), "good")
        .endedWith(0, "planning for 2 executors", "5 computed now");
    site.assertAsLocal(home.resolve("good"));
    sshd.await(
        () ->
            ProcessHandle.allProcesses()
                .noneMatch(any -> any.info().commandLine().orElse("").contains(home + "/good")));
  }

  @Test
  void needsNoSparkButOurs() throws Exception {
    run(Map.of("HOSTS", "one", "SPARK_HOME", ""), "shipped").endedWith(0, "5 computed now");
    site.assertAsLocal(home.resolve("shipped"));
  }

  @Test
  void passesOnStatuses() throws Exception {
    run(Map.of("HOSTS", "one"), "bad", "mu=-1").endedWith(2, "mu");
    run(Map.of("HOSTS", "one"), "failed", Site.UNSTABLE).endedWith(3, "see the failures table");
  }

  @Test
  void killingTheScriptStopsItsDriver() throws Exception {
    try (Cli.Running script =
        site.start(
            Map.of("SPARK_MASTER_PORT", String.valueOf(Cli.freePort()), "HOSTS", "one"),
            List.of(
                site.script("standalone.sh"), site.sweep, "killed", "omega=1e-5", "cycles=1000"))) {
      script.awaitSaying("shearing");
      ClusterSecret.assertHidden(home.resolve("killed"));
      script.process().destroy();
      script.finish().endedWith(143, "run the same command again");
    }
    assertThat(Cli.files(home.resolve("killed/_store/claims"))).isEmpty();
  }

  @Test
  void aHostThatRefusesIsNamed() throws Exception {
    run(Map.of("HOSTS", "one stranger"), "refused").endedWith(1, "cannot log in to stranger");
  }

  @Test
  void aWorkerThatHangsEndsTheJobInTime() throws Exception {
    Path slow = Files.createDirectory(home.resolve("slow-conf"));
    Files.writeString(slow.resolve("spark-env.sh"), "[[ $* != *Worker* ]] || exec sleep 300\n");
    run(Map.of("SPARK_CONF_DIR", slow.toString(), "WAIT_SECONDS", "20"), "hung")
        .endedWith(1, "The workers did not come up within 20 s", "hung/_store/logs/");
  }

  @Test
  void aClusterThatHasNoRoomForAnExecutorEndsTheJobInTime() throws Exception {
    run(
            Map.of(
                "SPARK_OPTIONS",
                "--executor-memory 900g --conf spark.scheduler.maxRegisteredResourcesWaitingTime=1s",
                "WAIT_SECONDS",
                "20"),
            "full")
        .endedWith(1, "no executor came within 20 s", "spark.executor.memory");
  }

  @Test
  void dynamicAllocationIsPlannedAsItComes() throws Exception {
    String options =
        "--executor-cores 1 --executor-memory 600m --conf spark.dynamicAllocation.enabled=true --conf spark.dynamicAllocation.shuffleTracking.enabled=true --conf spark.dynamicAllocation.maxExecutors=10000 --conf spark.scheduler.minRegisteredResourcesRatio=0";
    run(Map.of("SPARK_OPTIONS", options), "dynamic")
        .endedWith(0, "planning for 1 executor: 1 core");
    site.assertAsLocal(home.resolve("dynamic"));
  }
}
