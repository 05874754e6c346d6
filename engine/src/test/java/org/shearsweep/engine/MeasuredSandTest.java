package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import org.junit.jupiter.api.Test;

/** The figures bear each other out, so a slip in copying one would show. */
class MeasuredSandTest {
  /** The line is the one through all 25 drained tests of that sand. */
  @Test
  void peaksFollowTheDilatancy() {
    assertThat(MeasuredSand.drainedTests()).hasSize(5);
    for (MeasuredSand.DrainedTest test : MeasuredSand.drainedTests()) {
      assertThat(test.peakRatio()).isCloseTo(1.354 + 0.453 * test.largestDilatancy(), within(0.04));
    }
  }

  @Test
  void theRatioFor15CyclesIsThatOfTheNearestTest() {
    assertThat(MeasuredSand.cyclicTests()).hasSize(3);
    for (MeasuredSand.CyclicTests tests : MeasuredSand.cyclicTests()) {
      MeasuredSand.CyclicPoint nearest =
          tests.points().stream()
              .min(Comparator.comparingInt(point -> Math.abs(point.cycles() - 15)))
              .orElseThrow();
      assertThat(tests.ratioFor15Cycles()).isCloseTo(nearest.stressRatio(), within(0.015));
    }
  }
}
