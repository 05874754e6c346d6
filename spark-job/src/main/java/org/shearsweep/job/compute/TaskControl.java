package org.shearsweep.job.compute;

/** What a running task can ask of its runner, and report to it. */
public interface TaskControl {
  /** Whether the task should save its work and stop. */
  boolean isCancelled();

  /** Whether another attempt at this task may have stored some of its runs. */
  boolean isRetry();

  /** Starts on a batch or a packing, which counts as this share of the stage's work. */
  void begin(double work);

  /** Reports how much of that batch or packing is done, from 0 to 1. */
  void progress(double share);

  /** Sends a message to the user, who sees it when the stage ends. */
  void notice(String message);
}
