package org.shearsweep.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.shearsweep.engine.Samples;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.motion.Dynamics;

/** Each case needs a JVM of its own, in which no loop has been compiled yet. */
class WarmUpTest {
  private static final String WARNING = "Java does not optimise the vector loops";

  /** Steps until the vector loops take over, or for so many seconds, and then some more. */
  static final class Forked {
    public static void main(String[] args) {
      ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      threads.setThreadAllocatedMemoryEnabled(!Boolean.getBoolean("uncounted"));
      KernelSpec spec = SampleLanes.coveringSpecs().get(0);
      Dynamics dynamics = SampleLanes.loaded(spec, Layout.RUNS_IN_LANES, 0);
      long end = System.nanoTime() + Long.getLong("seconds") * 1_000_000_000;
      int steps = 0;
      for (; !dynamics.usesVectors() && System.nanoTime() < end; steps += 10) {
        SampleLanes.step(dynamics, spec, 10);
      }
      long before = threads.getCurrentThreadAllocatedBytes();
      SampleLanes.step(dynamics, spec, 1000);
      long bytes = threads.getCurrentThreadAllocatedBytes() - before;

      Dynamics scalar = SampleLanes.loaded(spec, Layout.SCALAR, 0);
      SampleLanes.step(scalar, spec, steps + 1000);
      assertThat(SampleLanes.bits(dynamics, spec, 0)).isEqualTo(SampleLanes.bits(scalar, spec, 0));
      // A vector loop that is not optimised allocates more than this in every step.
      assertThat(bytes / 1000).isLessThan(100_000);
      System.out.println(dynamics.usesVectors() ? "vectors" : "scalars");
    }
  }

  private static String fork(String... options) throws Exception {
    return Samples.fork(
        Forked.class,
        Stream.concat(Stream.of("--add-modules=jdk.incubator.vector"), Stream.of(options))
            .toArray(String[]::new));
  }

  @Test
  void theVectorLoopsTakeOverWithNoOtherOptionAndKeepTheBits() throws Exception {
    assertThat(fork("-Dseconds=120")).isEqualTo("vectors");
  }

  @Test
  @Tag("slow")
  void ifTheyCannotBeOptimisedTheyGetNoWorkAndItSaysSoOnce() throws Exception {
    assertThat(
            fork(
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:DisableIntrinsic=_VectorBinaryOp",
                "-Dshearsweep.jit.patience.ms=500",
                "-Dseconds=5"))
        .containsOnlyOnce(WARNING)
        .endsWith("scalars");
  }

  @Test
  void norIfJavaCannotTellWhetherTheyAre() throws Exception {
    assertThat(fork("-Duncounted=true", "-Dseconds=1"))
        .containsOnlyOnce("does not count what this thread allocates")
        .endsWith("scalars");
  }
}
