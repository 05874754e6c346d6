package org.shearsweep.engine.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.shearsweep.engine.Laos;

class LoopAnalysisTest {
  /** Ewoldt's sums over the odd harmonics, for a loop that has only three and creeps. */
  @Test
  void theMeasuresOfALoopThatDoesNotClose() {
    DoubleUnaryOperator sigma =
        t ->
            1e-3
                * (7
                    + 0.02 * t
                    + 0.5 * Math.sin(t)
                    + 0.1 * Math.cos(t)
                    + 0.04 * Math.sin(2 * t)
                    - 0.03 * Math.sin(3 * t)
                    + 0.02 * Math.cos(3 * t));
    double[] samples =
        IntStream.range(0, 512)
            .mapToDouble(k -> sigma.applyAsDouble(2 * Math.PI * k / 512))
            .toArray();
    Laos laos = new LoopAnalysis(samples, 1e-3).laos(sigma.applyAsDouble(2 * Math.PI));

    assertThat(laos.minStrain()).isCloseTo(0.5 - 3 * 0.03, within(1e-4));
    assertThat(laos.largeStrain()).isCloseTo(0.5 + 0.03, within(1e-12));
    assertThat(laos.minRate()).isCloseTo(0.1 - 3 * 0.02, within(1e-4));
    assertThat(laos.largeRate()).isCloseTo(0.1 + 0.02, within(1e-12));
  }
}
