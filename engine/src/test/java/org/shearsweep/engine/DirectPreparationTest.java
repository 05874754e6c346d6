package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DirectPreparationTest {
  /** The grains of quartz_sand. */
  private static final ContactLaw LAW =
      ContactLaw.hertz(0.38, 80e9, 0.25).withRolling(0.048).withInterlocking(0.42, 0.045);

  private static final SoilState STATE = SoilState.at(1e5);
  private static final DirectProtocol VIBRATED = DirectProtocol.PLAIN.withVibration(0.004);

  private static Preparation of(int grains, long seed, SoilState state, DirectProtocol protocol) {
    return Preparation.compressingDirectly(
        state, Disordered.loose(grains, new Sizes.Uniform(2), seed, 3), LAW, protocol);
  }

  private static Packing made(Preparation preparation) {
    return Samples.VECTOR.prepare(preparation, Monitor.NONE).orThrow();
  }

  private static double voidRatio(Packing packing) {
    return 1 / packing.phi() - 1;
  }

  @ParameterizedTest
  @CsvSource({"3, 1, 0", "3, 0.5, 0.1", "2, 1, 0", "2, 1.5, -0.1"})
  void itRestsAtItsStresses(int dimension, double k0, double shear) {
    Packing packing =
        made(
            Preparation.compressingDirectly(
                STATE.withK0(k0),
                Disordered.loose(120, new Sizes.Uniform(2), 1, dimension),
                LAW,
                VIBRATED.withFriction(0.1).withStaticShear(shear)));
    Stress stress = packing.stress(LAW);

    assertThat(stress.pressure()).isCloseTo(1e5, withinPercentage(1e-3));
    assertThat(stress.xx() / stress.yy()).isCloseTo(k0, withinPercentage(1e-3));
    assertThat(stress.shear() / stress.yy()).isCloseTo(shear, within(1e-5));
    assertThat(LinearResponse.stuck(packing, LAW).modulus()).isPositive();
  }

  /** Agnolin and Roux (arXiv:0705.3194) found the same for glass beads. */
  @Test
  void vibrationKeepsTheDensityAndLowersTheCoordination() {
    Packing still = made(of(300, 1, STATE, DirectProtocol.PLAIN.withFriction(0.05)));
    Packing vibrated = made(of(300, 1, STATE, VIBRATED.withFriction(0.05)));

    assertThat(voidRatio(vibrated)).isCloseTo(voidRatio(still), within(0.005));
    assertThat(vibrated.stress(LAW).coordination())
        .isLessThan(still.stress(LAW).coordination() - 0.7);
  }

  @Test
  void knownLimitsSaveWorkAndChangeNoBit() {
    SoilState medium = STATE.withRelativeDensity(0.4);
    Preparation densest = of(100, 2, STATE, VIBRATED.withFriction(0));
    Preparation loosest = of(100, 2, STATE, VIBRATED);
    Preparation alone = of(100, 2, medium, VIBRATED);
    Preparation helped = of(100, 2, medium, VIBRATED.withLimits(made(densest), made(loosest)));

    assertThat(made(helped)).usingRecursiveComparison().isEqualTo(made(alone));
    assertThat(helped.evaluations())
        .isEqualTo(alone.evaluations() - densest.evaluations() - loosest.evaluations());
  }

  @Test
  void itResumesToTheSameBitsOnAnyKernel() {
    Samples.assertResumesToTheSameBits(
        () -> of(40, 3, STATE.withVoidRatio(0.7).withK0(0.8), VIBRATED.withStaticShear(0.05)), 20);
  }

  @ParameterizedTest
  @CsvSource({"0.3, 1, is out of reach", "1.5, 1, is out of reach", "0.8, 0.1, flows before"})
  void aStateOutOfReachFails(double voidRatio, double k0, String reason) {
    Outcome<Packing> outcome =
        Samples.VECTOR.prepare(
            of(100, 1, STATE.withVoidRatio(voidRatio).withK0(k0), VIBRATED), Monitor.NONE);

    assertThat(((Outcome.Failed<Packing>) outcome).reason()).contains(reason);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void everyDensityIsReachedWithinItsBudget(long seed) {
    int budget = 12_000;
    Preparation densest = of(1000, seed, STATE, VIBRATED.withFriction(0));
    Preparation loosest = of(1000, seed, STATE, VIBRATED);
    DirectProtocol protocol = VIBRATED.withLimits(made(densest), made(loosest));

    assertThat(densest.evaluations()).isLessThan(budget);
    assertThat(loosest.evaluations()).isLessThan(budget);
    for (double density : new double[] {0, 0.1, 0.3, 0.6, 0.9, 1}) {
      Preparation aimed = of(1000, seed, STATE.withRelativeDensity(density), protocol);
      Packing packing = made(aimed);

      assertThat(voidRatio(packing))
          .isCloseTo(
              protocol.loosest() - density * (protocol.loosest() - protocol.densest()),
              within(0.005));
      assertThat(densest.evaluations() + loosest.evaluations() + aimed.evaluations())
          .isLessThan(3L * budget);
      assertThat(LinearResponse.holding(Hold.PRESSURE, packing, LAW).moduli().storage())
          .isBetween(30e6, 160e6);
      // Contacts that would creep for ever are made to stick, which must take next to no force.
      double mean =
          packing.contacts(LAW).stream().mapToDouble(Contact::normal).average().orElseThrow();
      assertThat(packing.contacts(LAW))
          .allMatch(
              c -> Math.hypot(c.tangential(), c.across()) < LAW.mu() * c.normal() + 5e-3 * mean);
    }
  }
}
