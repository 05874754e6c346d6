package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** With --json, standard output holds one JSON object and nothing else. */
class JsonOutputTest {
  private static final String SWEEP =
      "{system: theory, mu: [0.1, 0.2], gamma0: [1e-5, 1e-4, 1e-3]}";

  @TempDir Path temp;

  private static JsonNode parsed(Cli.Result result) throws IOException {
    return new ObjectMapper()
        .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
        .readTree(result.out());
  }

  @Test
  void runAndStatusCountTheRuns() throws IOException {
    Path out = temp.resolve("out");

    Cli.Result result = Cli.run(SWEEP, out, "--json").succeeded();

    JsonNode run = parsed(result);
    assertThat(run.get("computed").asInt()).isEqualTo(6);
    assertThat(run.get("run_ids")).hasSize(6).doesNotHaveDuplicates();
    assertThat(run.get("report").asText()).endsWith("report.html");
    assertThat(result.err().lines()).contains("{\"stage\":\"shearing\",\"done\":1.0}");
    JsonNode status = parsed(Cli.call("status", out, "--json").succeeded());
    assertThat(status.get("finished").asInt()).isEqualTo(6);
    assertThat(status.get("claimed_by").isNull()).isTrue();
  }

  @Test
  void planRepeatsTheSweepAtEachPoint() throws IOException {
    Path file = Cli.sweepFile(SWEEP, temp.resolve("out"));

    JsonNode plan =
        parsed(
            Cli.call("plan", file, "--json", "--point=mu=0.3,kt=0.5", "--point=mu=0.4")
                .succeeded());

    assertThat(plan.get("runs").asInt()).isEqualTo(6);
    assertThat(plan.at("/grids/0/keys/kt/first").asDouble()).isEqualTo(0.5);
    assertThat(plan.at("/grids/1/keys/mu/last").asDouble()).isEqualTo(0.4);
  }

  @Test
  void badInputIsAnObjectToo() throws IOException {
    Cli.Result result = Cli.run(SWEEP, temp.resolve("out"), "--json", "mu=-1");

    assertThat(result.status()).isEqualTo(2);
    assertThat(parsed(result).get("error").asText()).contains("mu");
    assertThat(temp.resolve("out")).doesNotExist();
  }
}
