package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The closed form, the three disks and the lattice, against quadrature and one another. */
class ThreeBodyTest {
  @Property(seed = "1", tries = 40)
  void everyHarmonicIsTheQuadratureOfTheLoop(
      @ForAll @DoubleRange(min = -1, max = 3) double decades,
      @ForAll @DoubleRange(min = 0.1, max = 4) double kt) {
    Theory theory = new Theory(0.01, kt, 1e-3);
    double gamma0 = theory.criticalAmplitude() * Math.pow(10, decades);
    int points = 20_000;
    double[] sigma =
        IntStream.range(0, points)
            .mapToDouble(k -> theory.stress(gamma0, 2 * Math.PI * k / points).shear() / gamma0)
            .toArray();
    for (int n = 1; n <= Response.HARMONICS; n++) {
      double storage = 0;
      double loss = 0;
      for (int k = 0; k < points; k++) {
        storage += sigma[k] * Math.sin(2 * Math.PI * n * k / points) * 2 / points;
        loss += sigma[k] * Math.cos(2 * Math.PI * n * k / points) * 2 / points;
      }
      assertThat(theory.harmonic(gamma0, n).storage()).isCloseTo(storage, within(1e-7));
      assertThat(theory.harmonic(gamma0, n).loss()).isCloseTo(loss, within(1e-7));
    }
  }

  @Test
  void theWorkedExampleAtFourTimesTheCriticalAmplitude() {
    Theory theory = new Theory(0.01, 1, 1e-3);
    Response response = theory.shear(4 * 4e-5 / 3, 0);

    assertThat(theory.criticalAmplitude()).isCloseTo(4e-5 / 3, withinPercentage(1e-10));
    assertThat(Samples.error(response.moduli(), 0.517667, 0.103374)).isLessThan(2e-6);
    assertThat(Samples.error(response.harmonics().get(2), -0.029842, 0.017229)).isLessThan(3e-5);
    assertThat(response.laos().largeStrain()).isCloseTo(0.541266, within(1e-6));
    assertThat(response.laos().minStrain()).isCloseTo(0.433013, within(1e-6));
    assertThat(response.laos().stiffening()).isCloseTo(0.2, within(1e-12));
  }

  @Test
  void withoutFrictionOnlyTheNormalSpringsRemain() {
    assertThat(new Theory(0, 1, 1e-3).moduli(1e-5)).isEqualTo(new Moduli(Math.sqrt(3) / 4, 0));
  }

  @Property(seed = "2", tries = 100)
  void theScalingFunctionsAreTheModuliOverTheirMaxima(
      @ForAll @DoubleRange(min = -7, max = -2) double logGamma0,
      @ForAll @DoubleRange(min = 0.1, max = 4) double kt) {
    Theory theory = new Theory(0.03, kt, 2e-3);
    double gamma0 = Math.pow(10, logGamma0);
    double x = Scaling.x(kt, gamma0, 0.03, theory.pressure());

    assertThat(Scaling.storage(x, kt))
        .isCloseTo(theory.moduli(gamma0).storage() / (Math.sqrt(3) * (1 + kt) / 4), within(1e-12));
    assertThat(Scaling.loss(x))
        .isCloseTo(
            theory.moduli(gamma0).loss() / (Math.sqrt(3) * kt / (4 * Math.PI)), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "0.01,3e-5,0.6179,0.1362",
    "1,2e-3,0.7357,0.0920",
    "0.01,1e-2,0.2756,0.0012",
    "1,0.1,0.3128,0.0279"
  })
  void threeDisksGiveTheReferenceValues(double mu, double gamma0, double storage, double loss) {
    Moduli moduli = new ThreeBody(mu, 1, 1e-3).shear(Oscillation.of(gamma0, 3)).moduli();

    assertThat(Samples.error(moduli, storage, loss)).isLessThan(1e-3);
  }

  @ParameterizedTest
  @Tag("slow")
  @CsvSource({"0.01,1,1e-5", "0.01,1,2e-5", "0.01,1,6e-5", "0.01,0.3,7e-5", "1e-3,2,1e-5"})
  void theoryThreeDisksAndLatticeAgree(double mu, double kt, double gamma0) {
    Response theory = new Theory(mu, kt, 1e-3).shear(gamma0, 64);
    Oscillation oscillation = new Oscillation(gamma0, 2, 0, 64);
    Response three = new ThreeBody(mu, kt, 1e-3).shear(oscillation);
    Response lattice =
        Samples.VECTOR
            .shear(
                new Lattice(4, 2, 1e-3).packing(),
                Shear.of(ContactLaw.of(mu, kt), oscillation, 1e-4))
            .response();

    // The theory leaves out terms of order ε, which come to 0.0013 at k_t = 1.
    agree(three, theory, 3e-3, gamma0);
    agree(lattice, theory, 3e-3, gamma0);
    agree(lattice, three, 1e-3, gamma0);
  }

  private static void agree(Response a, Response b, double tolerance, double gamma0) {
    for (int n = 0; n < Response.HARMONICS; n++) {
      assertThat(a.harmonics().get(n).storage())
          .isCloseTo(b.harmonics().get(n).storage(), within(tolerance));
      assertThat(a.harmonics().get(n).loss())
          .isCloseTo(b.harmonics().get(n).loss(), within(tolerance));
    }
    for (int k = 0; k < 64; k++) {
      assertThat(a.loop().get(k).stress().shear())
          .isCloseTo(b.loop().get(k).stress().shear(), within(tolerance * gamma0));
    }
    assertThat(a.laos().minStrain()).isCloseTo(b.laos().minStrain(), within(tolerance));
    assertThat(a.laos().largeStrain()).isCloseTo(b.laos().largeStrain(), within(tolerance));
    assertThat(a.laos().minRate()).isCloseTo(b.laos().minRate(), within(tolerance));
    assertThat(a.laos().largeRate()).isCloseTo(b.laos().largeRate(), within(tolerance));
    assertThat(a.lastCycle().pressure()).isCloseTo(b.lastCycle().pressure(), withinPercentage(0.2));
    assertThat(a.lastCycle().coordination()).isEqualTo(b.lastCycle().coordination());
  }

  @Test
  void aRunStopsAfterTwoSteadyCycles() {
    // The first cycle starts from slack springs; the second is steady, as the third and fourth
    // show.
    assertThat(new ThreeBody(0.01, 1, 1e-3).shear(new Oscillation(1e-4, 20, 1e-6, 0)).cycles())
        .hasSize(4);
    assertThat(new ThreeBody(0.01, 1, 1e-3).shear(new Oscillation(1e-4, 6, 0, 0)).cycles())
        .hasSize(6);
  }
}
