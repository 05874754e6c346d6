package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.shearsweep.engine.TurningPoints.Quantity.STRAIN;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TurningPointsTest {
  private static final double[] NO_TIMES = {};

  private static TurningPoints of(double... record) {
    return TurningPoints.of(
        STRAIN, record, IntStream.range(0, record.length).asDoubleStream().toArray());
  }

  @Test
  void aSineTurnsAtItsOddQuarters() {
    TurningPoints turns =
        of(
            IntStream.rangeClosed(0, 700)
                .mapToDouble(k -> 2 * Math.sin(Math.PI * k / 200))
                .toArray());
    assertThat(turns.values()).containsExactly(2, -2, 2, -2);
    assertThat(turns.times()).containsExactly(100, 300, 500, 700);
  }

  @Test
  void aHeldValueCountsOnceWhenItIsReached() {
    TurningPoints turns = of(0, 0, 1, 1, 2, 2, 2, -3, -3, -0.0, 0);
    assertThat(turns.values()).containsExactly(2, -3, 0);
    assertThat(turns.times()).containsExactly(4, 7, 9);
    assertThat(turns.peak()).isEqualTo(3);
  }

  @Test
  void theFirstRowIsATurnOnlyIfTheRecordGoesBackFromIt() {
    assertThat(of(2, 1).values()).containsExactly(2, 1);
    assertThat(of(2, 3).values()).containsExactly(3);
  }

  @Test
  void aNegativeFactorMirrorsIt() {
    TurningPoints turns = of(1, -2, 0).scaled(-0.5);
    assertThat(turns.values()).containsExactly(-0.5, 1, 0);
    assertThat(turns.times()).containsExactly(0, 1, 2);
  }

  @Test
  void valuesThatScalingMakesEqualAreMerged() {
    assertThat(of(1.1, 1, 2).scaled(Double.MIN_VALUE).values()).hasSize(1);
  }

  @Test
  void refusesWhatIsNoHistory() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> of(0, 0))
        .withMessageContaining("never leaves 0");
    assertThatIllegalArgumentException().isThrownBy(() -> of(1, Double.NaN));
    assertThatIllegalArgumentException().isThrownBy(() -> of(1).scaled(0));
    for (double[] values : new double[][] {{0}, {1, 2}, {1, 1}}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> new TurningPoints(STRAIN, values, NO_TIMES));
    }
    for (double[] times : new double[][] {{0}, {1, 0}}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> new TurningPoints(STRAIN, new double[] {1, 0}, times));
    }
  }
}
