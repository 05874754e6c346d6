package org.shearsweep.job.spark;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.spark.TaskContext;
import org.shearsweep.job.compute.TaskControl;

/** Connects a task to Spark: cancelling, progress by accumulator, and notices in its result. */
final class SparkTaskControl implements TaskControl, AutoCloseable {
  /** Runs after the driver's shutdown hook, and before those of Spark and the file systems. */
  private static final int HOOK_PRIORITY = 999;

  private static final int SECONDS_TO_SAVE = 8;

  /** Running tasks hold the read lock, so the shutdown hook can wait for them on the write lock. */
  private static final ReadWriteLock RUNNING = new ReentrantReadWriteLock();

  private static volatile boolean stopping;

  static {
    // A scheduler sends SIGTERM to the executors too, before the driver can cancel their tasks.
    ShutdownHookManager.get().addShutdownHook(SparkTaskControl::letTasksSave, HOOK_PRIORITY);
  }

  private final TaskContext context = TaskContext.get();
  private final TaskListener.Accumulators accumulators;

  private final Set<String> notices = new LinkedHashSet<>();
  private double work;
  private double reported;
  private long began;

  SparkTaskControl(TaskListener.Accumulators accumulators) {
    this.accumulators = accumulators;
    RUNNING.readLock().lock();
  }

  private static void letTasksSave() {
    stopping = true;
    try {
      if (RUNNING.writeLock().tryLock(SECONDS_TO_SAVE, TimeUnit.SECONDS)) {
        RUNNING.writeLock().unlock();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    RUNNING.readLock().unlock();
  }

  @Override
  public void begin(double work) {
    this.work = work;
    reported = 0;
    began = System.nanoTime();
  }

  @Override
  public boolean isCancelled() {
    return stopping || context.isInterrupted();
  }

  @Override
  public boolean isRetry() {
    return context.attemptNumber() > 0;
  }

  @Override
  public void progress(double share) {
    accumulators.workDone().add(work * (share - reported));
    reported = share;
    double left = share > 0 ? (System.nanoTime() - began) * 1e-9 * (1 - share) / share : 0;
    accumulators.secondsLeft().add(left - accumulators.secondsLeft().sum());
  }

  @Override
  public void notice(String message) {
    notices.add(message);
  }

  String[] notices() {
    return notices.toArray(String[]::new);
  }
}
