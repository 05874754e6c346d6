package org.shearsweep.engine.internal;

import static java.util.Collections.max;
import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import com.sun.management.ThreadMXBean;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.shearsweep.engine.Samples;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.kernel.Loop;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.motion.Dynamics;

/**
 * Small edits to a vector kernel can make the JIT box its vectors, which costs most of the speed.
 */
class AllocationTest {
  /** HotSpot compiles no method with more bytecode than this. */
  private static final int HUGE_METHOD = 8000;

  /** Prints the bytes that the vector loops allocate once they are in use, for each kernel. */
  static final class Forked {
    public static void main(String[] args) {
      Layout layout = Layout.valueOf(System.getProperty("layout"));
      for (KernelSpec spec : specs(Boolean.getBoolean("all"))) {
        System.out.println(SampleLanes.loops(spec) + " " + allocated(spec, layout));
      }
    }

    private static long allocated(KernelSpec spec, Layout layout) {
      ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      Dynamics dynamics = SampleLanes.loaded(spec, layout, 0);
      long bytes = -1;
      for (int round = 0; round < 100 && bytes != 0; round++) {
        boolean vectors = dynamics.usesVectors();
        long before = threads.getCurrentThreadAllocatedBytes();
        SampleLanes.step(dynamics, spec, 1000);
        bytes = vectors ? threads.getCurrentThreadAllocatedBytes() - before : -1;
      }
      return bytes;
    }
  }

  /** If not all, the first and the one with the most loops. */
  private static List<KernelSpec> specs(boolean all) {
    List<KernelSpec> specs = SampleLanes.coveringSpecs();
    return all
        ? specs
        : List.of(specs.get(0), max(specs, comparing(spec -> SampleLanes.loops(spec).size())));
  }

  @Test
  void noLoopIsTooLongToBeCompiled() {
    SampleLanes.coveringSpecs().stream()
        .flatMap(spec -> SampleLanes.loops(spec).stream())
        .distinct()
        .flatMap(loop -> Stream.of(loop, loop + "$Alone", loop + "$Together"))
        .map(name -> Loop.class.getPackageName() + "." + name)
        .forEach(name -> assertThat(longestMethod(name)).as(name).isBetween(10, HUGE_METHOD - 1));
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
  private static void assertNoAllocation(String javaHome, boolean all) {
    Stream.of(Layout.RUNS_IN_LANES, Layout.PAIRS_IN_LANES)
        .parallel()
        .forEach(
            layout ->
                assertThatNoException()
                    .isThrownBy(() -> assertNoAllocation(javaHome, all, layout)));
  }

  private static void assertNoAllocation(String javaHome, boolean all, Layout layout)
      throws Exception {
    // -Xbatch waits for the compiler, so that warming up is a count of steps and not a time.
    assertThat(
            Samples.fork(
                    Path.of(javaHome),
                    Forked.class.getName(),
                    "--add-modules=jdk.incubator.vector",
                    "-Xbatch",
                    "-Dall=" + all,
                    "-Dlayout=" + layout)
                .lines())
        .hasSameSizeAs(specs(all))
        .allSatisfy(line -> assertThat(line).endsWith(" 0"));
  }

  @Test
  void aSampleOfTheWarmKernelsAllocatesNothing() throws Exception {
    assertNoAllocation(System.getProperty("java.home"), false);
  }

  @Test
  @Tag("slow")
  void theWarmKernelsAllocateNothing() throws Exception {
    assertNoAllocation(System.getProperty("java.home"), true);
  }

  @Test
  @Tag("tools")
  void norDoTheyOnTheOtherJdk() throws Exception {
    assertNoAllocation(
        requireNonNull(System.getenv("OTHER_JAVA_HOME"), "set OTHER_JAVA_HOME, as .ci/run does"),
        true);
  }
}
