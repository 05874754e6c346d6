package org.shearsweep.job.compute;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.shearsweep.job.plan.Costs;
import org.shearsweep.job.sweep.Run;

/**
 * Shares one JVM's heap among its linear solves. A solve needs several times the memory of a shear
 * run, so there may not be room for one on every core; the others then wait their turn.
 */
final class SolverHeap {
  static final String TOO_LITTLE =
      "too little memory to solve the stiffness matrix; raise the heap (SHEARSWEEP_JAVA_OPTS=-Xmx..., or spark.executor.memory), and run again";

  private static final long MEGABYTE = 1 << 20;

  /** Half of the heap. The rest is for Spark, for shear runs and for garbage. */
  private static final int MEGABYTES =
      (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 2 / MEGABYTE);

  private static final Semaphore FREE = new Semaphore(MEGABYTES, true);

  private SolverHeap() {}

  /** Solves once there is room for this run's packing. Empty if there never can be. */
  static <T> Optional<T> withRoomFor(Run run, ResultBuffer buffer, Supplier<T> solve) {
    return fits(run)
        ? BlockingWork.await(() -> inTurn(megabytes(run), solve), buffer::flushIfDueOrCancel)
        : Optional.empty();
  }

  static boolean fits(Run run) {
    return megabytes(run) <= MEGABYTES;
  }

  private static int megabytes(Run run) {
    return (int) (Costs.bytesOfASolve(run) / MEGABYTE);
  }

  private static <T> Optional<T> inTurn(int needed, Supplier<T> solve) {
    try {
      FREE.acquire(needed);
    } catch (InterruptedException e) {
      throw new CancellationException("the solve was abandoned");
    }
    try {
      return Optional.of(solve.get());
    } catch (OutOfMemoryError e) {
      // The estimate was too low. All that the solve held is garbage now, so the task can go on.
      return Optional.empty();
    } finally {
      FREE.release(needed);
    }
  }
}
