package org.shearsweep.engine.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.shearsweep.engine.Samples;
import org.shearsweep.engine.internal.generator.Generator;
import org.shearsweep.engine.internal.lanes.Lanes;
import org.shearsweep.engine.internal.lanes.Layout;

/** A loop may pass on the dummy grains, and yet allocate on real work each time it gets some. */
class WarmUpRestartTest {
  /** In a JVM of its own, since a warning is given only once in each. */
  static final class Forked extends Loop {
    private int calls;

    @Override
    void run(Lanes lanes, int lane, int from, int to, double[] scratch, double[] updated) {
      calls++;
    }

    public static void main(String[] args) throws InterruptedException {
      Forked loop = new Forked();
      WarmUp warmUp = new WarmUp(List.of(loop), Generator.specs().get(0), Layout.PAIRS_IN_LANES);
      for (int restarts = 0; restarts < 12; restarts++) {
        loop.calls = 0;
        warmUp.advance(1_000_000L << restarts);
        assertThat(loop.calls).isZero();
        assertThat(warmUp.isDone()).isFalse();
        for (int step = 0; step < 10_000 && !warmUp.isDone(); step++) {
          // The calls get a share of the time between steps.
          Thread.sleep(1);
          warmUp.advance(1);
        }
        assertThat(warmUp.isDone()).isTrue();
        warmUp.restart();
      }
    }
  }

  @Test
  void theScalarLoopsKeepTheWorkTwiceAsLongEachTimeAndItSaysSoOnce() throws Exception {
    assertThat(Samples.fork(Forked.class, "--add-modules=jdk.incubator.vector"))
        .containsOnlyOnce("Java does not keep the vector loops optimised");
  }
}
