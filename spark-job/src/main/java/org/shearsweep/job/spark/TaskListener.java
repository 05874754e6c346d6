package org.shearsweep.job.spark;

import java.time.Duration;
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
 * Follows the running tasks from the driver. Their progress arrives only with executors'
 * heartbeats.
 */
final class TaskListener extends SparkListener {
  private static final String ACCUMULATOR = "shearsweep progress";

  private final Map<Long, Double> running = new HashMap<>();
  private Runnable onChange = () -> {};

  /** The accumulator for tasks to add their seconds of work to; {@code done} hears the total. */
  synchronized DoubleAccumulator watch(JavaSparkContext spark, DoubleConsumer done) {
    DoubleAccumulator finished = spark.sc().doubleAccumulator(ACCUMULATOR);
    running.clear();
    onChange =
        () ->
            done.accept(
                finished.sum() + running.values().stream().mapToDouble(seconds -> seconds).sum());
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
    for (Object item : items(updates(event))) {
      Tuple4<?, ?, ?, ?> task = (Tuple4<?, ?, ?, ?>) item;
      for (Object accumulator : items(task._4())) {
        AccumulableInfo info = (AccumulableInfo) accumulator;
        if (info.name().contains(ACCUMULATOR) && info.update().isDefined()) {
          running.replace((Long) task._1(), (Double) info.update().get());
        }
      }
    }
    onChange.run();
  }

  /** By reflection, because the method's return type differs between Spark's two Scala versions. */
  private static Object updates(SparkListenerExecutorMetricsUpdate event) {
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
  synchronized void awaitIdle(Duration patience) {
    long deadline = System.nanoTime() + patience.toNanos();
    try {
      while (!running.isEmpty() && System.nanoTime() < deadline) {
        TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
