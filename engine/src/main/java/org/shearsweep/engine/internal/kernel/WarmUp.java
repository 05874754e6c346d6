package org.shearsweep.engine.internal.kernel;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.lanes.Lanes;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.neighbours.Grains;

/**
 * Has HotSpot's optimising compiler take some vector loops before they get real work. Until then
 * every vector is an object on the heap, and they are tens of times slower than scalar ones.
 *
 * <p>HotSpot promotes a method by counting its calls. So between real steps the loops are called on
 * a few dummy grains, until they are seen to allocate nothing. Nothing ever waits for that.
 */
final class WarmUp {
  /** So many pairs take the scalar loops about as long as a vector loop takes to compile. */
  private static final long PAIRS_WORTH_VECTORS = 1_000_000;

  /** HotSpot asks for 5000 calls of a method, and more while its compiler is busy. */
  private static final int EAGER_CALLS = 8000;

  /** Few, so that rounds come often: HotSpot drops a method from its queue after 50 ms unused. */
  private static final int CALLS_PER_ROUND = 8;

  // The time given to the calls, as a share of that of the real work.
  private static final double SHARE_AT_FIRST = 2;
  private static final double SHARE_LATER = 0.2;
  private static final double SHARE_AFTER_WARNING = 0.05;

  /** If no loop is optimised in this much work, probably none ever will be. */
  private static final Duration PATIENCE =
      Duration.ofMillis(Long.getLong("shearsweep.jit.patience.ms", 30_000));

  /** The most time between two steps that counts as work, since the caller may have paused. */
  private static final Duration LONGEST_STEP = Duration.ofMillis(200);

  /** This many restarts in a row mean that the loops allocate on real work, if not on dummies. */
  private static final int RESTARTS_BEFORE_WARNING = 8;

  /** If the vector loops have worked for this long, the count of restarts begins again. */
  private static final Duration LASTING = Duration.ofSeconds(10);

  private static final String NOT_OPTIMISED =
      "Java does not optimise the vector loops here, so the scalar ones do the work: the same"
          + " results, several times more slowly. Try a newer JDK, with no options for its compiler.";

  private static final String KEEPS_ALLOCATING =
      "Java does not keep the vector loops optimised here, so the scalar ones do much of the work: the"
          + " same results, more slowly. Try a newer JDK, with no options for its compiler.";

  private static final String CANNOT_TELL =
      "Java does not count what this thread allocates, which shows when the vector loops are ready. So"
          + " the scalar ones do the work: the same results, several times more slowly. Use a"
          + " platform thread, and a Java with the module jdk.management.";

  private static final Set<String> WARNED = ConcurrentHashMap.newKeySet();

  private final List<Loop> loops;
  private final Lanes dummies;
  private final double[] scratch = new double[Loop.SCRATCH_SIZE];
  private final ReentrantLock inUse = new ReentrantLock();

  private volatile boolean done;

  private long pairsUntilCalls = PAIRS_WORTH_VECTORS;
  private int restarts;
  private long calls;
  private int slowLoops = Integer.MAX_VALUE;
  private long lastAsked = System.nanoTime();
  private double nanosToSpend;
  private long nanosWithoutProgress;

  WarmUp(List<Loop> loops, KernelSpec spec, Layout layout) {
    this.loops = loops;
    double[] ones = new double[Lanes.STRIDE];
    Arrays.fill(ones, 1);
    int dimension = spec.fields().dimension();
    Grains grains =
        new Grains(
            new Box(9, 9, 0, dimension == 2 ? 0 : 9), ones, new double[dimension][ones.length]);
    dummies =
        new Lanes(
            grains, spec.slots(), spec.integratorFields().end(), spec.history(), layout.width());
    dummies.pairs.replace(new long[ones.length], ones.length);
  }

  boolean isDone() {
    return done;
  }

  /**
   * For loops that allocate again, since HotSpot may discard what it has compiled. Each time, the
   * scalar loops keep the work for twice as long.
   */
  void restart() {
    inUse.lock();
    try {
      if (done) {
        done = false;
        restarts = System.nanoTime() - lastAsked > LASTING.toNanos() ? 1 : restarts + 1;
        pairsUntilCalls = PAIRS_WORTH_VECTORS << Math.min(restarts, 20);
        if (restarts == RESTARTS_BEFORE_WARNING) {
          warnOnce(KEEPS_ALLOCATING);
        }
      }
    } finally {
      inUse.unlock();
    }
  }

  private static void warnOnce(String warning) {
    if (WARNED.add(warning)) {
      System.getLogger(WarmUp.class.getName()).log(System.Logger.Level.WARNING, warning);
    }
  }

  /** To be called after each scalar step, which has taken so many pairs. */
  void advance(long pairs) {
    if (!inUse.tryLock()) {
      return;
    }
    try {
      long now = System.nanoTime();
      pairsUntilCalls -= pairs;
      if (pairsUntilCalls < 0 && Allocation.bytesOfThisThread() < 0) {
        warnOnce(CANNOT_TELL);
      } else if (pairsUntilCalls < 0) {
        long work = Math.min(now - lastAsked, LONGEST_STEP.toNanos());
        nanosWithoutProgress += work;
        nanosToSpend +=
            work
                * (WARNED.contains(NOT_OPTIMISED)
                    ? SHARE_AFTER_WARNING
                    : calls < EAGER_CALLS ? SHARE_AT_FIRST : SHARE_LATER);
        while (!done && System.nanoTime() - now < nanosToSpend) {
          round();
        }
        nanosToSpend = done ? 0 : nanosToSpend - (double) (System.nanoTime() - now);
      }
      lastAsked = System.nanoTime();
    } finally {
      inUse.unlock();
    }
  }

  private void round() {
    int slow = 0;
    for (Loop loop : loops) {
      long before = Allocation.bytesOfThisThread();
      call(loop, 1);
      if (Allocation.bytesOfThisThread() > before) {
        call(loop, CALLS_PER_ROUND - 1);
        slow++;
      }
    }
    calls += CALLS_PER_ROUND;
    nanosWithoutProgress = slow < slowLoops || slow == 0 ? 0 : nanosWithoutProgress;
    slowLoops = slow;
    done = slow == 0;
    if (nanosWithoutProgress > PATIENCE.toNanos()) {
      warnOnce(NOT_OPTIMISED);
    }
  }

  private void call(Loop loop, int times) {
    int count = dummies.pairs.count / dummies.width();
    for (int call = 0; call < times; call++) {
      loop.run(dummies, 0, 0, count, scratch, dummies.pairs.history);
    }
  }
}
