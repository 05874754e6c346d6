package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shearsweep.engine.internal.measure.LoopAnalysis;

/** Mostly on made-up cycles, whose limit is known. {@link HonestyTest} has real ones. */
class LimitTest {
  private static final Moduli TRUE = new Moduli(0.3, 0.04);

  private static Limit limitOf(List<Cycle> cycles) {
    return new Response(cycles, List.of(), new Laos(0, 0, 0, 0), List.of()).limit();
  }

  /** The limit of a run whose G' in cycle n, counted from 1, is {@code shortfall(n)} too low. */
  private static Limit limit(int cycles, IntFunction<Double> shortfall) {
    return limitOf(
        IntStream.rangeClosed(1, cycles)
            .mapToObj(
                n ->
                    new Cycle(
                        new Moduli(TRUE.storage() - shortfall.apply(n), TRUE.loss()), 0.01, 4, 0))
            .toList());
  }

  private static double miss(Limit limit) {
    return TRUE.driftFrom(limit.moduli());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 1.5})
  void aSlowTailIsFollowedAndAllowedFor(double power) {
    Limit limit = limit(40, n -> 0.05 * Math.pow(n, -power));
    double left = 0.05 * Math.pow(40, -power) / TRUE.magnitude();

    assertThat(limit.regime()).isEqualTo(Regime.SETTLING);
    assertThat(miss(limit)).isLessThan(0.9 * left);
    assertThat(limit.error()).isBetween(miss(limit) / 3, 10 * left);
  }

  @Test
  void anExponentialDecayIsExtrapolatedExactly() {
    assertThat(miss(limit(24, n -> 0.05 * Math.exp(-n / 5.0)))).isLessThan(1e-12);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5})
  void aLoopThatRepeatsEveryFewCyclesGivesTheirMean(int period) {
    Limit limit = limit(31, n -> 0.01 * (n % period - (period - 1) / 2.0));

    assertThat(limit.regime()).isEqualTo(Regime.PERIODIC);
    assertThat(miss(limit)).isLessThan(1e-12);
    assertThat(limit.error()).isLessThan(1e-5);
  }

  @Test
  void aRearrangementIsLeftOutOfTheEstimateButNotOfTheError() {
    Limit limit = limit(40, n -> n < 25 ? 0.01 : n < 27 ? 0.15 : 0);

    assertThat(miss(limit)).isLessThan(1e-12);
    assertThat(limit.error()).isBetween(0.01, 0.1);
  }

  @Test
  void aRunThatEndsInARearrangementKeepsItsEarlierModuliWithALargeError() {
    Limit limit = limit(26, n -> n < 25 ? 0 : 0.15);

    assertThat(limit.regime()).isEqualTo(Regime.SETTLING);
    assertThat(miss(limit)).isLessThan(1e-12);
    assertThat(limit.error()).isGreaterThan(0.15);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.8})
  void theErrorOfAFlowingMeanAllowsForCorrelation(double correlation) {
    Random random = new Random(1);
    double[] deviation = new double[1];
    List<Limit> limits =
        IntStream.range(0, 300)
            .mapToObj(
                run ->
                    limit(
                        200,
                        n ->
                            deviation[0] =
                                correlation * deviation[0] + 0.01 * random.nextGaussian()))
            .toList();
    // The standard error of the mean of 100 terms of this autoregression.
    double expected = 0.01 / (1 - correlation) / 10 / TRUE.magnitude();

    assertThat(limits).allMatch(limit -> limit.regime() == Regime.FLOWING);
    assertThat(limits).filteredOn(limit -> miss(limit) > 3 * limit.error()).hasSizeLessThan(6);
    assertThat(limits.stream().mapToDouble(Limit::error).average().orElseThrow())
        .isBetween(expected, 3 * expected);
  }

  @Test
  void creepIsRemovedFromTheStorageModulus() {
    double creep = 0.03;
    double[] sigma =
        IntStream.range(0, 512)
            .mapToDouble(k -> 0.3 * Math.sin(2 * Math.PI * k / 512) + creep * k / 512)
            .toArray();
    Cycle cycle = new LoopAnalysis(sigma, 1).cycle(new Stress(creep, 0, 0.01, 4, 0));
    Limit limit = limitOf(List.of(cycle, cycle, cycle, cycle));

    assertThat(cycle.moduli().storage()).isLessThan(0.291);
    assertThat(limit.moduli().storage()).isCloseTo(0.3, within(1e-6));
    assertThat(limit.regime()).isEqualTo(Regime.SETTLING);
  }

  @Test
  void oneCycleHasFullErrorAndZeroStressHasNone() {
    Cycle loose = new Cycle(new Moduli(0, 0), 0, 0, 0);

    assertThat(limit(1, n -> 0.0).error()).isEqualTo(1);
    assertThat(limitOf(List.of(loose, loose)))
        .isEqualTo(new Limit(Regime.PERIODIC, new Moduli(0, 0), 0));
  }

  @Test
  @Tag("slow")
  void aPrecisionRunsLongerThanAToleranceAndStillGivesTheLastLoop() {
    ContactLaw law = ContactLaw.of(0.01, 0.2);
    Packing packing =
        Samples.VECTOR
            .prepare(
                Preparation.compressingQuasistatically(new Disordered(128, 1.4, 0.87, 1), law),
                Monitor.NONE)
            .orThrow();
    Oscillation tolerant = new Oscillation(1e-5, 200, 1e-3, 8);
    List<Response> runs =
        Samples.VECTOR
            .shear(
                packing,
                List.of(
                    Shear.of(law, tolerant, 0),
                    Shear.of(law, tolerant.untilPrecise(1e-3), 0),
                    Shear.of(law, Oscillation.of(1e-5, 200), 0)))
            .stream()
            .map(ShearResult::response)
            .toList();
    Response precise = runs.get(1);
    Moduli late = runs.get(2).moduli();

    assertThat(late.driftFrom(runs.get(0).moduli())).isGreaterThan(2e-3);
    assertThat(late.driftFrom(precise.limit().moduli())).isLessThan(1e-3);
    assertThat(precise.limit().error()).isLessThan(1e-3);
    assertThat(precise.cycles()).hasSizeLessThan(100);
    assertThat(precise.loop()).hasSize(8);
    assertThatIllegalArgumentException().isThrownBy(() -> new Oscillation(1, 1, 1e-3, 0, 1e-3));
  }
}
