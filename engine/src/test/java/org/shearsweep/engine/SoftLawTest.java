package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SoftLawTest {
  private static Packing made(ContactLaw law, double sizeRatio, int dimension, double pressure) {
    Disordered loose = Disordered.loose(40, new Sizes.Two(sizeRatio), 2, dimension);
    return Samples.VECTOR
        .prepare(Preparation.compressingTo(pressure, loose, law), Monitor.NONE)
        .orThrow();
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 2.5})
  void theForceAndTheStiffnessAreTheSlopesOfThePotential(double alpha) {
    double s = 0.8;
    double overlap = 0.03;
    Packing pair =
        Packing.of(
            new Box(9, 9, 0),
            new double[] {1, 0.6},
            new double[] {1, 1 + s - overlap},
            new double[] {1, 1});
    ContactLaw law = ContactLaw.soft(0, 0.2, alpha);
    double h = 1e-5;
    double[] energy = new double[3];
    for (int k = 0; k < 3; k++) {
      energy[k] = Math.pow((overlap + (k - 1) * h) / s, alpha) / alpha;
    }

    assertThat(pair.contacts(law).get(0).normal())
        .isCloseTo((energy[2] - energy[0]) / (2 * h), withinPercentage(1e-4));
    assertThat(pair.stiffness(law))
        .isCloseTo((energy[2] - 2 * energy[1] + energy[0]) / (h * h), withinPercentage(1e-4));
  }

  /** Between grains of diameter 1, f_n = δ^(3/2) and k_t = kt k_n under both laws. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.02})
  void equalGrainsWithTheHigherExponentAreHertzian(double omega) {
    ContactLaw hertz = ContactLaw.hertz(0.3, 1, 0.25).withContactModulus(1.5);
    ContactLaw soft = ContactLaw.soft(0.3, hertz.kt(), 2.5);
    Packing packing = made(hertz, 1, 3, 1e-4);
    Moduli expected = sheared(packing, hertz, 2e-3, omega);

    assertThat(expected.loss()).isGreaterThan(0.05 * expected.storage());
    assertThat(sheared(packing, soft, 2e-3, omega).driftFrom(expected)).isLessThan(1e-4);
  }

  @ParameterizedTest
  @CsvSource({"2, 2, 1e-2, 5", "2, 2.5, 1e-3, 5", "3, 2, 1e-3, 1.4", "3, 2.5, 1e-4, 3"})
  void itsStiffnessMatrixGivesTheModulusOfASmallShear(
      int dimension, double alpha, double load, double sizeRatio) {
    ContactLaw law = ContactLaw.soft(0.5, 0.3, alpha);
    Packing packing = made(law.frictionless(), sizeRatio, dimension, load);

    assertThat(packing.stress(law).pressure()).isCloseTo(load, withinPercentage(0.1));
    assertThat(sheared(packing, law, 1e-8, 0).storage())
        .isCloseTo(LinearResponse.stuck(packing, law).modulus(), withinPercentage(0.2));
  }

  private static Moduli sheared(Packing packing, ContactLaw law, double gamma0, double omega) {
    Shear shear = new Shear(law, Oscillation.of(gamma0, 2), omega, Shear.DT_OF_SPHERES, 0);
    return Samples.VECTOR.shear(packing, shear).response().moduli();
  }

  @Test
  void smallGrainsNeedAShorterTimeStepThanUnderLinearSprings() {
    ContactLaw linear = ContactLaw.of(0, 0).withViscosities(0, 0);
    ContactLaw soft = ContactLaw.soft(0, 0, 2).withRotation(false).withViscosities(0, 0);

    assertThat(TimeStep.limit(soft, 0.25, 6))
        .as("16 times as stiff")
        .isCloseTo(TimeStep.limit(linear, 0.25, 6) / 4, withinPercentage(1e-9));
  }

  @Test
  void otherExponentsAreRefused() {
    assertThatThrownBy(() -> ContactLaw.soft(0, 0.2, 3)).hasMessageContaining("2 or 2.5");
  }
}
