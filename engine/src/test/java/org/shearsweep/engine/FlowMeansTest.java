package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Loose balances and long steps must not bias the means at large strain. */
@Tag("slow")
class FlowMeansTest {
  private static final int SEEDS = 16;

  /** Rough grains with rolling friction are the ones that a careless solver weakens most. */
  @Test
  void aSandHasTheStrengthThatCloseBalancesGive() {
    ContactLaw law = ContactLaw.hertz(1, 70e9, 0.25).withRolling(0.021).withRoughness(0.047);
    Monotonic test = Monotonic.of(law, Deformation.TRIAXIAL, Hold.PRESSURE, 0.1);
    List<List<Strength>> pairs = pairs(law.withFriction(0.2), 3, 1e5, test, 1e-4);

    agree(pairs, Strength::peakRatio, 0.02);
    agree(pairs, Strength::finalRatio, 0.03);
    agree(pairs, Strength::finalPhi, 0.002);
  }

  @Test
  void disksFlowAtTheStressThatCloseBalancesGive() {
    ContactLaw law = ContactLaw.of(0.3, 0.5).withRotation(true);
    List<List<Strength>> pairs =
        pairs(law, 2, 1e-3, Monotonic.of(law, Deformation.SHEAR, Hold.NORMAL_STRESS, 2), 2e-4);

    agree(pairs, Strength::finalRatio, 0.04);
    agree(pairs, Strength::finalPhi, 0.002);
  }

  /** For each seed, the usual result and the strict one. */
  private static List<List<Strength>> pairs(
      ContactLaw preparing, int dimension, double pressure, Monotonic test, double step) {
    return LongStream.rangeClosed(1, SEEDS)
        .mapToObj(
            seed -> {
              Disordered loose = Disordered.loose(200, new Sizes.Two(1.4), seed, dimension);
              Packing packing =
                  Samples.VECTOR
                      .prepare(Preparation.compressingTo(pressure, loose, preparing), Monitor.NONE)
                      .orThrow();
              return Samples.VECTOR
                  .shear(packing, List.of(test, test.withLongestStep(step)))
                  .stream()
                  .map(result -> result.strength().orElseThrow())
                  .toList();
            })
        .toList();
  }

  /**
   * Within three standard errors, each of which is at most this share, so that a bias would show.
   */
  private static void agree(
      List<List<Strength>> pairs, ToDoubleFunction<Strength> of, double largestError) {
    SummaryStatistics bias = new SummaryStatistics();
    pairs.forEach(
        pair ->
            bias.addValue(Math.log(of.applyAsDouble(pair.get(0)) / of.applyAsDouble(pair.get(1)))));
    double error = bias.getStandardDeviation() / Math.sqrt(SEEDS);

    assertThat(error).isLessThan(largestError);
    assertThat(Math.abs(bias.getMean())).isLessThan(3 * error);
  }
}
