package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class RelaunchTest {
  @TempDir Path temp;

  @Test
  void aClusterModeDriverGetsTheOptionsThatItsWorkerLeftOut() throws Exception {
    List<String> asAWorkerStartsIt =
        Cli.java("-Dspark.submit.deployMode=cluster").stream()
            .filter(word -> !word.startsWith("--add-opens"))
            .toList();
    Path out = temp.resolve("out");
    Path sweep = Cli.sweepFile("system: theory\nmu: 0.1\ngamma0: 1e-4\n", out);

    // Both JVMs read the site's choice of a collector.
    Map<String, String> site = Map.of("JAVA_TOOL_OPTIONS", "-XX:+UseParallelGC");
    try (Cli.Running driver =
        Cli.start(temp, site, asAWorkerStartsIt, "run", sweep.toUri(), "--out", out)) {
      assertThat(driver.finish().succeeded().out()).contains("1 computed now");
    }
  }
}
