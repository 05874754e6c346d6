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
import org.apache.commons.lang3.concurrent.BasicThreadFactory;
import org.slf4j.LoggerFactory;

/**
 * A driver's exclusive claim on a results directory, so that two do not write its tables at once.
 *
 * <p>No lock works on local disks, HDFS and S3 alike. So each driver keeps rewriting a heartbeat
 * file of its own, and at its start watches those of other drivers. A file that no longer changes
 * belongs to a dead driver. This needs no agreement between clocks.
 *
 * <p>A driver that was only paused would wake up and go on writing. So each also has a fencing
 * token: a second file, written only once. A driver that takes over deletes the old token, and
 * every write first checks that its own token still exists.
 */
public final class DirectoryLease implements AutoCloseable {
  private static final String DIRECTORY = "_store/claims";
  private static final long HEARTBEAT_MILLIS = 2000;
  private static final int MISSED_HEARTBEATS_IF_DEAD = 8;

  private final Storage storage;
  private final Storage fenced;
  private final String name = DIRECTORY + "/" + UUID.randomUUID();
  private final String token = name + ".token";
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(
          new BasicThreadFactory.Builder().namingPattern("shearsweep-claim").daemon(true).build());
  private long heartbeats;
  private boolean closed;
  private volatile Runnable onLoss = () -> {};

  private DirectoryLease(Storage storage) {
    this.storage = storage;
    fenced = storage.whileExists(token);
  }

  /**
   * Claims the directory.
   *
   * @throws StorageException if a living driver has it
   */
  @SuppressWarnings("FutureReturnValueIgnored") // It is cancelled with its timer.
  public static DirectoryLease take(ResultsDirectory directory, Consumer<String> notices) {
    DirectoryLease claim = new DirectoryLease(directory.storage());
    claim.writeHeartbeat(claim.storage);
    claim.storage.write(claim.token, new byte[0]);
    claim.timer.scheduleWithFixedDelay(
        claim::renew, HEARTBEAT_MILLIS, HEARTBEAT_MILLIS, TimeUnit.MILLISECONDS);
    try {
      // A heartbeat file sorts before its token, so only a dead driver's token is reached.
      for (String other : claims(claim.storage)) {
        if (!other.startsWith(claim.name)) {
          claim.removeIfDead(other, notices);
        }
      }
    } catch (RuntimeException e) {
      claim.release();
      throw e;
    }
    claim.deleteDrafts();
    return claim;
  }

  /**
   * The directory, which refuses every change, here and on the executors, once the claim is lost.
   */
  public ResultsDirectory directory() {
    return new ResultsDirectory(fenced);
  }

  /** Runs {@code action} at every heartbeat after the claim has been lost. */
  public void onLoss(Runnable action) {
    onLoss = action;
  }

  /** Describes a driver that has claimed the directory and is not known to be dead. */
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

  /** Watches another driver's file, and deletes it if it does not change. Throws if it does. */
  private void removeIfDead(String other, Consumer<String> notices) {
    String first = read(storage, other).orElse("");
    if (!first.isEmpty() && !diedOnThisMachine(first)) {
      notices.accept(
          "waiting up to %s s to see whether %s is still at work here"
              .formatted(HEARTBEAT_MILLIS * MISSED_HEARTBEATS_IF_DEAD / 1000, describe(first)));
      for (int look = 0; look < 4 * MISSED_HEARTBEATS_IF_DEAD && storage.exists(other); look++) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(HEARTBEAT_MILLIS / 4));
        if (!read(storage, other).orElse(first).equals(first)) {
          throw new StorageException(
              "another run (%s) is writing to %s; wait for it to end, or give --out another directory"
                  .formatted(describe(first), storage.show("")));
        }
      }
    }
    storage.delete(other);
  }

  /** The file has three lines: the process id, the machine, and a count of heartbeats. */
  private synchronized void writeHeartbeat(Storage to) {
    if (!closed) {
      to.write(
          name,
          (ProcessHandle.current().pid() + "\n" + machine() + "\n" + heartbeats++ + "\n")
              .getBytes(UTF_8));
    }
  }

  private void renew() {
    try {
      if (storage.exists(token)) {
        writeHeartbeat(fenced);
      } else {
        onLoss.run();
      }
    } catch (StorageException e) {
      // The next heartbeat may succeed; if the storage stays broken, the tasks will say so.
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
  private synchronized void deleteDrafts() {
    if (storage.exists(token)) {
      storage.delete(Storage.DRAFTS);
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    try {
      deleteDrafts();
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
