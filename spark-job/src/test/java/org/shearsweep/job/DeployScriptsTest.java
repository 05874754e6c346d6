package org.shearsweep.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What the scripts ask of Spark, ssh and Slurm, which are small stand-ins here. {@code
 * .ci/platforms} runs them against the real ones, but only on one machine, and only on Linux.
 */
@Tag("slow")
class DeployScriptsTest {
  /** Like the real one, it passes on no environment. */
  private static final String SSH =
      "if [[ $* == *getconf* ]]; then echo 3; else exec env -i \"PATH=$PATH\" bash -c \"${*: -1}\"; fi";

  @TempDir Path temp;
  private final Map<String, String> environment = new HashMap<>();
  private int pagePort;

  private void program(String name, String body) throws IOException {
    Path file = Files.createDirectories(temp.resolve("bin")).resolve(name);
    assertThat(
            Files.writeString(file, "#!/usr/bin/env bash\n" + body + "\n")
                .toFile()
                .setExecutable(true))
        .isTrue();
  }

  @BeforeEach
  void standIn() throws IOException {
    Cli.copy(Path.of("../deploy"), temp.resolve("deploy"));
    program("spark-submit", "echo \"$*\" >submitted; mkdir -p out; echo staged.yaml");
    program(
        "spark-class",
        "echo $_SPARK_AUTH_SECRET >>secrets; echo \"${SPARK_LOCAL_IP-unset}\" >draft$$; mv draft$$ \"${1##*.}\"; exec sleep 60");
    program("srun", "while [[ $1 == --* ]]; do shift; done; exec \"$@\"");
    program("timeout", "echo 'not on macOS' >&2; exit 127");
    pagePort = Cli.freePort();
    environment.putAll(
        Map.of(
            "SPARK_HOME",
            temp.toString(),
            "PATH",
            temp.resolve("bin") + ":" + System.getenv("PATH"),
            "SPARK_MASTER_WEBUI_PORT",
            String.valueOf(pagePort),
            "SPARK_LOCAL_IP",
            "localhost",
            "WAIT_SECONDS",
            "20"));
  }

  /** Runs a script, and serves the master's page once the script has started a master. */
  private void runWithMaster(String script) throws Exception {
    try (Cli.Running running =
        Cli.start(temp, environment, "bash", "deploy/" + script, "sweep.yaml", "out")) {
      running.await(() -> Files.exists(temp.resolve("Master")));
      HttpServer master =
          HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), pagePort), 0);
      master.createContext(
          "/json/",
          exchange -> {
            int workers = Files.exists(temp.resolve("Worker")) ? 1 : 0;
            byte[] page =
                ("{\"aliveworkers\" : " + workers + ",\n\"status\" : \"ALIVE\"}").getBytes(UTF_8);
            exchange.sendResponseHeaders(200, page.length);
            exchange.getResponseBody().write(page);
            exchange.close();
          });
      master.start();
      try {
        running.finish().succeeded();
      } finally {
        master.stop(0);
      }
    }
    assertThat(temp.resolve("submitted"))
        .content()
        .contains("--driver-memory 2g", "run staged.yaml");
  }

  @Test
  void standaloneNeedsNoTimeoutProgram() throws Exception {
    program("ssh", SSH);
    environment.put("HOSTS", "localhost");
    runWithMaster("standalone.sh");

    assertThat(temp.resolve("submitted")).content().contains("--total-executor-cores 3");
  }

  @Test
  void eachClusterHasASecretOfItsOwn() throws Exception {
    program("ssh", SSH);
    environment.putAll(Map.of("HOSTS", "localhost", "_SPARK_AUTH_SECRET", "stale"));
    runWithMaster("standalone.sh");
    Files.delete(temp.resolve("Master"));
    Files.delete(temp.resolve("Worker"));
    runWithMaster("standalone.sh");

    List<String> ofDaemons = Files.readAllLines(temp.resolve("secrets"));
    assertThat(ofDaemons).hasSize(4).allMatch(secret -> secret.matches("[0-9a-f]{64}"));
    assertThat(ofDaemons.get(0)).isEqualTo(ofDaemons.get(1)).isNotEqualTo(ofDaemons.get(2));
  }

  @Test
  void theImageHasTheSparkThatIsTested() {
    assertThat(temp.resolve("deploy/Dockerfile"))
        .content()
        .contains("=apache/spark:" + org.apache.spark.package$.MODULE$.SPARK_VERSION() + "-");
  }

  @Test
  void aLoginThatHangsIsStillGivenUp() throws Exception {
    program("ssh", "exec sleep 60");
    environment.putAll(Map.of("HOSTS", "localhost", "WAIT_SECONDS", "1"));
    try (Cli.Running running =
        Cli.start(temp, environment, "bash", "deploy/standalone.sh", "sweep.yaml", "out")) {
      running.finish().endedWith(1, "cannot log in to localhost");
    }
  }

  @Test
  void slurmsWorkersDoNotInheritTheFirstNodesAddress() throws Exception {
    environment.putAll(
        Map.of(
            "SLURM_SUBMIT_DIR",
            temp.toString(),
            "SLURM_CPUS_PER_TASK",
            "2",
            "SLURM_MEM_PER_NODE",
            "8000",
            "SLURM_JOB_ID",
            "1",
            "SLURM_JOB_NUM_NODES",
            "1"));
    runWithMaster("slurm.sh");

    assertThat(temp.resolve("Master")).hasContent("localhost");
    assertThat(temp.resolve("Worker")).hasContent("unset");
  }
}
