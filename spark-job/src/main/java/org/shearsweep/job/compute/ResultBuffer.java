package org.shearsweep.job.compute;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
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
 * A task's access to the store. It buffers what the task finishes, because writing a file for each
 * result would take longer than a quasistatic run. The buffer is flushed when it is full, when
 * checkpoints are due, and when the task ends.
 */
public final class ResultBuffer implements AutoCloseable {
  /** Every core of an executor has a buffer, and needs twice its size while flushing it. */
  private static final long MOST_HELD_BYTES =
      Math.min(
          24 << 20,
          Runtime.getRuntime().maxMemory() / Runtime.getRuntime().availableProcessors() / 8);

  /** The rough size of a stored run, without its stress-strain loop and its packing. */
  private static final int BYTES_OF_A_RUN = 1000;

  private final ResultsDirectory directory;
  private final Settings settings;
  private final TaskControl control;
  private final BlobStore packings;
  private final BlobStore linear;

  private final List<StoredRun> heldRuns = new ArrayList<>();
  private final SortedMap<Long, byte[]> heldPackings = new TreeMap<>();
  private final SortedMap<Long, byte[]> heldLinear = new TreeMap<>();
  private long heldBytes;
  private long savedAt = System.nanoTime();

  private @Nullable Set<Long> checkpointed;
  private @Nullable Kernel kernel;

  /** The id of the task's first run, which names its files so that a retry can find them. */
  private @Nullable Long firstRun;

  /** The runs that other attempts at this task have stored, and the file of each. */
  private Map<StoredRun.Head, String> storedByOtherAttempts = Map.of();

  public ResultBuffer(ResultsDirectory directory, Settings settings, TaskControl control) {
    this.directory = directory;
    this.settings = settings;
    this.control = control;
    packings = directory.packings();
    linear = directory.linear();
  }

  TaskControl control() {
    return control;
  }

  Kernel kernel() {
    if (kernel == null) {
      kernel = settings.kernel().resolve(control::notice);
    }
    return kernel;
  }

  /** The runs that no other attempt at this task has stored. */
  List<Run> notYetStored(List<Run> runs) {
    if (firstRun == null) {
      firstRun = runs.get(0).id();
      storedByOtherAttempts = control.isRetry() ? directory.runs().storedBy(firstRun) : Map.of();
    }
    return runs.stream()
        .filter(
            run ->
                !storedByOtherAttempts.containsKey(
                        new StoredRun.Head(run.id(), true, Output.of(run), false))
                    || (run.getInt(Parameter.FRAMES) > 0
                        && !directory.hasFrames(run.id(), control::notice)))
        .toList();
  }

  /** A stored parent: from another attempt at this task if one finished it, else from the file. */
  StoredRun run(long id, @Nullable String file) {
    return directory
        .runs()
        .get(
            id,
            storedByOtherAttempts.entrySet().stream()
                .filter(stored -> stored.getKey().id() == id && stored.getKey().finished())
                .filter(stored -> !stored.getKey().beforeFormat5())
                .map(Map.Entry::getValue)
                .findAny()
                .orElse(file));
  }

  Optional<Packing> packing(long id) {
    return packingBytes(id).map(StoredValues::decodePacking);
  }

  Optional<byte[]> packingBytes(long id) {
    return Optional.ofNullable(heldPackings.get(id))
        .or(() -> packings.getBytes(id, control::notice));
  }

  Optional<StoredLinear> linear(long id, Run run) {
    return linear.getBytes(id, control::notice).map(bytes -> StoredValues.decodeLinear(bytes, run));
  }

  Optional<byte[]> checkpoint(long id) {
    return checkpointed().contains(id)
        ? directory.checkpoints().getBytes(id, control::notice)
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

  void removeCheckpoint(long id) {
    if (checkpointed().remove(id)) {
      directory.checkpoints().remove(id);
    }
  }

  void add(StoredRun run, List<Frame> frames) {
    // Frames are written first, so that a crash cannot leave a stored run without them.
    if (!frames.isEmpty()) {
      directory.putFrames(run.head().id(), frames);
    }
    heldRuns.add(run);
    countBytes(
        BYTES_OF_A_RUN
            + run.packing().length
            + 4L * Double.BYTES * run.head().output().loopSamples()
            + 16L * Double.BYTES * run.sample().path().size());
  }

  void addPacking(long id, byte[] bytes) {
    heldPackings.put(id, bytes);
    countBytes(bytes.length);
  }

  void add(long id, StoredLinear response) {
    byte[] bytes = StoredValues.encode(response);
    heldLinear.put(id, bytes);
    countBytes(bytes.length);
  }

  private void countBytes(long bytes) {
    heldBytes += bytes;
    if (heldBytes > MOST_HELD_BYTES) {
      flush();
    }
  }

  /** Flushes and checkpoints if that is due or the task is cancelled; false if it is cancelled. */
  boolean keepGoing(Runnable checkpoint) {
    boolean cancelled = control.isCancelled();
    if (cancelled || System.nanoTime() - savedAt > settings.checkpointSeconds() * 1e9) {
      flush();
      checkpoint.run();
      savedAt = System.nanoTime();
    }
    return !cancelled;
  }

  /** As {@link #keepGoing}, for when there is nothing to checkpoint; throws if cancelled. */
  public void flushIfDueOrCancel() {
    if (!keepGoing(() -> {})) {
      throw new CancellationException("the task was cancelled");
    }
  }

  private void flush() {
    // Clear the interrupt that cancelling may have set, or the writes would fail.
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
    flush();
  }
}
