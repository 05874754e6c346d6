package org.shearsweep.job.compute;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.apache.commons.lang3.concurrent.BasicThreadFactory;
import org.apache.commons.lang3.exception.ExceptionUtils;

/**
 * Runs work that calls no monitor, such as a library's factorisation, on another thread. The task's
 * own thread is then free to store what it holds on time, and to stop when it is cancelled.
 */
final class BlockingWork {
  private static final long POLL_MILLIS = 100;

  /** Daemons, since work that a cancelled task has left behind must not keep Java running. */
  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(
          new BasicThreadFactory.Builder()
              .namingPattern("shearsweep-solver-%d")
              .daemon(true)
              .build());

  private BlockingWork() {}

  /**
   * Returns or throws what the work does. The work must not use the task's {@link ResultBuffer}.
   *
   * @param poll is called while waiting, and may throw to abandon the work
   */
  static <T> T await(Supplier<T> work, Runnable poll) {
    Future<T> result = THREADS.submit(work::get);
    try {
      while (true) {
        try {
          return result.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
          poll.run();
        }
      }
    } catch (ExecutionException e) {
      return ExceptionUtils.rethrow(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the task was interrupted");
    } finally {
      result.cancel(true);
    }
  }
}
