package org.shearsweep.job.spark;

import java.util.LinkedHashSet;
import java.util.Set;
import org.apache.spark.TaskContext;
import org.apache.spark.util.DoubleAccumulator;
import org.shearsweep.job.compute.Supervisor;

/** Connects a task to Spark: cancelling, progress by accumulator, and notices in its result. */
final class TaskSupervisor implements Supervisor {
  private final TaskContext context = TaskContext.get();
  private final DoubleAccumulator secondsDone;

  private final Set<String> notices = new LinkedHashSet<>();
  private double seconds;
  private double reported;

  TaskSupervisor(DoubleAccumulator secondsDone) {
    this.secondsDone = secondsDone;
  }

  /** Progress is now that of the next item, which is expected to take so long. */
  void begin(double seconds) {
    this.seconds = seconds;
    reported = 0;
  }

  @Override
  public boolean isCancelled() {
    return context.isInterrupted();
  }

  @Override
  public boolean isRepeat() {
    return context.attemptNumber() > 0;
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
