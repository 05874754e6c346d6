package org.shearsweep.job.compute;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shearsweep.engine.Outcome;
import org.shearsweep.engine.Packing;
import org.shearsweep.job.input.InputFiles;
import org.shearsweep.job.input.SweepFile;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.store.Storage;
import org.shearsweep.job.sweep.Run;

/** What a task tells its runner, and how it heeds it, in each kind of work. */
class TaskControlTest {
  private static final String DISKS = "particles: 64, preparation: quasistatic, mu: 0.1, ";

  private static final class Control implements TaskControl {
    final List<Double> shares = new ArrayList<>();
    final List<String> notices = new ArrayList<>();
    int pollsUntilCancelled = Integer.MAX_VALUE;

    @Override
    public boolean isCancelled() {
      return pollsUntilCancelled-- <= 0;
    }

    @Override
    public boolean isRetry() {
      return false;
    }

    @Override
    public void begin(double work) {}

    @Override
    public void progress(double share) {
      shares.add(share);
    }

    @Override
    public void notice(String message) {
      notices.add(message);
    }
  }

  private record Text(String yaml) implements InputFiles {
    @Override
    public String sweepName() {
      return "sweep";
    }

    @Override
    public InputStream openSweep() {
      return new ByteArrayInputStream(yaml.getBytes(UTF_8));
    }

    @Override
    public InputStream openPacking(String name) throws IOException {
      throw new FileNotFoundException(name);
    }
  }

  private final Control control = new Control();
  private ResultsDirectory directory;
  private ResultBuffer buffer;

  @BeforeEach
  void open(@TempDir Path temp) {
    directory =
        ResultsDirectory.create(new Storage(temp.toString(), new Configuration()), List.of());
    buffer = new ResultBuffer(directory, new Settings(KernelChoice.SCALAR, 1000), control);
  }

  private static Run run(String keys) {
    return SweepFile.read(new Text("{" + keys + "}"), List.of()).sweep().run(0);
  }

  @Test
  void aRunThatOutlastsItsUsualCyclesKeepsMoving() {
    // Under a tolerance 6 cycles are usual, but this one is never met.
    Run run = run(DISKS + "gamma0: 0.05, omega: 5e-3, tolerance: 1e-14, cycles: 30");
    new PackingProvider(buffer).prepare(run);
    control.shares.clear();

    new BatchRunner(buffer, Map.of()).compute(List.of(run));

    assertThat(control.shares).hasSizeGreaterThan(8).isSorted().doesNotHaveDuplicates();
    assertThat(control.shares.get(control.shares.size() / 3)).isLessThan(0.9);
  }

  @Test
  void aCancelledTaskLeavesItsSolveAndStoresWhatItHolds() {
    Run run = run(DISKS + "gamma0: 0");
    new PackingProvider(buffer).prepare(run);
    CompletableFuture<String> endless = new CompletableFuture<>();
    control.pollsUntilCancelled = 1;

    assertThatThrownBy(() -> SolverHeap.withRoomFor(run, buffer, endless::join))
        .isInstanceOf(CancellationException.class);

    assertThat(directory.packings().ids()).hasSize(1);
    endless.complete("");
  }

  @Test
  void aPackingThatIsSettlingHasACheckpoint() {
    Run run = run(DISKS + "gamma0: 0");
    PackingProvider provider = new PackingProvider(buffer);
    Packing start = provider.packingFor(run).orThrow();
    Packing expected = provider.settled(run, start, run.law().frictionless()).orThrow();

    control.pollsUntilCancelled = 2;
    assertThat(provider.settled(run, start, run.law().frictionless()))
        .isInstanceOf(Outcome.Cancelled.class);
    control.pollsUntilCancelled = Integer.MAX_VALUE;
    Packing resumed = provider.settled(run, start, run.law().frictionless()).orThrow();

    assertThat(control.notices).anyMatch(notice -> notice.startsWith("resuming"));
    assertThat(resumed).usingRecursiveComparison().isEqualTo(expected);
    assertThat(directory.checkpoints().ids()).isEmpty();
  }
}
