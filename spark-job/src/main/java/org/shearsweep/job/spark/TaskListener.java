package org.shearsweep.job.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.AccumulableInfo;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorMetricsUpdate;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import org.apache.spark.util.DoubleAccumulator;
import scala.Tuple4;

/**
 * Tracks the running tasks and their progress. An accumulator's value counts only finished tasks,
 * so the progress of the others is taken from the executors' heartbeats.
 */
final class TaskListener extends SparkListener {
  /** Where each task reports the share of the step that it has done, and how long it will take. */
  record Accumulators(DoubleAccumulator workDone, DoubleAccumulator secondsLeft)
      implements Serializable {}

  private static final long SECONDS_TO_CHECKPOINT = 5;

  /** What each running task last reported, by its id and then by the accumulator's. */
  private final Map<Long, Map<Long, Double>> running = new HashMap<>();

  private Runnable onChange = () -> {};

  /** Starts a step, whose share done is then reported to {@code done}. */
  synchronized Accumulators trackProgress(JavaSparkContext spark, DoubleConsumer done) {
    DoubleAccumulator work = spark.sc().doubleAccumulator("shearsweep progress");
    DoubleAccumulator left = spark.sc().doubleAccumulator("shearsweep seconds left");
    long began = System.nanoTime();
    onChange =
        () ->
            done.accept(
                shareDone(
                    work.sum() + ofRunningTasks(work).sum(),
                    (System.nanoTime() - began) * 1e-9,
                    ofRunningTasks(left).max().orElse(0)));
    return new Accumulators(work, left);
  }

  /** A step lasts as long as its slowest task, however little of the work that task has. */
  static double shareDone(double shareOfWork, double secondsGone, double mostSecondsLeft) {
    return Math.min(shareOfWork, secondsGone / (secondsGone + mostSecondsLeft));
  }

  private DoubleStream ofRunningTasks(DoubleAccumulator accumulator) {
    return running.values().stream().mapToDouble(task -> task.getOrDefault(accumulator.id(), 0.0));
  }

  @Override
  public synchronized void onTaskStart(SparkListenerTaskStart event) {
    running.put(event.taskInfo().taskId(), new HashMap<>());
  }

  @Override
  public synchronized void onTaskEnd(SparkListenerTaskEnd event) {
    running.remove(event.taskInfo().taskId());
    onChange.run();
    notifyAll();
  }

  @Override
  public synchronized void onExecutorMetricsUpdate(SparkListenerExecutorMetricsUpdate event) {
    for (Object item : items(accumulatorUpdates(event))) {
      Tuple4<?, ?, ?, ?> task = (Tuple4<?, ?, ?, ?>) item;
      Map<Long, Double> reported = running.get((Long) task._1());
      for (Object accumulator : items(task._4())) {
        AccumulableInfo info = (AccumulableInfo) accumulator;
        if (reported != null
            && info.update().isDefined()
            && info.update().get() instanceof Double value) {
          reported.put(info.id(), value);
        }
      }
    }
    onChange.run();
  }

  /** By reflection, because the method's return type differs between Spark's two Scala versions. */
  private static Object accumulatorUpdates(SparkListenerExecutorMetricsUpdate event) {
    try {
      return event.getClass().getMethod("accumUpdates").invoke(event);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static List<Object> items(Object sequence) {
    List<Object> items = new ArrayList<>();
    for (scala.collection.Iterator<?> each = ((scala.collection.Iterable<?>) sequence).iterator();
        each.hasNext(); ) {
      items.add(each.next());
    }
    return items;
  }

  /** Gives cancelled tasks a moment to write their checkpoints. */
  synchronized void awaitIdle() {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(SECONDS_TO_CHECKPOINT);
    try {
      while (!running.isEmpty() && System.nanoTime() < deadline) {
        TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
