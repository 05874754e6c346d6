package org.shearsweep.job.spark;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.spark.TaskContext;
import org.apache.spark.util.DoubleAccumulator;
import org.shearsweep.job.compute.TaskControl;

/** Connects a task to Spark: cancelling, progress by accumulator, and notices in its result. */
final class SparkTaskControl implements TaskControl, AutoCloseable {
  /** After the driver's own hook, and ahead of those that stop Spark and close the file systems. */
  private static final int HOOK_PRIORITY = 999;

  private static final int SECONDS_TO_SAVE = 8;

  /** Each task at work in this JVM holds it for reading. */
  private static final ReadWriteLock AT_WORK = new ReentrantReadWriteLock();

  private static volatile boolean stopping;

  static {
    // A scheduler's SIGTERM reaches the executors as soon as the driver.
    ShutdownHookManager.get().addShutdownHook(SparkTaskControl::letTasksSave, HOOK_PRIORITY);
  }

  private final TaskContext context = TaskContext.get();
  private final DoubleAccumulator secondsDone;

  private final Set<String> notices = new LinkedHashSet<>();
  private double seconds;
  private double reported;

  SparkTaskControl(DoubleAccumulator secondsDone) {
    this.secondsDone = secondsDone;
    AT_WORK.readLock().lock();
  }

  private static void letTasksSave() {
    stopping = true;
    try {
      if (AT_WORK.writeLock().tryLock(SECONDS_TO_SAVE, TimeUnit.SECONDS)) {
        AT_WORK.writeLock().unlock();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    AT_WORK.readLock().unlock();
  }

  /** Progress is now that of the next item, which is expected to take so long. */
  void begin(double seconds) {
    this.seconds = seconds;
    reported = 0;
  }

  @Override
  public boolean isCancelled() {
    return stopping || context.isInterrupted();
  }

  @Override
  public boolean isRepeat() {
    return context.attemptNumber() > 0;
  }

  @Override
  public int cores() {
    return context.cpus();
  }

  @Override
  public void progress(double share) {
    secondsDone.add(seconds * (share - reported));
    reported = share;
  }

  @Override
  public void notice(String message) {
    notices.add(message);
  }

  String[] notices() {
    return notices.toArray(String[]::new);
  }
}
