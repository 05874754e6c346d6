package org.shearsweep.job.spark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Consumer;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.shearsweep.job.compute.KernelChoice;
import org.shearsweep.job.plan.Machine;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.sweep.NumberFormat;

/** Asks the executors what they are, and gives up if there are none for too long. */
final class Executors implements AutoCloseable {
  private static final long LOOK_MILLIS = 500;

  /** What an executor says of itself. */
  public record Report(String id, long heap, int lanes, String[] notices) {}

  /**
   * What to plan for.
   *
   * @param machine all the cores, and the least heap that any has
   * @param lanes of the widest vectors, since batches for those fill the narrower ones too
   */
  record Census(int executors, Machine machine, int lanes) {
    String describe() {
      return NumberFormat.count(executors, "executor")
          + ": "
          + NumberFormat.count(machine.cores(), "core")
          + ", "
          + NumberFormat.count(lanes, "lane")
          + ", and at least "
          + (machine.heapPerCore() >> 20)
          + " MB of heap for each core";
    }
  }

  private final JavaSparkContext spark;
  private final ExecutorListener roll;
  private final double waitSeconds;
  private final Timer timer = new Timer("shearsweep-executors", true);
  private volatile boolean gaveUp;

  Executors(JavaSparkContext spark, double waitSeconds) {
    this.spark = spark;
    this.waitSeconds = waitSeconds;
    roll = ExecutorListener.takeFor(spark.sc().applicationId());
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            if (roll.secondsUnserved() > waitSeconds && !spark.sc().isStopped()) {
              gaveUp = true;
              spark.cancelAllJobs();
            }
          }
        },
        LOOK_MILLIS,
        LOOK_MILLIS);
  }

  /**
   * Waits for a first executor, so that what is wrong there is known before hours have gone.
   *
   * @param simulates whether they will need a kernel
   */
  Census census(
      ResultsDirectory directory,
      KernelChoice choice,
      boolean simulates,
      String memorySetting,
      Consumer<String> notices) {
    List<Report> reports = new ArrayList<>();
    Map<String, Integer> cores = roll.cores();
    // Spark deals tasks round its idle executors. Those that join meanwhile get a second call.
    for (int asked = -1; asked < cores.size() || cores.isEmpty(); cores = roll.cores()) {
      asked = cores.size();
      int tasks = Math.max(1, asked);
      reports.addAll(
          spark
              .parallelize(Collections.nCopies(tasks, 0), tasks)
              .map(unused -> report(directory, choice, simulates))
              .collect());
    }

    long heapPerCore = Long.MAX_VALUE;
    for (Report report : reports) {
      List.of(report.notices()).forEach(notices);
      heapPerCore = Math.min(heapPerCore, report.heap() / cores.getOrDefault(report.id(), 1));
    }
    return new Census(
        cores.size(),
        new Machine(
            cores.values().stream().mapToInt(each -> each).sum(), heapPerCore, memorySetting),
        reports.stream().mapToInt(Report::lanes).max().orElseThrow());
  }

  private static Report report(ResultsDirectory directory, KernelChoice choice, boolean simulates) {
    directory.checkVisible();
    List<String> notices = new ArrayList<>();
    int lanes = simulates ? choice.resolve(notices::add).lanes() : 1;
    return new Report(
        SparkEnv.get().executorId(),
        Runtime.getRuntime().maxMemory(),
        lanes,
        notices.toArray(String[]::new));
  }

  /** Throws if the work was cancelled for want of executors. */
  void checkServed() {
    if (gaveUp) {
      throw new NoExecutorException(
          "no executor came within "
              + NumberFormat.exact(waitSeconds)
              + " s (--wait-seconds). "
              + (roll.lastLoss().isEmpty()
                  ? "Is a worker up, with the cores and the memory that spark.executor.cores and spark.executor.memory ask for, and can it reach the driver?"
                  : "The last one ended so: " + roll.lastLoss())
              + "\nWhat was stored is kept; the cluster manager's logs may say more.");
    }
  }

  @Override
  public void close() {
    timer.cancel();
  }
}
