package org.shearsweep.job.spark;

import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.DoubleAccumulator;
import org.shearsweep.job.compute.LinearSolver;
import org.shearsweep.job.compute.Settings;
import org.shearsweep.job.store.Inventory;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.store.StoredLinear;
import org.shearsweep.job.sweep.Recipe;
import org.shearsweep.job.sweep.Run;
import scala.Tuple2;

/** Gets the linear response of the packings, from the store or by solving. */
record LinearSolves(
    JavaSparkContext spark, ResultsDirectory directory, Settings settings, Stages stages) {
  /** For every packing that a stored run has sheared, so also for those of earlier sweeps. */
  List<StoredLinear> solve(Inventory inventory) {
    ResultsDirectory shared = directory;
    Settings how = settings;
    List<Run> packings =
        Slices.of(spark, inventory.selections())
            .flatMap(file -> shared.runs().readManyBody(file).iterator())
            .mapToPair(run -> new Tuple2<>(new Recipe(run).linearId(), run))
            .reduceByKey((a, b) -> a.compareTo(b) <= 0 ? a : b)
            .values()
            .collect();
    DoubleAccumulator unwatched = spark.sc().doubleAccumulator();
    List<Tuple2<StoredLinear, String[]>> solved =
        Slices.of(spark, packings)
            .map(
                run -> {
                  TaskSupervisor supervisor = new TaskSupervisor(unwatched, 0);
                  return new Tuple2<>(
                      new LinearSolver(shared, how, supervisor).solve(run),
                      supervisor.finish().toArray(String[]::new));
                })
            .collect();
    solved.forEach(each -> Arrays.stream(each._2()).forEach(stages::notice));
    return solved.stream().map(Tuple2::_1).toList();
  }
}
