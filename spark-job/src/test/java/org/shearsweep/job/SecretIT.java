package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** standalone.sh on loopback, from the release archive and with the Spark that is in it. */
@Tag("tools")
class SecretIT {
  private static final String ENDLESS =
      "system: lattice\nmu: 0.01\ngamma0: 1e-2\nomega: 1e-6\ncycles: 1000\n";

  @TempDir Path temp;

  private static HttpResponse<String> ask(String method, int port, String path) throws Exception {
    return HttpClient.newHttpClient()
        .send(
            HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .method(method, HttpRequest.BodyPublishers.noBody())
                .build(),
            HttpResponse.BodyHandlers.ofString());
  }

  private static JsonNode json(int port, String path) throws Exception {
    return new ObjectMapper().readTree(ask("GET", port, path).body());
  }

  @Test
  void nobodyWithoutTheSecretCanJoinOrStopTheJob() throws Exception {
    int master = Cli.freePort();
    int mastersPage = Cli.freePort();
    int driversPage = Cli.freePort();
    int rest = Cli.freePort();
    Map<String, String> carelessSite =
        Map.of(
            "SPARK_HOME",
            "",
            "SPARK_MASTER_PORT",
            String.valueOf(master),
            "SPARK_MASTER_WEBUI_PORT",
            String.valueOf(mastersPage),
            "SPARK_OPTIONS",
            "--conf spark.ui.port=" + driversPage,
            "SPARK_DAEMON_JAVA_OPTS",
            "-XX:TieredStopAtLevel=1 -Dspark.decommission.enabled=true",
            "SPARK_MASTER_OPTS",
            "-Dspark.authenticate=false -Dspark.ui.killEnabled=true -Dspark.master.rest.enabled=true -Dspark.master.rest.port="
                + rest);
    Path out = temp.resolve("out");
    Path script = Site.unpack(temp).resolve("deploy/standalone.sh");
    // With -x, as one who looks for a fault would run it.
    try (Cli.Running job =
        Cli.start(temp, carelessSite, "bash", "-x", script, Cli.sweepFile(ENDLESS, out), out)) {
      job.awaitSaying("shearing");
      String id = json(mastersPage, "/json/").at("/activeapps/0/id").asText();
      String jobs = "/api/v1/applications/" + id + "/jobs?status=running";
      job.await(() -> !json(driversPage, jobs).isEmpty());

      // A request to kill needs a token from such a form.
      assertThat(ask("GET", mastersPage, "/").body()).contains(id).doesNotContain("app/kill");
      assertThat(ask("GET", driversPage, "/jobs/").body())
          .contains("Active Jobs")
          .doesNotContain("job/kill");
      ask("POST", mastersPage, "/workers/kill/?host=127.0.0.1");
      assertThatThrownBy(() -> ask("GET", rest, "/")).isInstanceOf(ConnectException.class);
      assertTurnedAway(master, "Expected SaslMessage");
      // All that the command line of the real driver gives away.
      assertTurnedAway(
          master,
          "Mismatched response",
          "--conf=spark.authenticate=true",
          "--conf=spark.authenticate.secret=see-the-environment");

      JsonNode cluster = json(mastersPage, "/json/");
      assertThat(cluster.get("activeapps").findValuesAsText("id")).containsExactly(id);
      assertThat(cluster.get("completedapps")).isEmpty();
      assertThat(cluster.get("workers").findValuesAsText("state")).containsExactly("ALIVE");
      String secret = ClusterSecret.assertHidden(out);
      assertThat(ask("GET", driversPage, "/api/v1/applications/" + id + "/environment").body())
          .contains("spark.authenticate")
          .doesNotContain(secret);
    }
  }

  private void assertTurnedAway(int master, String refusal, String... options) throws Exception {
    Path out = temp.resolve("second-" + options.length);
    try (Cli.Running driver =
        Cli.start(
            temp,
            Map.of("SPARK_LOCAL_IP", "127.0.0.1", "SHEARSWEEP_LOG", "warn"),
            Cli.java("-XX:TieredStopAtLevel=1"),
            List.of("run", Cli.sweepFile(ENDLESS, out), "--out", out),
            List.of("--master", "spark://127.0.0.1:" + master, "--conf=spark.ui.enabled=false"),
            "--conf=spark.jars=",
            List.of(options))) {
      driver.awaitSaying(refusal);
    }
  }
}
