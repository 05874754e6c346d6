package org.shearsweep.job.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.shearsweep.job.compute.TaskControl;
import org.shearsweep.job.plan.Machine;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.store.RunFiles;
import org.shearsweep.job.tables.Part;

/**
 * Runs the tasks of a sweep. The product does that on Spark, and most tests on plain threads.
 * Whatever is sent to a task, or returned by one, must be known to {@link Registrator}.
 */
public interface TaskRunner extends AutoCloseable {
  /** Starts a runner, which fails if it has work and no executor for {@code waitSeconds}. */
  interface Factory {
    TaskRunner start(Cluster cluster, double waitSeconds);
  }

  /** Processes one partition. It may be run more than once, even at the same time. */
  interface Task<T, R> extends Serializable {
    List<R> run(List<T> partition, TaskControl control);
  }

  /** Checks an executor, and returns the number of lanes in its vectors. */
  interface Probe extends Serializable {
    int lanes(Consumer<String> notices);
  }

  /** A value that is sent to each executor once, and not with each task. */
  interface Shared<T> extends Serializable {
    T value();
  }

  /**
   * What to plan for.
   *
   * @param machine the cores of all executors, and the least heap that any core has
   * @param lanes of the widest vectors, since batches sized for those also fill narrower ones
   */
  record Capacity(int executors, Machine machine, int lanes) {}

  /** Waits for a first executor, and runs the probe on every executor. */
  Capacity capacity(Probe probe, Consumer<String> notices);

  /** How many partitions to cut so many items of like cost into. */
  int partitionCount(int items);

  <T> Shared<T> broadcast(T value);

  /**
   * Runs a task for each partition, and returns their results in order.
   *
   * @param progress is given the share of the stage that is done
   */
  <T, R> List<R> run(
      List<List<T>> partitions, Task<T, R> task, DoubleConsumer progress, Consumer<String> notices);

  /** Sorts the runs in the files, and writes unpublished parts of the run and family tables. */
  List<Part> draftTables(
      ResultsDirectory directory,
      List<RunFiles.Selection> files,
      int parts,
      Map<Long, double[]> plateaus);

  /** May be called from any thread. Running tasks save their work and stop, and callers throw. */
  void cancel();

  /** Waits a few seconds at most for cancelled tasks to write their checkpoints. */
  void awaitIdle();

  @Override
  void close();
}
