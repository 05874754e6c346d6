package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shearsweep.engine.internal.shear.Interruptions;

/** The oedometer's values are in {@link MonotonicTest}, with the other reference paths. */
class ConsolidationTest {
  private static final Stress AT_REST = Samples.SMALL.stress();
  private static final double P = AT_REST.pressure();

  private static Packing after(Packing start, Consolidation loading) {
    return Samples.VECTOR.shear(start, loading).packing();
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 1, 0.002})
  void itReachesAPressureWithEqualStresses(double factor) {
    Stress end = after(Samples.SMALL, Consolidation.toPressure(Samples.LAW, factor * P)).stress();

    assertThat(end.xx()).isCloseTo(factor * P, withinPercentage(0.01));
    assertThat(end.yy()).isCloseTo(factor * P, withinPercentage(0.01));
  }

  @Test
  void k0IsAtThePressureOrTheVerticalStress() {
    Stress mean =
        after(Samples.SMALL, Consolidation.toPressure(Samples.LAW, 2 * P).withK0(0.9)).stress();
    Stress vertical =
        after(Samples.SMALL, Consolidation.toVerticalStress(Samples.LAW, 2 * P).withK0(0.9))
            .stress();

    assertThat(mean.pressure()).isCloseTo(2 * P, withinPercentage(0.01));
    assertThat(mean.xx() / mean.yy()).isCloseTo(0.9, within(1e-4));
    assertThat(vertical.yy()).isCloseTo(2 * P, withinPercentage(0.01));
    assertThat(vertical.xx()).isCloseTo(1.8 * P, withinPercentage(0.01));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.08, -0.08})
  void aStaticShearIsReachedWithTheNormalStressesHeldAndResumes(double ratio) {
    Consolidation loading = Consolidation.toStaticShear(Samples.LAW, ratio).withPathSamples(100);
    ShearResult result = Samples.VECTOR.shear(Samples.SMALL, loading);
    Stress end = result.packing().stress();

    assertThat(end.shear() / end.yy()).isCloseTo(ratio, within(1e-4));
    assertThat(end.xx()).isCloseTo(AT_REST.xx(), withinPercentage(0.01));
    assertThat(end.yy()).isCloseTo(AT_REST.yy(), withinPercentage(0.01));
    assertThat(Math.signum(result.ending().orElseThrow().gamma()))
        .isEqualTo(Math.signum(end.shear() - AT_REST.shear()));
    assertThat(Interruptions.every(17, Samples.SMALL, loading))
        .usingRecursiveComparison()
        .withEqualsForType(Double::equals, Double.class)
        .isEqualTo(result);
  }

  @Test
  void aLowPressureOnTheWayToAPackingFractionIsNotTakenForZero() {
    ContactLaw law = ContactLaw.of(0, 0);
    Packing lattice = new Lattice(4, 2, 1e-2).packing();
    // Touching disks fill π/(2√3), and P = √3 ε to first order.
    double phi = Math.PI / (2 * Math.sqrt(3)) / Math.pow(1 - 1e-5, 2);
    ShearResult result =
        Samples.VECTOR.shear(lattice, Consolidation.toPhi(law, phi).withPathSamples(10));

    assertThat(result.packing().phi()).isCloseTo(phi, within(1e-12));
    assertThat(result.path().get(9).stress().pressure())
        .isCloseTo(Math.sqrt(3) * 1e-5, withinPercentage(0.1));
  }

  @Test
  @Tag("slow")
  void elasticGrainsThatHaveLostTheirContactsSettle() {
    ContactLaw law = ContactLaw.hertz(0.5, 70e9, 0.25);
    Packing apart = Samples.read("spheres-n300.data").scaledTo(0.59);
    Packing end = after(apart, Consolidation.toPressure(law, 1e5));

    assertThat(apart.stress(law).pressure()).isZero();
    assertThat(end.stress(law).yy()).isCloseTo(1e5, withinPercentage(0.01));
    assertThat(end.isAtRest(law, 1e-2)).isTrue();
  }

  @Test
  void stressesBeyondItsStrengthAreAFailure() {
    assertThatThrownBy(() -> after(Samples.SMALL, Consolidation.toStaticShear(Samples.LAW, 0.8)))
        .hasMessageContainingAll(Shear.GAVE_WAY, "static_shear");
    assertThatThrownBy(
            () -> after(Samples.SMALL, Consolidation.toPressure(Samples.LAW, P).withK0(0.15)))
        .hasMessageContainingAll(Shear.GAVE_WAY, "k0");
  }
}
