package org.shearsweep.engine.internal.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.internal.lanes.Lanes;

/**
 * Sees to it that a vector kernel gets compiled by HotSpot's optimising compiler, and warns if it
 * does not. Until then every vector is an object on the heap, and the kernel is tens of times
 * slower.
 *
 * <p>HotSpot promotes a method by counting its calls. If the compiler is busy when a kernel starts,
 * the kernel's few long calls can leave it at a lower tier for good. So a step is now and then
 * checked for allocation. If it allocates, the loops are called many times on the dummy pairs and
 * the dummy grain, which changes no run, and the processor is left to the compiler in between.
 */
public final class JitWatchdog {
  /** Pairs between checks: well under a second's work for a kernel that is not compiled. */
  private static final int PAIRS_BETWEEN_CHECKS = 100_000;

  /** HotSpot looks at a method after every 1024 or 2048 calls, according to its tier. */
  private static final int CALLS_PER_ROUND = 256;

  private static final int PAIRS_PER_CALL = 8;
  private static final Duration PAUSE = Duration.ofMillis(15);

  /** A check makes at most this many rounds, so that cancelling stays quick. */
  private static final int ROUNDS_PER_CHECK = 20;

  /** A kernel that still allocates after this many rounds in a row, about a minute, always will. */
  private static final int MOST_ROUNDS = Integer.getInteger("shearsweep.jit.rounds", 2000);

  private static final String WARNING =
      "Java has not optimised a vector kernel, which therefore allocates memory and is many times"
          + " slower than it should be. The results are the same. Use a HotSpot JDK with"
          + " -XX:Tier3DelayOn=100000 and no other compiler options, or the scalar kernel.";

  private static final @Nullable ThreadMXBean THREADS = allocationCounter();

  /** The rounds made since a kernel was last seen not to allocate. */
  private static final class Rounds {
    private int count;
    private long lastNanos = System.nanoTime() - PAUSE.toNanos();

    synchronized boolean areUsedUp() {
      return count >= MOST_ROUNDS;
    }

    /**
     * Returns whether that was the last. Rounds that threads make at the same time count as one, or
     * an executor with many cores would give the compiler only a second.
     */
    synchronized boolean countOne() {
      long now = System.nanoTime();
      if (now - lastNanos < PAUSE.toNanos()) {
        return false;
      }
      lastNanos = now;
      return ++count == MOST_ROUNDS;
    }
  }

  private static final Map<Class<?>, Rounds> ROUNDS = new ConcurrentHashMap<>();

  private final Stepper stepper;
  private final Lanes lanes;
  private long pairsSinceCheck;

  public JitWatchdog(Stepper stepper, Lanes lanes) {
    this.stepper = stepper;
    this.lanes = lanes;
  }

  private static @Nullable ThreadMXBean allocationCounter() {
    try {
      return ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads
              && threads.isThreadAllocatedMemorySupported()
          ? threads
          : null;
    } catch (NoClassDefFoundError noManagementModule) {
      return null;
    }
  }

  private static long allocatedBytes() {
    return THREADS == null ? 0 : THREADS.getCurrentThreadAllocatedBytes();
  }

  /** To be called before each step, since it leaves nonsense in the lanes' totals. */
  public void beforeStep() {
    pairsSinceCheck += lanes.pairs.count;
    if (pairsSinceCheck < PAIRS_BETWEEN_CHECKS) {
      return;
    }
    pairsSinceCheck = 0;
    Class<?> kernel = stepper.getClass();
    Rounds rounds = ROUNDS.computeIfAbsent(kernel, unused -> new Rounds());
    for (int round = 0; round < ROUNDS_PER_CHECK && !rounds.areUsedUp(); round++) {
      if (!allocates(1)) {
        ROUNDS.remove(kernel);
        return;
      }
      allocates(CALLS_PER_ROUND);
      LockSupport.parkNanos(PAUSE.toNanos());
      if (rounds.countOne()) {
        System.getLogger(JitWatchdog.class.getName()).log(System.Logger.Level.WARNING, WARNING);
      }
    }
  }

  private boolean allocates(int calls) {
    long before = allocatedBytes();
    int dummyPair = lanes.pairs.count;
    int dummyGrain = lanes.grains().size();
    for (int call = 0; call < calls; call++) {
      stepper.addForces(lanes, dummyPair, dummyPair + PAIRS_PER_CALL);
      for (int k = 0; k < PAIRS_PER_CALL; k++) {
        stepper.move(lanes, dummyGrain, dummyGrain + 1);
      }
    }
    return allocatedBytes() > before;
  }
}
