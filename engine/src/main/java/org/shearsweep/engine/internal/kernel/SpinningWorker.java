package org.shearsweep.engine.internal.kernel;

import org.jspecify.annotations.Nullable;

/**
 * A thread that does one job whenever asked. It spins, as a step is shorter than waking a thread.
 */
final class SpinningWorker implements AutoCloseable {
  private static final int SPINS_BEFORE_YIELDING = 20_000;

  private volatile boolean atWork;
  private volatile boolean closed;
  private volatile @Nullable Throwable failure;

  SpinningWorker(Runnable job) {
    Thread thread =
        new Thread(
            () -> {
              for (await(true); !closed; await(true)) {
                job.run();
                atWork = false;
              }
            },
            "shearsweep-second-core");
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler((same, thrown) -> failure = thrown);
    thread.start();
  }

  void start() {
    atWork = true;
  }

  void finish() {
    await(false);
  }

  @SuppressWarnings("ThreadPriorityCheck") // On a busy machine the other thread may need this core.
  private void await(boolean wanted) {
    for (long spins = 0; atWork != wanted && !closed; spins++) {
      if (failure != null) {
        throw new IllegalStateException("the second core's work failed", failure);
      } else if (spins < SPINS_BEFORE_YIELDING) {
        Thread.onSpinWait();
      } else {
        Thread.yield();
      }
    }
  }

  @Override
  public void close() {
    closed = true;
  }
}
