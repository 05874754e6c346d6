package org.shearsweep.job.spark;

import java.io.Serializable;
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

/** Runs the long stages of a sweep, and tells the user of their progress and their notices. */
final class Stages {
  interface Work extends Serializable {
    void on(List<Run> runs, Supervisor supervisor);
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

  /** One task for each batch, and one action only: a second would run the simulations again. */
  void run(String name, List<Batch> batches, Broadcast<Sweep> sweep, Work work) {
    if (batches.isEmpty()) {
      return;
    }
    double total = batches.stream().mapToDouble(Batch::seconds).sum();
    List<String> notices;
    try (Console.Progress progress = console.stage(name)) {
      DoubleAccumulator done = watcher.watch(spark, seconds -> progress.show(seconds / total));
      notices =
          spark
              .parallelize(batches, batches.size())
              .flatMap(
                  batch -> {
                    TaskSupervisor supervisor = new TaskSupervisor(done, batch.seconds());
                    work.on(batch.runs(sweep.value()), supervisor);
                    return supervisor.finish().iterator();
                  })
              .collect();
      progress.show(1);
    }
    notices.forEach(this::notice);
  }

  /** Says each thing once, however many tasks have met it. */
  void notice(String message) {
    if (noticed.add(message)) {
      console.say(message);
    }
  }
}
