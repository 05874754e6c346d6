package org.shearsweep.job.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.shearsweep.job.sweep.Hash;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Run;

/** A changed id would make every results directory compute its runs again. */
class ReleasedIdsTest {
  private record BesideTheFixture(String sweep) implements InputFiles {
    @Override
    public String sweepName() {
      return "s.yaml";
    }

    @Override
    public InputStream openSweep() {
      return new ByteArrayInputStream(sweep.getBytes(UTF_8));
    }

    @Override
    public InputStream openPacking(String name) throws IOException {
      return Files.newInputStream(Path.of("src/test/resources/format-5", name));
    }
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/released-ids.csv", delimiter = '|')
  void areThoseOfRelease3(String runId, String packingId, String linearId, String sweep) {
    Run run = SweepFile.read(new BesideTheFixture(sweep), List.of()).sweep().run(0);
    PackingSpec packing = new PackingSpec(run);

    assertThat(List.of(run.id(), packing.id(), packing.linearId()))
        .map(Hash::text)
        .containsExactly(runId, packingId, linearId);
  }
}
