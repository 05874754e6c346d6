package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GrainMotionTest {
  @ParameterizedTest
  @CsvSource({"100, 1e-8, 0", "100, 1e-4, 0", "0, 1e-6, 0", "100, 1e-5, 1e-2"})
  void anElasticRunHasPeriodOne(double mu, double gamma0, double omega) {
    Response response =
        Samples.VECTOR
            .shear(
                Samples.reference(),
                Shear.of(ContactLaw.of(mu, 0.2), Oscillation.of(gamma0, 4), omega))
            .response();

    assertThat(response.period()).isOne();
    assertThat(response.lastCycle().contactsChanged()).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 2e-3})
  void aFlowingRunDiffusesAsItsFramesShow(double omega) {
    ShearResult result =
        Samples.VECTOR.shear(
            Samples.SMALL, new Shear(Samples.LAW, Oscillation.of(0.4, 6), omega, 0.05, 2));
    Frame first = result.frames().get(0);
    Frame last = result.closingFrame().orElseThrow();
    Cycle cycle = result.response().lastCycle();
    double msd = 0;
    for (int axis = 0; axis < 2; axis++) {
      double[] from = first.packing().centres()[axis];
      double[] to = last.packing().centres()[axis];
      double[] moved = IntStream.range(0, from.length).mapToDouble(i -> to[i] - from[i]).toArray();
      double mean = Arrays.stream(moved).average().orElseThrow();
      msd += Arrays.stream(moved).map(x -> (x - mean) * (x - mean)).average().orElseThrow();
      assertThat(axis == 0 ? last.motions().get(7).x() : last.motions().get(7).y())
          .isCloseTo(moved[7] - mean, within(1e-3));
    }

    assertThat(List.of(last.theta(), last.gamma(), last.cycle()))
        .containsExactly(2 * Math.PI, 0.0, 6);
    // The frames include the few rattlers.
    assertThat(cycle.msd()).isGreaterThan(0.01).isCloseTo(msd, withinPercentage(10));
    assertThat(cycle.msdTotal()).isGreaterThan(2 * cycle.msd());
    assertThat(cycle.contactsChanged()).isBetween(0.1, 0.9);
    assertThat(result.response().period()).isZero();
  }

  /** Without dashpots, the vibrations of the start never die out. */
  @Test
  void aRunThatRingsDoesNotFlow() {
    ContactLaw undamped = ContactLaw.of(100, 0.2).withViscosities(0, 0);
    Response response =
        Samples.VECTOR
            .shear(Samples.SMALL, Shear.of(undamped, Oscillation.of(1e-7, 12), 0.1))
            .response();

    assertThat(response.drift()).isGreaterThan(1e-3);
    assertThat(response.keepsItsContacts()).isTrue();
    assertThat(response.limit().regime()).isEqualTo(Regime.SETTLING);
  }
}
