package org.shearsweep.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shearsweep.engine.Samples;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.lanes.Vectors;
import org.shearsweep.engine.internal.motion.Dynamics;

/** Short runs never leave the scalar loops, so these are made to use the vector ones throughout. */
class VectorLoopsTest {
  /** Prints a line for each kernel that passes. */
  static final class Forked {
    public static void main(String[] args) {
      for (KernelSpec spec : SampleLanes.coveringSpecs()) {
        Dynamics together = stepped(spec, Layout.RUNS_IN_LANES, 0);
        List<Integer> scalar =
            IntStream.range(0, Vectors.WIDTH)
                .mapToObj(run -> SampleLanes.bits(stepped(spec, Layout.SCALAR, run), spec, 0))
                .toList();

        assertThat(
                IntStream.range(0, Vectors.WIDTH)
                    .map(lane -> SampleLanes.bits(together, spec, lane)))
            .as(spec + " in lanes")
            .doesNotHaveDuplicates()
            .isEqualTo(scalar);
        assertThat(SampleLanes.bits(stepped(spec, Layout.PAIRS_IN_LANES, 0), spec, 0))
            .as(spec + " alone")
            .isEqualTo(scalar.get(0));
        assertThatANanIsNoticed(together, Vectors.WIDTH - 1);
        assertThatANanIsNoticed(stepped(spec, Layout.PAIRS_IN_LANES, 0), 0);
        assertThatANanIsNoticed(stepped(spec, Layout.SCALAR, 0), 0);
        System.out.println("passed");
      }
    }

    private static void assertThatANanIsNoticed(Dynamics dynamics, int lane) {
      dynamics.lanes().set(0, dynamics.fields().force().start(), lane, Double.NaN);
      assertThat(dynamics.step()).isEqualTo(1 << lane);
    }

    private static Dynamics stepped(KernelSpec spec, Layout layout, int firstRun) {
      Dynamics dynamics = SampleLanes.loaded(spec, layout, firstRun);
      SampleLanes.step(dynamics, spec, 6);
      assertThat(dynamics.usesVectors()).isEqualTo(layout != Layout.SCALAR);
      return dynamics;
    }
  }

  @Test
  void everyLoopGivesTheSameBitsInEveryLayout() throws Exception {
    atEveryWidth(Vectors.BITS);
  }

  @ParameterizedTest
  @Tag("slow")
  @ValueSource(ints = {128, 256, 512})
  void atEveryWidth(int bits) throws Exception {
    assertThat(
            Samples.fork(
                    Forked.class,
                    "--add-modules=jdk.incubator.vector",
                    "-XX:TieredStopAtLevel=1",
                    "-Dshearsweep.vector.always=true",
                    "-Dshearsweep.vector.bits=" + bits)
                .lines())
        .hasSameSizeAs(SampleLanes.coveringSpecs())
        .containsOnly("passed");
  }
}
