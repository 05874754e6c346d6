package org.shearsweep.job.spark;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorAdded;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.shearsweep.job.sweep.NumberFormat;

/**
 * Tracks the registered executors, and times out when a job has had none for too long. Spark
 * creates it from {@code spark.extraListeners}, because a listener that is added to a running
 * context misses the first executors.
 */
public final class ExecutorListener extends SparkListener {
  private static final Map<String, ExecutorListener> BY_APPLICATION = new ConcurrentHashMap<>();

  private static final long POLL_MILLIS = 500;

  private final Timer timer = new Timer("shearsweep-executors", true);
  private final Map<String, Integer> cores = new HashMap<>();
  private final int cpusPerTask;
  private int jobs;
  private long waitingSince = System.nanoTime();
  private String lastLossReason = "";
  private volatile double exceededSeconds;

  public ExecutorListener(SparkConf conf) {
    cpusPerTask = conf.getInt("spark.task.cpus", 1);
    BY_APPLICATION.put(conf.get("spark.app.id"), this);
  }

  /** The listener that Spark made for this context. It can be asked for only once. */
  static ExecutorListener of(JavaSparkContext spark) {
    return requireNonNull(BY_APPLICATION.remove(spark.sc().applicationId()));
  }

  @Override
  public synchronized void onExecutorAdded(SparkListenerExecutorAdded event) {
    if (event.executorInfo().totalCores() >= cpusPerTask) {
      cores.put(event.executorId(), event.executorInfo().totalCores() / cpusPerTask);
    }
  }

  @Override
  public synchronized void onExecutorRemoved(SparkListenerExecutorRemoved event) {
    // An executor that died before it registered must not restart the timeout.
    if (cores.remove(event.executorId()) != null) {
      waitingSince = System.nanoTime();
    }
    lastLossReason = event.reason();
  }

  @Override
  public synchronized void onJobStart(SparkListenerJobStart event) {
    jobs++;
    waitingSince = System.nanoTime();
  }

  @Override
  public synchronized void onJobEnd(SparkListenerJobEnd event) {
    jobs--;
  }

  /** How many tasks each executor can run at once, by executor id. */
  synchronized Map<String, Integer> cores() {
    return Map.copyOf(cores);
  }

  /** Calls {@code cancel} whenever a job has waited longer than that without any executor. */
  void startTimeout(double seconds, Runnable cancel) {
    TimerTask check =
        new TimerTask() {
          @Override
          public void run() {
            if (secondsWaiting() > seconds) {
              exceededSeconds = seconds;
              cancel.run();
            }
          }
        };
    timer.schedule(check, POLL_MILLIS, POLL_MILLIS);
  }

  void stopTimeout() {
    timer.cancel();
  }

  private synchronized double secondsWaiting() {
    return jobs > 0 && cores.isEmpty() ? (System.nanoTime() - waitingSince) * 1e-9 : 0;
  }

  synchronized void throwIfTimedOut() {
    if (exceededSeconds > 0) {
      throw new NoExecutorException(
          "no executor came within "
              + NumberFormat.exact(exceededSeconds)
              + " s (--wait-seconds). "
              + (lastLossReason.isEmpty()
                  ? "Is a worker up, with the cores and the memory that spark.executor.cores and spark.executor.memory ask for, and can it reach the driver?"
                  : "The last one ended so: " + lastLossReason)
              + "\nWhat was stored is kept; the cluster manager's logs may say more.");
    }
  }
}
