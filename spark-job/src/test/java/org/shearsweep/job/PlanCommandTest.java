package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shearsweep.job.spark.ThreadTaskRunner;

/** What {@code plan} says that a sweep will take, and {@code run}'s warning about the disk. */
class PlanCommandTest {
  @TempDir Path temp;

  private String text(String keys) throws IOException {
    return Cli.call("plan", file(keys)).succeeded().out();
  }

  private JsonNode json(String keys) throws IOException {
    return new ObjectMapper().readTree(Cli.call("plan", file(keys), "--json").succeeded().out());
  }

  private Path file(String keys) throws IOException {
    return Cli.sweepFile("{" + keys + "}", temp.resolve("out"));
  }

  /** Each is large enough that the report's fixed size cannot hide a wrong estimate. */
  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "particles: 200, preparation: quasistatic, gamma0: [1e-5, 1e-4], frames: 40",
        "particles: 100, dimension: 3, gamma0: [1e-5, 1e-4], frames: 40",
        "particles: 400, preparation: quasistatic, gamma0: {from: 1e-7, to: 1e-5, per_decade: 40}"
      })
  void theDiskAndTheFilesAreThoseOfARun(String sweep) throws IOException {
    String keys = sweep + ", mu: 0.1, omega: 0, cycles: 1";
    JsonNode plan = json(keys);
    Path out = temp.resolve("out");

    Cli.Result result = Cli.call("run", file(keys), "--out", out).succeeded();

    List<Path> files = Cli.files(out);
    double bytes = files.stream().mapToLong(file -> file.toFile().length()).sum();
    assertThat(bytes).isGreaterThan(5e6);
    assertThat(plan.get("disk_bytes").asDouble() / bytes).isBetween(0.77, 1.3);
    assertThat(plan.get("disk_files").asDouble() / files.size()).isBetween(0.5, 2.0);
    assertThat(result.err()).doesNotContain("will write");
  }

  @Test
  void itListsImpliedDefaultsAndListsThatStartWithNone() throws IOException {
    String keys = "mu: 1, gamma0: 1e-4, omega: 0, precision: 1e-2, preshear: [0, 0.01, 0.1]";

    assertThat(text(keys))
        .containsPattern("cycles +500 \\(implied\\)")
        .containsPattern("preshear +0 to 0.1 \\(3 values\\)")
        .containsPattern("preshear_cycles +20 \\(implied\\)")
        .doesNotContain("eta_n")
        .contains("for the longest run", "B of disk, in ", "B of memory");
    JsonNode listed = json(keys).at("/grids/0/keys");
    assertThat(listed.at("/preshear/count").asInt()).isEqualTo(3);
    assertThat(listed.at("/cycles/source").asText()).isEqualTo("implied");
    assertThat(listed.at("/eta_n/source").asText()).isEqualTo("default");
  }

  @Test
  void theLongestRunIsOneRunAndNotTheirSum() throws IOException {
    String keys = "mu: 0.1, gamma0: 0.1, omega: 1e-4, cycles: 20";
    double one = json(keys).get("longest_run_seconds").asDouble();

    // 25 million steps of 1000 disks, at some tens of nanoseconds each.
    assertThat(one).isBetween(250.0, 1500.0);
    assertThat(json(keys + ", seed: [1, 2, 3]").get("longest_run_seconds").asDouble())
        .isEqualTo(one);
    // A preshear of as many cycles comes before it, and some 3000 steps to come to rest.
    JsonNode trained = json(keys + ", preshear: 0.1, preshear_cycles: 20");
    assertThat(trained.get("longest_run_seconds").asDouble())
        .isCloseTo((2 + 3000 / 25.13e6) * one, within(1e-3));
    assertThat(trained.get("longest_preparation_seconds").asDouble()).isBetween(1.0, 60.0);
  }

  @Test
  void aRunThatWouldNotFitIsWarnedOf() throws IOException {
    JsonNode plan = json("mu: 0.1, gamma0: 1e-4, particles: 1e6, frames: 10000");

    assertThat(plan.get("warnings").toString()).contains("MB of heap for each core");
    // The frames' positions alone: two doubles for each grain in each.
    assertThat(plan.get("memory_bytes").asDouble()).isGreaterThan(1e6 * 10_000 * 16);
  }

  @Test
  void runWarnsBeforeItFillsTheDisk() throws IOException {
    // Each run's frames take over 100 MB. Its tasks are cancelled before they write any.
    long runs = temp.toFile().getFreeSpace() / 100_000_000 + 1;
    String keys =
        "mu: 0.1, gamma0: 1e-4, omega: 0, frames: 400, cycles: {from: 1, to: %d}, eta_n: [1, 1.1]"
            .formatted(Math.min(100_000, runs));

    Cli.Result result =
        Cli.callWith(
            (cluster, wait) -> new ThreadTaskRunner(cluster, () -> true),
            "run",
            file(keys),
            "--out",
            temp.resolve("out"),
            "--master",
            "local[1]");

    assertThat(result.err())
        .containsPattern("warning: these runs will write about .*B, and .* has .*B free")
        .contains("ask for fewer frames");
  }
}
