package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadsTest {
  @TempDir Path temp;

  @Test
  @Tag("slow")
  void storedRunsAreReadOnceToCheckThemAndOnceForTheTables() throws IOException {
    // The final packings make these files far larger than all else that is read.
    String sweep =
        "system: lattice\nnx: 80\nny: 25\nmu: 0.1\ngamma0: {from: 1e-6, to: 1e-3, per_decade: 10}\nomega: 0.3\ncycles: 1\nloop_samples: 0\n";
    Path out = temp.resolve("out");
    Cli.run(sweep, out).succeeded();
    double stored =
        Cli.files(out.resolve("_store/runs")).stream().mapToLong(f -> f.toFile().length()).sum();

    long before = bytesRead();
    Cli.runOnSpark(sweep, out).succeeded();

    assertThat((bytesRead() - before) / stored).isBetween(2.0, 2.5);
  }

  private static long bytesRead() {
    return FileSystem.getGlobalStorageStatistics().get("file").getLong("bytesRead");
  }
}
