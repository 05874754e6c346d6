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
import org.shearsweep.engine.internal.kernel.Stepper;
import org.shearsweep.engine.internal.kernel.Steppers;
import org.shearsweep.engine.internal.motion.Dynamics;
import org.shearsweep.engine.internal.motion.Motion;

/**
 * Small edits to a vector kernel can make the JIT box its vectors, which costs most of the speed.
 */
class AllocationTest {
  /** Prints the bytes that 1000 warm steps allocate, for each stepper without and with rotation. */
  static final class Forked {
    public static void main(String[] args) {
      ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      Steppers steppers = Steppers.of(Kernel.vector());
      Packing packing = new Lattice(10, 6, 0.01).packing();
      for (Stepper stepper : List.of(steppers.together(), steppers.alone())) {
        for (boolean rotation : new boolean[] {false, true}) {
          Dynamics dynamics = new Dynamics(packing, stepper, rotation);
          for (int lane = 0; lane < stepper.width(); lane++) {
            dynamics.setStrain(lane, 1e-3 * lane, 1e-3 * lane, 1e-6);
            dynamics.load(
                lane, ContactLaw.of(0.1, 0.2).withRotation(rotation), 0.05, Motion.atRest(packing));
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
