package org.shearsweep.job.spark;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.SparkConf;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorAdded;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerJobStart;

/**
 * The executors that exist, whatever the settings asked for. Spark makes this listener itself,
 * since one added to a started context has missed the first of them.
 */
public final class ExecutorListener extends SparkListener {
  private static final Map<String, ExecutorListener> BY_APPLICATION = new ConcurrentHashMap<>();

  private final Map<String, Integer> cores = new HashMap<>();
  private final int coresOfATask;
  private int jobs;
  private long unservedSince = System.nanoTime();
  private String lastLoss = "";

  public ExecutorListener(SparkConf conf) {
    coresOfATask = conf.getInt("spark.task.cpus", 1);
    BY_APPLICATION.put(conf.get("spark.app.id"), this);
  }

  static ExecutorListener takeFor(String application) {
    return requireNonNull(BY_APPLICATION.remove(application));
  }

  @Override
  public synchronized void onExecutorAdded(SparkListenerExecutorAdded event) {
    if (event.executorInfo().totalCores() >= coresOfATask) {
      cores.put(event.executorId(), event.executorInfo().totalCores() / coresOfATask);
    }
  }

  @Override
  public synchronized void onExecutorRemoved(SparkListenerExecutorRemoved event) {
    // One that never registered does not restart the wait.
    if (cores.remove(event.executorId()) != null) {
      unservedSince = System.nanoTime();
    }
    lastLoss = event.reason();
  }

  @Override
  public synchronized void onJobStart(SparkListenerJobStart event) {
    jobs++;
    unservedSince = System.nanoTime();
  }

  @Override
  public synchronized void onJobEnd(SparkListenerJobEnd event) {
    jobs--;
  }

  /** How many tasks each can take at once, by its id. */
  synchronized Map<String, Integer> cores() {
    return Map.copyOf(cores);
  }

  /** For how long there has been work, and no executor. */
  synchronized double secondsUnserved() {
    return jobs > 0 && cores.isEmpty() ? (System.nanoTime() - unservedSince) * 1e-9 : 0;
  }

  /** Why the last executor to go did so; empty if none has. */
  synchronized String lastLoss() {
    return lastLoss;
  }
}
