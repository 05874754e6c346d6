package org.shearsweep.job.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.slf4j.LoggerFactory;

/**
 * A driver's hold on a results directory, so that two do not write its tables at once.
 *
 * <p>No lock works on local disks, HDFS and S3 alike. So each driver keeps rewriting a file of its
 * own, and then looks for the others' files. One that no longer changes is a dead driver's. That
 * needs no agreement between clocks.
 *
 * <p>A driver that was only paused would write that file again. So it has a second, its token,
 * which is written once. Whoever takes over removes it, and nothing is written without it.
 */
public final class DirectoryLease implements AutoCloseable {
  private static final String DIRECTORY = "_store/claims";
  private static final long BEAT_MILLIS = 2000;
  private static final int SILENT_BEATS_TO_BE_DEAD = 8;

  private final Storage storage;
  private final Storage guarded;
  private final String name = DIRECTORY + "/" + UUID.randomUUID();
  private final String token = name + ".token";
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(
          task -> {
            Thread thread = new Thread(task, "shearsweep-claim");
            thread.setDaemon(true);
            return thread;
          });
  private long beats;
  private boolean closed;
  private volatile Runnable onLoss = () -> {};

  private DirectoryLease(Storage storage) {
    this.storage = storage;
    guarded = storage.whileExists(token);
  }

  /**
   * Claims the directory.
   *
   * @throws StorageException if a living driver has it
   */
  @SuppressWarnings("FutureReturnValueIgnored") // It is cancelled with its timer.
  public static DirectoryLease take(ResultsDirectory directory, Consumer<String> notices) {
    DirectoryLease claim = new DirectoryLease(directory.storage());
    claim.beat(claim.storage);
    claim.storage.write(claim.token, new byte[0]);
    claim.timer.scheduleWithFixedDelay(
        claim::beatIfPossible, BEAT_MILLIS, BEAT_MILLIS, TimeUnit.MILLISECONDS);
    try {
      // A claim sorts before its token, which is therefore removed only once its driver is dead.
      for (String other : claims(claim.storage)) {
        if (!other.startsWith(claim.name)) {
          claim.outwait(other, notices);
        }
      }
    } catch (RuntimeException e) {
      claim.release();
      throw e;
    }
    claim.dropDrafts();
    return claim;
  }

  /**
   * The directory, which refuses every change, here and on the executors, once the claim is lost.
   */
  public ResultsDirectory directory() {
    return new ResultsDirectory(guarded);
  }

  /** Runs {@code action} at every beat from the loss of the claim. */
  public void onLoss(Runnable action) {
    onLoss = action;
  }

  /** Who has claimed the directory and is not known to be dead. */
  public static Optional<String> holder(ResultsDirectory directory) {
    Storage storage = directory.storage();
    return claims(storage).stream()
        .flatMap(file -> read(storage, file).stream())
        .filter(text -> !text.isEmpty() && !diedOnThisMachine(text))
        .map(DirectoryLease::describe)
        .findFirst();
  }

  private static List<String> claims(Storage storage) {
    return storage.list(DIRECTORY).stream().map(file -> DIRECTORY + "/" + file).toList();
  }

  private static Optional<String> read(Storage storage, String file) {
    return storage.read(file).map(bytes -> new String(bytes, UTF_8));
  }

  private void outwait(String other, Consumer<String> notices) {
    String first = read(storage, other).orElse("");
    if (!first.isEmpty() && !diedOnThisMachine(first)) {
      notices.accept(
          "waiting up to "
              + BEAT_MILLIS * SILENT_BEATS_TO_BE_DEAD / 1000
              + " s to see whether "
              + describe(first)
              + " is still at work here");
      for (int look = 0; look < 4 * SILENT_BEATS_TO_BE_DEAD && storage.exists(other); look++) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(BEAT_MILLIS / 4));
        if (!read(storage, other).orElse(first).equals(first)) {
          throw new StorageException(
              "another run ("
                  + describe(first)
                  + ") is writing to "
                  + storage.show("")
                  + "; wait for it to end, or give --out another directory");
        }
      }
    }
    storage.delete(other);
  }

  /** A claim is three lines: the process id, the machine, and a count of beats. */
  private synchronized void beat(Storage to) {
    if (!closed) {
      to.write(
          name,
          (ProcessHandle.current().pid() + "\n" + machine() + "\n" + beats++ + "\n")
              .getBytes(UTF_8));
    }
  }

  private void beatIfPossible() {
    try {
      if (storage.exists(token)) {
        beat(guarded);
      } else {
        onLoss.run();
      }
    } catch (StorageException e) {
      // The next beat may succeed; if the storage stays broken, the tasks will say so.
      LoggerFactory.getLogger(DirectoryLease.class).warn("Could not renew the claim", e);
    }
  }

  private static String machine() {
    return ManagementFactory.getRuntimeMXBean().getName().replaceFirst("^\\d+@", "");
  }

  private static boolean diedOnThisMachine(String claim) {
    List<String> lines = claim.lines().toList();
    return lines.size() >= 2
        && lines.get(0).matches("\\d{1,18}")
        && lines.get(1).equals(machine())
        && ProcessHandle.of(Long.parseLong(lines.get(0))).isEmpty();
  }

  private static String describe(String claim) {
    return "process " + claim.lines().limit(2).collect(Collectors.joining(" on "));
  }

  /** Removes what was being written when a driver or an executor died, or when the disk filled. */
  private synchronized void dropDrafts() {
    if (storage.exists(token)) {
      storage.delete(Storage.DRAFTS);
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    try {
      dropDrafts();
    } finally {
      release();
    }
  }

  private synchronized void release() {
    closed = true;
    timer.shutdown();
    onLoss = () -> {};
    storage.delete(token);
    storage.delete(name);
  }
}
