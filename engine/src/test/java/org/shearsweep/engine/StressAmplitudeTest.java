package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class StressAmplitudeTest {
  private static Response byStress(Packing packing, ContactLaw law, double ratio, int cycles) {
    return Samples.VECTOR
        .shear(packing, Shear.of(law, Oscillation.of(0.03, cycles), 0).atStressRatio(ratio))
        .response();
  }

  @Test
  void anElasticPackingStrainsByTheStressOverItsModulus() {
    Packing packing = Samples.reference();
    Response response = byStress(packing, ContactLaw.of(100, 0.2), 1e-3, 2);

    assertThat(response.moduli().storage()).isCloseTo(0.29404, withinPercentage(0.2));
    assertThat(response.moduli().loss()).isCloseTo(0, within(2e-3 * 0.29404));
    assertThat(response.lastCycle().amplitude())
        .isCloseTo(1e-3 * packing.stress().yy() / 0.29404, withinPercentage(0.5));
    assertThat(response.cyclesToFailure()).isNaN();
  }

  @Test
  void aLoopWithHysteresisIsThatOfTheSameStrainAmplitude() {
    Packing packing = Samples.reference();
    ContactLaw law = ContactLaw.of(1e-3, 0.2);
    Response response = byStress(packing, law, 2e-3, 4);
    Moduli byStrain =
        Samples.VECTOR
            .shear(packing, Shear.of(law, Oscillation.of(response.lastCycle().amplitude(), 4), 0))
            .response()
            .moduli();

    assertThat(byStrain.loss()).isGreaterThan(0.1 * byStrain.storage());
    assertThat(response.moduli().driftFrom(byStrain)).isLessThan(0.01);
    assertThat(response.laos().largeStrain() * response.lastCycle().amplitude())
        .isCloseTo(2e-3 * packing.stress().yy(), withinPercentage(1));
  }

  @Test
  @Tag("slow")
  void aLooseSoilLiquefiesAndFailsSoonerUnderMoreStress() {
    ContactLaw law = ContactLaw.hertz(0.5, 70e9, 0.25);
    Packing loose =
        Samples.VECTOR
            .prepare(
                Preparation.compressingTo(
                    4e5, Disordered.loose(200, new Sizes.Uniform(2), 1, 3), law.withFriction(0.2)),
                Monitor.NONE)
            .orThrow();
    Response hard = byStress(loose, law, 0.3, 200);
    Response gentle = byStress(loose, law, 0.2, 200);

    assertThat(hard.cyclesToFailure()).isPositive().isLessThan(gentle.cyclesToFailure());
    assertThat(gentle.cycles().size()).isBetween((int) Math.ceil(gentle.cyclesToFailure()), 199);
    assertThat(
            gentle.loop().stream()
                .mapToDouble(point -> Math.abs(point.gamma()))
                .max()
                .orElseThrow())
        .isCloseTo(0.03, within(1e-9));
    assertThat(gentle.loop().stream().mapToDouble(point -> point.stress().yy()).min().orElseThrow())
        .isLessThan(0.05 * 4e5);
  }
}
