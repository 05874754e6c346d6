package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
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

    assertThat(
            Cli.execute(temp, asAWorkerStartsIt, "run", sweep.toUri(), "--out", out)
                .succeeded()
                .out())
        .contains("1 computed now");
  }
}
