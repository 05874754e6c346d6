package org.shearsweep.engine.internal;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import com.sun.management.ThreadMXBean;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.CubicLattice;
import org.shearsweep.engine.Lattice;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Samples;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.generator.Generator;
import org.shearsweep.engine.internal.kernel.Stepper;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.motion.Dynamics;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.internal.run.Snapshots;

/**
 * Small edits to a vector kernel can make the JIT box its vectors, which costs most of the speed.
 */
class AllocationTest {
  /** HotSpot compiles no method with more bytecode than this. */
  private static final int HUGE_METHOD = 8000;

  /**
   * One in every so many, counted from the last but {@code skip}. The last has the longest loops.
   */
  private static List<KernelSpec> specs(int every, int skip) {
    List<KernelSpec> all = Generator.specs();
    return all.stream()
        .filter(spec -> (all.size() - 1 - all.indexOf(spec)) % every == skip)
        .toList();
  }

  /**
   * Prints the bytes that 1000 warm steps allocate, for each model in each layout. Every other step
   * also adds up the contact sums, which a relaxation does in loops of their own.
   */
  static final class Forked {
    public static void main(String[] args) {
      for (KernelSpec model : specs(Integer.getInteger("every"), Integer.getInteger("skip"))) {
        for (Layout layout : Layout.values()) {
          System.out.println(model.className(layout) + " " + allocated(model, layout));
        }
      }
    }

    private static long allocated(KernelSpec model, Layout layout) {
      ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      Packing packing =
          model.fields().dimension() == 2
              ? new Lattice(10, 6, 0.01).packing()
              : new CubicLattice(2, 2, 2, 0.01).packing();
      ContactLaw law =
          ContactLaw.of(0.1, 0.2).withContactModulus(model.law().hasElasticGrains() ? 10 : 0);
      Dynamics dynamics = new Dynamics(Snapshots.grains(packing), model, layout);
      for (int lane = 0; lane < layout.width(); lane++) {
        dynamics.setStrain(lane, 1e-3 * lane, 1e-3 * lane, 1e-6);
        dynamics.load(lane, law, 0.02, LaneSnapshot.atRest(List.of()));
      }
      long bytes = 1;
      for (int round = 0; round < 40 && (bytes > 0 || round < 3); round++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int step = 0; step < 1000; step++) {
          if (step % 2 == 0) {
            dynamics.requestContactSums();
          }
          dynamics.step();
        }
        bytes = threads.getCurrentThreadAllocatedBytes() - before;
      }
      return bytes;
    }
  }

  @Test
  void noLoopIsTooLongToBeCompiled() {
    for (KernelSpec model : Generator.specs()) {
      for (Layout layout : Layout.values()) {
        Stepper stepper = Stepper.of(model, layout);
        for (Stepper variant : new HashSet<>(List.of(stepper, stepper.withContactSums()))) {
          String name = variant.getClass().getName();
          assertThat(longestMethod(name)).as(name).isBetween(100, HUGE_METHOD - 1);
        }
      }
    }
  }

  /** In bytes of bytecode. */
  private static int longestMethod(String className) {
    StringWriter listing = new StringWriter();
    PrintWriter out = new PrintWriter(listing);
    ToolProvider.findFirst("javap")
        .orElseThrow()
        .run(out, out, "-c", "-p", "-cp", System.getProperty("java.class.path"), className);
    return Pattern.compile("(?m)^ +(\\d+): return$")
        .matcher(listing.toString())
        .results()
        .mapToInt(last -> Integer.parseInt(last.group(1)))
        .max()
        .orElseThrow();
  }

  /** In two JVMs at once, since each keeps only one core busy. */
  private static void assertNoAllocation(String javaHome, int every) {
    IntStream.of(0, every)
        .parallel()
        .forEach(
            skip ->
                assertThatNoException()
                    .isThrownBy(() -> assertNoAllocation(javaHome, 2 * every, skip)));
  }

  private static void assertNoAllocation(String javaHome, int every, int skip) throws Exception {
    // -Xbatch waits for the compiler, so that warming up is a count of steps and not a time.
    assertThat(
            Samples.fork(
                    Path.of(javaHome),
                    Forked.class.getName(),
                    "--add-modules=jdk.incubator.vector",
                    "-Xbatch",
                    // Until a loop is optimised it is very slow, so this shortens the wait.
                    "-XX:CompileCommand=quiet",
                    "-XX:CompileCommand=CompileThresholdScaling,*_IN_LANES*::*,0.1",
                    // The watchdog would only add its pauses.
                    "-Dshearsweep.jit.rounds=0",
                    "-Devery=" + every,
                    "-Dskip=" + skip)
                .lines())
        .hasSize(specs(every, skip).size() * Layout.values().length)
        .allSatisfy(line -> assertThat(line).endsWith(" 0"));
  }

  @Test
  void aSampleOfTheWarmKernelsAllocatesNothing() throws Exception {
    assertNoAllocation(System.getProperty("java.home"), 23);
  }

  @Test
  @Tag("slow")
  void theWarmKernelsAllocateNothing() throws Exception {
    assertNoAllocation(System.getProperty("java.home"), 1);
  }

  @Test
  @Tag("tools")
  void norDoTheyOnTheOtherJdk() throws Exception {
    assertNoAllocation(
        requireNonNull(System.getenv("OTHER_JAVA_HOME"), "set OTHER_JAVA_HOME, as .ci/run does"),
        1);
  }
}
