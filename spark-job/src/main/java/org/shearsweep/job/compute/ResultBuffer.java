package org.shearsweep.job.compute;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.Frame;
import org.shearsweep.engine.Kernel;
import org.shearsweep.engine.Packing;
import org.shearsweep.job.store.BlobStore;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.store.StoredLinear;
import org.shearsweep.job.store.StoredRun;
import org.shearsweep.job.store.StoredValues;
import org.shearsweep.job.sweep.Output;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/**
 * A task's dealings with the store. What it finishes is held, since a file for each would cost more
 * than a quasistatic run. That is stored, with checkpoints of the rest, on a timer and at the end.
 */
public final class ResultBuffer implements AutoCloseable {
  /** Every core of an executor may hold as much, and twice that while it writes. */
  private static final long MOST_HELD_BYTES =
      Math.min(
          24 << 20,
          Runtime.getRuntime().maxMemory() / Runtime.getRuntime().availableProcessors() / 8);

  /** Of a run without its loop and its packing, roughly. */
  private static final int BYTES_OF_A_RUN = 1000;

  private final ResultsDirectory directory;
  private final Settings settings;
  private final TaskControl supervisor;
  private final BlobStore packings;
  private final BlobStore linear;

  private final List<StoredRun> heldRuns = new ArrayList<>();
  private final SortedMap<Long, byte[]> heldPackings = new TreeMap<>();
  private final SortedMap<Long, byte[]> heldLinear = new TreeMap<>();
  private long heldBytes;
  private long savedAt = System.nanoTime();

  private @Nullable Set<Long> checkpointed;
  private @Nullable Kernel kernel;
  private @Nullable Long firstRun;
  private Set<StoredRun.Head> ofOtherAttempts = Set.of();

  public ResultBuffer(ResultsDirectory directory, Settings settings, TaskControl supervisor) {
    this.directory = directory;
    this.settings = settings;
    this.supervisor = supervisor;
    packings = directory.packings();
    linear = directory.linear();
  }

  TaskControl supervisor() {
    return supervisor;
  }

  Kernel kernel() {
    if (kernel == null) {
      kernel = settings.kernel().resolve(supervisor::notice);
    }
    return kernel;
  }

  /** Those that no other attempt at this task has stored. */
  List<Run> stillToDo(List<Run> runs) {
    if (firstRun == null) {
      firstRun = runs.get(0).id();
      ofOtherAttempts = supervisor.isRepeat() ? directory.runs().storedBy(firstRun) : Set.of();
    }
    return runs.stream()
        .filter(
            run ->
                !ofOtherAttempts.contains(new StoredRun.Head(run.id(), true, Output.of(run)))
                    || (run.getInt(Parameter.FRAMES) > 0 && !directory.hasFrames(run.id())))
        .toList();
  }

  Optional<Packing> packing(long id) {
    return Optional.ofNullable(heldPackings.get(id))
        .or(() -> packings.getBytes(id, supervisor::notice))
        .map(StoredValues::decodePacking);
  }

  Optional<StoredLinear> linear(long id, Run run) {
    return linear
        .getBytes(id, supervisor::notice)
        .map(bytes -> StoredValues.decodeLinear(bytes, run));
  }

  Optional<byte[]> checkpoint(long id) {
    return checkpointed().contains(id)
        ? directory.checkpoints().getBytes(id, supervisor::notice)
        : Optional.empty();
  }

  private Set<Long> checkpointed() {
    if (checkpointed == null) {
      checkpointed = new HashSet<>(directory.checkpoints().ids());
    }
    return checkpointed;
  }

  void putCheckpoint(long id, byte[] state) {
    checkpointed().add(id);
    directory.checkpoints().putBytes(id, state);
  }

  void keep(StoredRun run, List<Frame> frames) {
    // The frames go first: once the run is stored, nothing would write them.
    if (!frames.isEmpty()) {
      directory.putFrames(run.head().id(), frames);
    }
    heldRuns.add(run);
    held(
        BYTES_OF_A_RUN
            + run.packing().length
            + 4L * Double.BYTES * run.head().output().loopSamples());
  }

  void keep(long id, Packing packing) {
    byte[] bytes = StoredValues.encode(packing);
    heldPackings.put(id, bytes);
    held(bytes.length);
  }

  void keep(long id, StoredLinear response) {
    byte[] bytes = StoredValues.encode(response);
    heldLinear.put(id, bytes);
    held(bytes.length);
  }

  private void held(long bytes) {
    heldBytes += bytes;
    if (heldBytes > MOST_HELD_BYTES) {
      store();
    }
  }

  /** Saves the work if that is due, and returns false if the task is cancelled. */
  boolean keepGoing(Runnable checkpoint) {
    boolean cancelled = supervisor.isCancelled();
    if (cancelled || System.nanoTime() - savedAt > settings.checkpointSeconds() * 1e9) {
      store();
      checkpoint.run();
      savedAt = System.nanoTime();
    }
    return !cancelled;
  }

  /** Between two pieces of work: ends a task that is cancelled. */
  public void pause() {
    if (!keepGoing(() -> {})) {
      throw new CancellationException("the task was cancelled");
    }
  }

  private void store() {
    // An interrupted thread's writes would fail.
    Thread.interrupted();
    packings.putAll(heldPackings);
    linear.putAll(heldLinear);
    if (!heldRuns.isEmpty()) {
      directory.runs().put(requireNonNull(firstRun), heldRuns);
    }
    if (checkpointed != null) {
      Stream.concat(heldPackings.keySet().stream(), heldRuns.stream().map(run -> run.head().id()))
          .filter(checkpointed::remove)
          .forEach(directory.checkpoints()::remove);
    }
    heldRuns.clear();
    heldPackings.clear();
    heldLinear.clear();
    heldBytes = 0;
  }

  @Override
  public void close() {
    store();
  }
}
