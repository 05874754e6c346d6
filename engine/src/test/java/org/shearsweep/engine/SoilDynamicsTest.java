package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/** The soil engineer's quantities and curves, against values worked out by hand. */
class SoilDynamicsTest {
  /** Its loop is a rectangle of area 4τγ0, so G'' is 4G/π. */
  @Test
  void aRigidPlasticSoilHasTheGreatestDamping() {
    assertThat(SoilDynamics.dampingRatio(4 / Math.PI * 7, 7)).isCloseTo(0.6366, within(1e-4));
  }

  /** The dry density is 1600 kg/m³. */
  @Test
  void theVelocityIsThatOfTheDrySoil() {
    assertThat(SoilDynamics.shearWaveVelocity(64e6, 2500, 0.64)).isCloseTo(200, within(1e-9));
  }

  /** At one atmosphere, his reference strain is 0.0352%, and his least damping 0.8005%. */
  @Test
  void darendelisCurveHalvesAtHisReferenceStrain() {
    assertThat(EmpiricalCurves.darendeli(101_325))
        .allSatisfy(p -> assertThat(p.reduction() > 0.5).isEqualTo(p.gamma0() < 3.52e-4))
        .first()
        .satisfies(p -> assertThat(p.damping()).isBetween(0.008005, 0.0085));
  }

  @Test
  void aCurveIsRefusedForASoilThatCannotBe() {
    assertThatIllegalArgumentException().isThrownBy(() -> EmpiricalCurves.darendeli(0));
    assertThatIllegalArgumentException().isThrownBy(() -> EmpiricalCurves.menq(1e5, 0.5, 1));
  }

  /** The small disk has a fifth of the mass. */
  @Test
  void aPackingIsGradedByMass() {
    double[] places = {1, 3};
    Sieve sieve = Sieve.of(Packing.of(new Box(5, 5, 0), new double[] {0.5, 1}, places, places));

    assertThat(sieve.passing()).containsExactly(new double[] {0.2, 1}, within(1e-12));
    assertThat(sieve.uniformity()).isCloseTo(Math.sqrt(2), within(1e-12));
  }
}
