package org.shearsweep.job.report.families;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.shearsweep.engine.Moduli;
import org.shearsweep.job.report.text.ValueWithError;

/** The curves are of 300 disks under {@code gamma0: auto}, thinned. */
class LandmarksTest {
  /** From lines of γ0, G', G'' and the error of both. */
  private static List<Mean> curve(String lines) {
    return lines
        .lines()
        .map(line -> Stream.of(line.split(" +")).mapToDouble(Double::parseDouble).toArray())
        .map(
            row ->
                new Mean(
                    row[0],
                    new ValueWithError(row[1], row[3]),
                    new ValueWithError(row[2], row[3]),
                    new Moduli(row[1], row[2])))
        .toList();
  }

  @Test
  void aPointWithinItsErrorOfItsNeighboursIsNoPeak() {
    Landmarks found =
        Landmarks.of(
            curve(
"""
3.2e-6  0.2876 0.0003 0.0014
1e-5    0.2874 0.0003 0.0014
5.2e-4  0.2663 0.0108 0.0016
5.5e-4  0.2719 0.0182 0.037
5.6e-4  0.2580 0.0269 0.26
5.7e-4  0.2630 0.0262 0.038
5.8e-4  0.2690 0.0187 0.013
1e-3    0.2383 0.0310 0.0014
1.8e-3  0.1929 0.0387 0.0013
2.4e-3  0.1705 0.0395 0.0012
3.2e-3  0.1610 0.0369 0.0012
4.2e-3  0.1435 0.0351 0.001
5.6e-3  0.1005 0.0388 0.0006
1e-2    0.0735 0.0266 0.0003
"""),
            0.004,
            20);

    assertThat(found.peakAt()).isEqualTo(2.4e-3);
    assertThat(found.first().value()).isEqualTo(0.2876);
  }

  @Test
  void aRiseThatOnlyNoiseEndsHasNoPeak() {
    assertThat(
            Landmarks.of(
                    curve("1e-5 0.28 0.001 0.001\n1e-4 0.25 0.03 0.001\n1e-3 0.2 0.02 0.02"),
                    0.01,
                    20)
                .peak()
                .isKnown())
        .isFalse();
  }

  @Test
  void aDipIsNoSecondPlateau() {
    List<Mean> dips =
        curve(
"""
3.2e-7  0.2802 0.0003 0.0017
1e-3    0.0920 0.0242 0.0002
1.3e-3  0.1107 0.0186 0.0002
3.2e-3  0.0795 0.0155 0.0002
5.6e-3  0.0533 0.0255 0.0001
7.5e-3  0.0579 0.0192 0.0187
1e-2    0.0584 0.0124 0.0005
""");
    String flat = "1e-6 0.28 0 0.001\n1e-3 0.071 0.002 0.001\n3.2e-3 0.07 0.001 0.001\n";

    assertThat(Landmarks.of(dips, 0.005, 200).second().isKnown()).isFalse();
    assertThat(Landmarks.of(curve(flat), 0.015, 200).second().value()).isEqualTo(0.07);
    assertThat(Landmarks.of(curve(flat + "1e-2 0.1 0.01 0.001"), 0.015, 200).second().isKnown())
        .isFalse();
  }
}
