package org.shearsweep.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Kernel;
import org.shearsweep.engine.Lattice;
import org.shearsweep.engine.Samples;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.generator.Generator;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.motion.Dynamics;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.run.Snapshots;

/** Each case needs a JVM of its own, in which the kernel has not been compiled yet. */
class JitWatchdogTest {
  private static final String WARNING = "Java has not optimised a vector kernel";

  /**
   * A busy compiler can leave a kernel where only calls, and not the turns of its loops, would
   * promote it. That is a matter of chance, so these options make it certain.
   */
  private static final List<String> ONLY_CALLS_PROMOTE =
      List.of(
          "-Xbatch",
          "-XX:Tier4BackEdgeThreshold=2000000000",
          "-XX:Tier4CompileThreshold=2000000000");

  /** Steps 1000 disks, and prints a hash of their positions and the bytes of the last step. */
  static final class Forked {
    public static void main(String[] args) {
      KernelSpec spec = Generator.specs().get(0);
      Dynamics dynamics =
          new Dynamics(
              Snapshots.grains(new Lattice(32, 16, 0.01).packing()),
              spec,
              Layout.together(Kernel.vector()));
      dynamics.setStrain(0, 1e-3, 1e-3, 1e-6);
      dynamics.load(0, ContactLaw.of(0.1, 0.2), 0.02, LaneSnapshot.atRest(List.of()));
      ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      long bytes = 0;
      for (int step = 0; step < 110; step++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        dynamics.step();
        bytes = threads.getCurrentThreadAllocatedBytes() - before;
      }
      System.out.println(Arrays.deepHashCode(dynamics.snapshot(0).displacement()) + " " + bytes);
    }
  }

  private static String fork(List<String> options, String... more) throws Exception {
    return Samples.fork(
        Forked.class,
        Stream.of(List.of("--add-modules=jdk.incubator.vector"), options, List.of(more))
            .flatMap(List::stream)
            .toArray(String[]::new));
  }

  @Test
  void aKernelThatWouldStayUnoptimisedIsOptimisedAndKeepsItsBits() throws Exception {
    String[] unwatched = fork(ONLY_CALLS_PROMOTE, "-Dshearsweep.jit.rounds=0").split(" ", -1);

    assertThat(Long.parseLong(unwatched[1])).isGreaterThan(1_000_000);
    assertThat(fork(ONLY_CALLS_PROMOTE)).isEqualTo(unwatched[0] + " 0");
  }

  @Test
  void aKernelThatCannotBeOptimisedSaysSoOnce() throws Exception {
    assertThat(fork(List.of("-XX:-Inline", "-Dshearsweep.jit.rounds=3"))).containsOnlyOnce(WARNING);
  }
}
