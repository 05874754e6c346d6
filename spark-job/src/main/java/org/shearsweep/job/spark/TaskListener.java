package org.shearsweep.job.spark;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;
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
  private static final String ACCUMULATOR = "shearsweep progress";

  private static final long SECONDS_TO_CHECKPOINT = 5;

  /** The work that each running task has done, by task id. */
  private final Map<Long, Double> running = new HashMap<>();

  private Runnable onChange = () -> {};
  private long accumulatorId = -1;

  /**
   * Returns an accumulator for tasks to add their work to, and reports its total to {@code done}.
   */
  synchronized DoubleAccumulator trackProgress(JavaSparkContext spark, DoubleConsumer done) {
    DoubleAccumulator finished = spark.sc().doubleAccumulator(ACCUMULATOR);
    accumulatorId = finished.id();
    running.replaceAll((task, work) -> 0.0);
    onChange =
        () ->
            done.accept(finished.sum() + running.values().stream().mapToDouble(work -> work).sum());
    return finished;
  }

  @Override
  public synchronized void onTaskStart(SparkListenerTaskStart event) {
    running.put(event.taskInfo().taskId(), 0.0);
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
      for (Object accumulator : items(task._4())) {
        AccumulableInfo info = (AccumulableInfo) accumulator;
        if (info.id() == accumulatorId && info.update().isDefined()) {
          running.replace((Long) task._1(), (Double) info.update().get());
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
