package org.shearsweep.engine.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Deformation;
import org.shearsweep.engine.Hold;
import org.shearsweep.engine.Monotonic;
import org.shearsweep.engine.Strength;
import org.shearsweep.engine.Stress;

class StrengthLogTest {
  /** |q| rises in a line to 0.6 at a strain of 2%, stays until 5%, and is 0.3 from 10% on. */
  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void aKnownCurveInUnevenStepsHasItsKnownMeasures(int sign) {
    StrengthLog log =
        new StrengthLog(
            Monotonic.of(ContactLaw.of(0, 0), Deformation.TRIAXIAL, Hold.PRESSURE, sign * 0.2));
    for (int k = 0; k <= 1000; k++) {
      double strain = 0.2 * k * k / 1e6;
      double q = sign * Math.min(Math.min(30 * strain, 0.6), Math.max(0.3, 0.9 - 6 * strain));
      double compaction = -0.4 * Math.min(strain, 0.1);
      log.add(sign * strain, new Stress(0, 0, 1 + q / 3, 4, 0, 1, 1 + q, 1, compaction));
    }
    Strength found = log.strength(3, 0.6, 0);

    assertThat(found.peakRatio()).isCloseTo(0.6 / (1 + sign * 0.2), within(1e-9));
    assertThat(sign * found.strainAtPeak()).isBetween(0.025, 0.045);
    assertThat(Math.sin(Math.toRadians(found.peakAngle())))
        .isCloseTo(0.6 / (2 + sign * 0.6), within(1e-9));
    assertThat(found.finalRatio()).isCloseTo(0.3 / (1 + sign * 0.1), within(1e-9));
    assertThat(found.finalStress()).isCloseTo(0.3, within(1e-9));
    assertThat(found.finalVoidRatio()).isCloseTo(Math.exp(0.04) / 0.6 - 1, within(1e-9));
    assertThat(found.largestDilatancy()).isCloseTo(0.4, within(1e-9));
    assertThat(found.e50()).isCloseTo(30, withinPercentage(1e-6));
  }
}
