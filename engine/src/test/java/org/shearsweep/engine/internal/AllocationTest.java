package org.shearsweep.engine.internal;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Kernel;
import org.shearsweep.engine.Lattice;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Samples;
import org.shearsweep.engine.internal.kernel.Fields;
import org.shearsweep.engine.internal.kernel.Layout;
import org.shearsweep.engine.internal.kernel.Model;
import org.shearsweep.engine.internal.law.Laws;
import org.shearsweep.engine.internal.motion.Dynamics;
import org.shearsweep.engine.internal.motion.Leapfrog;
import org.shearsweep.engine.internal.motion.Motion;
import org.shearsweep.engine.internal.protocol.Motions;

/**
 * Small edits to a vector kernel can make the JIT box its vectors, which costs most of the speed.
 */
class AllocationTest {
  /** Prints the bytes that 1000 warm steps allocate, for each layout without and with rotation. */
  static final class Forked {
    public static void main(String[] args) {
      ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      Kernel chosen = Kernel.vector();
      Packing packing = new Lattice(10, 6, 0.01).packing();
      for (Layout layout : List.of(Layout.together(chosen), Layout.alone(chosen))) {
        for (boolean rotation : new boolean[] {false, true}) {
          Dynamics dynamics =
              new Dynamics(
                  Motions.grains(packing),
                  new Model(Laws.LINEAR, new Leapfrog(), new Fields(2, rotation)),
                  layout);
          for (int lane = 0; lane < layout.width(); lane++) {
            dynamics.setStrain(lane, 1e-3 * lane, 1e-3 * lane, 1e-6);
            dynamics.load(
                lane,
                ContactLaw.of(0.1, 0.2).withRotation(rotation),
                0.05,
                Motion.atRest(packing.springs()));
          }
          long bytes = 0;
          for (int round = 0; round < 40; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int step = 0; step < 1000; step++) {
              dynamics.step();
            }
            bytes = threads.getCurrentThreadAllocatedBytes() - before;
          }
          System.out.println(bytes);
        }
      }
    }
  }

  private static void assertNoAllocation(String javaHome) throws Exception {
    // -Xbatch waits for the compiler, so that warming up is a count of steps and not a time.
    assertThat(
            Samples.fork(
                    Path.of(javaHome),
                    Forked.class.getName(),
                    "--add-modules=jdk.incubator.vector",
                    "-Xbatch")
                .lines())
        .containsExactly("0", "0", "0", "0");
  }

  @Test
  void theWarmKernelsAllocateNothing() throws Exception {
    assertNoAllocation(System.getProperty("java.home"));
  }

  @Test
  @Tag("tools")
  void norDoTheyOnTheOtherJdk() throws Exception {
    assertNoAllocation(
        requireNonNull(System.getenv("OTHER_JAVA_HOME"), "set OTHER_JAVA_HOME, as .ci/run does"));
  }
}
