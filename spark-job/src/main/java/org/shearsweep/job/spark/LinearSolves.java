package org.shearsweep.job.spark;

import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.shearsweep.job.compute.LinearSolver;
import org.shearsweep.job.compute.Settings;
import org.shearsweep.job.store.Inventory;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.store.StoredLinear;
import org.shearsweep.job.sweep.Run;

/** Gets the linear response of the packings, from the store or by solving. */
record LinearSolves(
    JavaSparkContext spark, ResultsDirectory directory, Settings settings, Stages stages) {
  /** For every packing that a stored run has sheared, so also for those of earlier sweeps. */
  List<StoredLinear> solve(Inventory inventory) {
    ResultsDirectory shared = directory;
    Settings how = settings;
    List<Run> packings = inventory.packings();
    return stages.run(
        "plateaus",
        packings,
        Slices.count(spark, packings),
        Run::disks,
        (run, supervisor) -> new LinearSolver(shared, how, supervisor).solve(run));
  }
}
