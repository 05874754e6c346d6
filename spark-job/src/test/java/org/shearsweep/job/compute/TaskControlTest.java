package org.shearsweep.job.compute;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shearsweep.engine.Outcome;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Rheometer;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.job.input.InputFiles;
import org.shearsweep.job.input.SweepFile;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.store.Storage;
import org.shearsweep.job.store.StoredRun;
import org.shearsweep.job.sweep.Run;

/** What a task tells its runner, and how it heeds it, in each kind of work. */
class TaskControlTest {
  private static final String DISKS = "particles: 64, preparation: quasistatic, mu: 0.1, ";
  private static final Settings SETTINGS = new Settings(KernelChoice.SCALAR, 1000);

  private static final class Control implements TaskControl {
    final List<Double> shares = new ArrayList<>();
    final List<String> notices = new ArrayList<>();
    int pollsUntilCancelled = Integer.MAX_VALUE;
    boolean isRetry;

    @Override
    public boolean isCancelled() {
      return pollsUntilCancelled-- <= 0;
    }

    @Override
    public boolean isRetry() {
      return isRetry;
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
    buffer = new ResultBuffer(directory, SETTINGS, control);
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
  void aRunWhoseCheckpointIsOfAnotherPackingStartsAgain() {
    String keys = DISKS + "gamma0: 0.05, omega: 5e-3, cycles: 20";
    Run run = run(keys);
    PackingProvider provider = new PackingProvider(buffer);
    Packing own = provider.packingFor(run).orThrow();
    Packing other = provider.packingFor(run(keys + ", seed: 7")).orThrow();
    List<Outcome<ShearResult>> outcomes = new ArrayList<>();
    ShearQueue.Listener keep = (same, seconds, outcome) -> outcomes.add(outcome);
    control.pollsUntilCancelled = 2;
    new ShearQueue(buffer, other, List.of(run), share -> {}).shear(keep);
    assertThat(directory.checkpoints().ids()).containsExactly(run.id());

    control.pollsUntilCancelled = Integer.MAX_VALUE;
    new ShearQueue(buffer, own, List.of(run), share -> {}).shear(keep);

    assertThat(control.notices).singleElement().asString().contains("another packing");
    assertThat(outcomes.get(1).orThrow())
        .usingRecursiveComparison()
        .withEqualsForType(Double::equals, Double.class)
        .isEqualTo(new Rheometer(buffer.kernel()).shear(own, List.of(run.loading())).get(0));
  }

  /** Format 4 kept too little of a parent, so the first attempt stores it again. */
  @Test
  void aRetryTakesTheParentThatWasComputedAgain(@TempDir Path out) throws IOException {
    FileUtils.copyDirectory(new File("src/test/resources/format-4/results"), out.toFile());
    ResultsDirectory old = ResultsDirectory.open(new Storage(out.toString(), new Configuration()));
    List<Run> parents =
        old.runs().files().stream()
            .flatMap(old.runs()::read)
            .filter(stored -> stored.finalPacking().isPresent() && !stored.run().hasParent())
            .map(StoredRun::run)
            .toList();
    assertThat(parents).hasSizeGreaterThan(2);

    for (Run parent : parents) {
      control.isRetry = false;
      try (ResultBuffer first = new ResultBuffer(old, SETTINGS, control)) {
        new BatchRunner(first, Map.of()).compute(List.of(parent));
      }
      control.isRetry = true;
      ResultBuffer retry = new ResultBuffer(old, SETTINGS, control);

      assertThat(retry.notYetStored(List.of(parent))).isEmpty();
      assertThat(retry.run(parent.id(), null).head().beforeFormat5()).isFalse();
    }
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
