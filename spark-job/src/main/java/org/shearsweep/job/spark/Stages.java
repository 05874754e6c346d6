package org.shearsweep.job.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.DoubleAccumulator;
import org.shearsweep.job.compute.ResultBuffer;
import org.shearsweep.job.compute.Settings;
import org.shearsweep.job.plan.Batch;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.Sweep;
import scala.Tuple2;

/** Runs the long stages of a sweep, and tells the user of their progress and their notices. */
final class Stages {
  interface Work<T, R> extends Serializable {
    R on(T item, ResultBuffer keeper);
  }

  interface Weight<T> extends Serializable {
    double of(T item);
  }

  private final JavaSparkContext spark;
  private final ResultsDirectory directory;
  private final Settings settings;
  private final TaskListener watcher;
  private final Console console;
  private final Set<String> noticed = new HashSet<>();

  Stages(
      JavaSparkContext spark,
      ResultsDirectory directory,
      Settings settings,
      TaskListener watcher,
      Console console) {
    this.spark = spark;
    this.directory = directory;
    this.settings = settings;
    this.watcher = watcher;
    this.console = console;
  }

  /**
   * Works on each item, in one action only: a second would run the simulations again.
   *
   * @param weight an item's share of the stage, in any unit
   */
  <T, R> List<R> run(String name, List<List<T>> tasks, Weight<T> weight, Work<T, R> work) {
    if (tasks.isEmpty()) {
      return List.of();
    }
    // Locals, since a task must not capture this.
    ResultsDirectory shared = directory;
    Settings how = settings;
    double total = tasks.stream().flatMap(List::stream).mapToDouble(weight::of).sum();
    List<Tuple2<List<R>, String[]>> results;
    try (Console.Progress progress = console.stage(name)) {
      DoubleAccumulator done = watcher.watch(spark, sum -> progress.show(sum / total));
      results =
          spark
              .parallelize(tasks.stream().map(ArrayList::new).toList(), tasks.size())
              .map(
                  items -> {
                    SparkTaskControl supervisor = new SparkTaskControl(done);
                    List<R> got = new ArrayList<>();
                    try (supervisor;
                        ResultBuffer keeper = new ResultBuffer(shared, how, supervisor)) {
                      for (T item : items) {
                        keeper.pause();
                        supervisor.begin(weight.of(item));
                        got.add(work.on(item, keeper));
                        supervisor.progress(1);
                      }
                    }
                    return new Tuple2<>(got, supervisor.notices());
                  })
              .collect();
      progress.show(1);
    }
    results.forEach(each -> Arrays.stream(each._2()).forEach(this::notice));
    return results.stream().flatMap(each -> each._1().stream()).toList();
  }

  interface BatchWork extends Serializable {
    void on(List<Run> runs, ResultBuffer keeper);
  }

  void run(String name, List<List<Batch>> tasks, Broadcast<Sweep> sweep, BatchWork work) {
    run(
        name,
        tasks,
        Batch::seconds,
        (batch, keeper) -> {
          work.on(batch.runs(sweep.value()), keeper);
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
