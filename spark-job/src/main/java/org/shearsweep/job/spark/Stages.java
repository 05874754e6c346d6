package org.shearsweep.job.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.DoubleAccumulator;
import org.shearsweep.job.compute.Supervisor;
import org.shearsweep.job.plan.Batch;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.Sweep;
import scala.Tuple2;

/** Runs the long stages of a sweep, and tells the user of their progress and their notices. */
final class Stages {
  interface Work<T, R> extends Serializable {
    R on(T item, Supervisor supervisor);
  }

  interface Weight<T> extends Serializable {
    double of(T item);
  }

  private final JavaSparkContext spark;
  private final TaskWatcher watcher;
  private final Console console;
  private final Set<String> noticed = new HashSet<>();

  Stages(JavaSparkContext spark, TaskWatcher watcher, Console console) {
    this.spark = spark;
    this.watcher = watcher;
    this.console = console;
  }

  /**
   * Works on each item, in one action only: a second would run the simulations again.
   *
   * @param weight an item's share of the stage, in any unit
   */
  <T, R> List<R> run(String name, List<T> items, int tasks, Weight<T> weight, Work<T, R> work) {
    if (items.isEmpty()) {
      return List.of();
    }
    double total = items.stream().mapToDouble(weight::of).sum();
    List<Tuple2<R, String[]>> results;
    try (Console.Progress progress = console.stage(name)) {
      DoubleAccumulator done = watcher.watch(spark, sum -> progress.show(sum / total));
      results =
          spark
              .parallelize(items, tasks)
              .map(
                  item -> {
                    TaskSupervisor supervisor = new TaskSupervisor(done, weight.of(item));
                    return new Tuple2<>(
                        work.on(item, supervisor), supervisor.finish().toArray(String[]::new));
                  })
              .collect();
      progress.show(1);
    }
    results.forEach(each -> Arrays.stream(each._2()).forEach(this::notice));
    return results.stream().map(Tuple2::_1).toList();
  }

  interface BatchWork extends Serializable {
    void on(List<Run> runs, Supervisor supervisor);
  }

  /** One task for each batch. */
  void run(String name, List<Batch> batches, Broadcast<Sweep> sweep, BatchWork work) {
    run(
        name,
        batches,
        batches.size(),
        Batch::seconds,
        (batch, supervisor) -> {
          work.on(batch.runs(sweep.value()), supervisor);
          return true;
        });
  }

  /** Says each thing once, however many tasks have met it. */
  void notice(String message) {
    if (noticed.add(message)) {
      console.say(message);
    }
  }
}
