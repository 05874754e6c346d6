package org.shearsweep.job.compute;

/** Decides when long work is saved: on a timer, and when it is cancelled. */
final class CheckpointTimer {
  private final double seconds;
  private final Supervisor supervisor;
  private long savedAt = System.nanoTime();

  CheckpointTimer(Settings settings, Supervisor supervisor) {
    seconds = settings.checkpointSeconds();
    this.supervisor = supervisor;
  }

  /** Runs {@code save} if it is due, and returns false if the task is cancelled. */
  boolean keepGoing(Runnable save) {
    boolean cancelled = supervisor.isCancelled();
    if (cancelled || System.nanoTime() - savedAt > seconds * 1e9) {
      // An interrupted thread's writes would fail.
      Thread.interrupted();
      save.run();
      savedAt = System.nanoTime();
    }
    return !cancelled;
  }
}
