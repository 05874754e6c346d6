package org.shearsweep.job.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.util.ShutdownHookManager;

/** On Ctrl-C or a scheduler's SIGTERM, delays the exit of the JVM while a sweep saves its work. */
final class ShutdownGuard implements AutoCloseable {
  /** Runs before the shutdown hooks that stop Spark and close the file systems. */
  private static final int PRIORITY = 1000;

  private static final int POLL_MILLIS = 100;
  private static final int POLLS_WHILE_COMPUTING = 80;

  /** While Spark starts, or the report is written, there is no work to save. */
  private static final int POLLS_OTHERWISE = 3;

  private final Runnable hook = this::interrupt;
  private final CountDownLatch sweepEnded = new CountDownLatch(1);
  private final Terminal terminal;
  private volatile Runnable cancel = () -> {};
  private volatile int polls = POLLS_OTHERWISE;
  private volatile boolean shuttingDown;

  ShutdownGuard(Terminal terminal) {
    this.terminal = terminal;
    ShutdownHookManager.get().addShutdownHook(hook, PRIORITY);
  }

  void cancelWith(Runnable action) {
    cancel = action;
    polls = POLLS_WHILE_COMPUTING;
  }

  /** Says that all the work is stored. */
  void computingEnded() {
    polls = POLLS_OTHERWISE;
  }

  boolean isShuttingDown() {
    return shuttingDown;
  }

  private void interrupt() {
    shuttingDown = true;
    try {
      // Cancel repeatedly: the sweep may be between two Spark jobs, and about to start another.
      for (int poll = 0;
          poll < polls && !sweepEnded.await(poll == 0 ? 0 : POLL_MILLIS, TimeUnit.MILLISECONDS);
          poll++) {
        cancel.run();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      terminal.say(
          "Interrupted. Finished runs and checkpoints are kept: run the same command again to resume.");
    }
  }

  @Override
  public void close() {
    sweepEnded.countDown();
    if (!ShutdownHookManager.get().isShutdownInProgress()) {
      ShutdownHookManager.get().removeShutdownHook(hook);
    }
  }
}
