package org.shearsweep.job.spark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.shearsweep.job.plan.Machine;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.store.RunFiles;
import org.shearsweep.job.tables.Part;
import scala.Tuple2;

/** Runs tasks as Spark jobs, in a context that it starts and stops. */
public final class SparkTaskRunner implements TaskRunner {
  private static final int TASKS_PER_CORE = 4;

  /** Limits the number of files that tasks leave, unless there are more cores than this. */
  private static final int MOST_TASKS = 500;

  /** The result of a probe on one executor, whose heap is in bytes. */
  public record ExecutorReport(String id, long heap, int lanes, String[] notices) {}

  private final Cluster cluster;
  private final JavaSparkContext spark;
  private final ExecutorListener executors;
  private final TaskListener tasks = new TaskListener();

  public SparkTaskRunner(Cluster cluster, double waitSeconds) {
    this.cluster = cluster;
    spark = cluster.start();
    executors = ExecutorListener.of(spark);
    executors.startTimeout(waitSeconds, this::cancel);
    spark.sc().addSparkListener(tasks);
  }

  @Override
  public Capacity capacity(Probe probe, Consumer<String> notices) {
    List<ExecutorReport> reports = new ArrayList<>();
    Map<String, Integer> cores = executors.cores();
    // Spark offers tasks to idle executors in turn, so each gets one. Repeat if more have joined.
    for (int asked = -1; asked < cores.size() || cores.isEmpty(); cores = executors.cores()) {
      asked = cores.size();
      int count = Math.max(1, asked);
      JavaRDD<Integer> oneEach = spark.parallelize(Collections.nCopies(count, 0), count);
      reports.addAll(explainingTimeout(oneEach.map(unused -> report(probe))::collect));
    }

    long heapPerCore = Long.MAX_VALUE;
    for (ExecutorReport report : reports) {
      List.of(report.notices()).forEach(notices);
      heapPerCore = Math.min(heapPerCore, report.heap() / cores.getOrDefault(report.id(), 1));
    }
    int totalCores = cores.values().stream().mapToInt(each -> each).sum();
    return new Capacity(
        cores.size(),
        new Machine(totalCores, heapPerCore, cluster.machine().memorySetting()),
        reports.stream().mapToInt(ExecutorReport::lanes).max().orElseThrow());
  }

  private static ExecutorReport report(Probe probe) {
    List<String> notices = new ArrayList<>();
    int lanes = probe.lanes(notices::add);
    long heap = Runtime.getRuntime().maxMemory();
    return new ExecutorReport(
        SparkEnv.get().executorId(), heap, lanes, notices.toArray(String[]::new));
  }

  @Override
  public int partitionCount(int items) {
    int cores = spark.defaultParallelism();
    return Math.min(items, Math.max(cores, Math.min(MOST_TASKS, TASKS_PER_CORE * cores)));
  }

  @Override
  public <T> Shared<T> broadcast(T value) {
    return spark.broadcast(value)::value;
  }

  @Override
  public <T, R> List<R> run(
      List<List<T>> partitions,
      Task<T, R> task,
      DoubleConsumer progress,
      Consumer<String> notices) {
    if (partitions.isEmpty()) {
      return List.of();
    }
    TaskListener.Accumulators accumulators = tasks.trackProgress(spark, progress);
    JavaRDD<Tuple2<List<R>, String[]>> outputs =
        spark
            .parallelize(partitions.stream().map(ArrayList::new).toList(), partitions.size())
            .map(
                partition -> {
                  try (SparkTaskControl control = new SparkTaskControl(accumulators)) {
                    List<R> results = new ArrayList<>(task.run(partition, control));
                    return new Tuple2<>(results, control.notices());
                  }
                });
    // This must be the only action on the RDD: a second would run the simulations again.
    List<Tuple2<List<R>, String[]>> collected = explainingTimeout(outputs::collect);
    collected.forEach(output -> List.of(output._2()).forEach(notices));
    return collected.stream().flatMap(output -> output._1().stream()).toList();
  }

  @Override
  public List<Part> draftTables(
      ResultsDirectory directory,
      List<RunFiles.Selection> files,
      int parts,
      Map<Long, double[]> plateaus) {
    JavaRDD<RunFiles.Selection> input =
        spark.parallelize(files, Math.max(1, partitionCount(files.size())));
    return explainingTimeout(() -> TableJobs.draft(directory, input, parts, plateaus));
  }

  /** A job that was cancelled for lack of executors should say so, and not only "cancelled". */
  private <R> R explainingTimeout(Supplier<R> action) {
    try {
      return action.get();
    } catch (Exception e) {
      executors.throwIfTimedOut();
      throw e;
    }
  }

  @Override
  public void cancel() {
    if (!spark.sc().isStopped()) {
      spark.cancelAllJobs();
    }
  }

  @Override
  public void awaitIdle() {
    tasks.awaitIdle();
  }

  @Override
  public void close() {
    executors.stopTimeout();
    awaitIdle();
    spark.close();
  }
}
