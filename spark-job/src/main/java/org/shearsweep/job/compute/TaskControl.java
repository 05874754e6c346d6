package org.shearsweep.job.compute;

/** A task's line to whatever runs it. */
public interface TaskControl {
  /** Whether the task should save its work and stop. */
  boolean isCancelled();

  /** Whether another attempt at this task may have stored some of its runs. */
  boolean isRepeat();

  /** How many the task has been given. */
  int cores();

  /** The share that is done of the batch, or the packing, at hand. */
  void progress(double share);

  /** Something that the user should be told. */
  void notice(String message);
}
