package org.shearsweep.engine.internal.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/** Counts what a thread has put on the heap, which shows whether a vector loop is optimised. */
final class Allocation {
  private static final @Nullable ThreadMXBean THREADS = counter();

  private Allocation() {}

  private static @Nullable ThreadMXBean counter() {
    try {
      return ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads
              && threads.isThreadAllocatedMemorySupported()
          ? threads
          : null;
    } catch (NoClassDefFoundError noManagementModule) {
      return null;
    }
  }

  /** Negative where Java cannot count, as on a virtual thread. */
  static long bytesOfThisThread() {
    return THREADS == null ? -1 : THREADS.getCurrentThreadAllocatedBytes();
  }
}
