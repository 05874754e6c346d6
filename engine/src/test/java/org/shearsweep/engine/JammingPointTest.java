package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JammingPointTest {
  private static ContactLaw law(String name, double mu) {
    ContactLaw law =
        switch (name) {
          case "linear" -> ContactLaw.of(mu, 0.2).withRotation(true);
          case "hertz" -> ContactLaw.hertz(mu, 70e9, 0.25);
          case "rolling" -> ContactLaw.hertz(mu, 1, 0.25).withRolling(0.05);
          default -> ContactLaw.soft(mu, 0.2, Double.parseDouble(name));
        };
    return mu > 0 ? law : law.frictionless();
  }

  private static Disordered loose(int grains, long seed, int dimension) {
    return Disordered.loose(grains, new Sizes.Two(1.4), seed, dimension);
  }

  private static Packing made(Preparation preparation) {
    return Samples.VECTOR.prepare(preparation, Monitor.NONE).orThrow();
  }

  private static JammingPoint found(Disordered loose, ContactLaw law) {
    return new JammingPoint(made(Preparation.findingJammingPoint(loose, law)), law);
  }

  private static Packing at(JammingPoint jamming, double deltaPhi) {
    return made(Preparation.leaving(jamming, deltaPhi));
  }

  private static double pressure(JammingPoint jamming, double deltaPhi) {
    return at(jamming, deltaPhi).stress(jamming.law()).pressure();
  }

  private static Backbone backbone(JammingPoint jamming, double deltaPhi) {
    Packing packing = at(jamming, deltaPhi);
    return Backbone.of(packing, packing.contacts(jamming.law()));
  }

  /**
   * N grains in a fixed periodic box need dN − d + 1 contacts to bear a pressure (Goodrich, Liu and
   * Nagel 2012). A wrong φ_J would bend P off its power at 1e-6: by 1% for an error of 1e-8.
   */
  @ParameterizedTest
  @CsvSource({"2, linear, 1", "2, 2, 1", "2, 2.5, 1.5", "3, linear, 1", "3, hertz, 1.5"})
  void withoutFrictionItIsIsostaticAndThePressureHasItsPower(int d, String name, double power) {
    int grains = 48;
    JammingPoint jamming = found(loose(grains, 1, d), law(name, 0));
    Backbone backbone = backbone(jamming, 0);
    int held = (int) Math.round(grains * (1 - backbone.rattlers()));

    assertThat(backbone.contacts()).hasSize(d * held - d + 1);
    assertThat(pressure(jamming, 4e-6) / pressure(jamming, 1e-6))
        .isCloseTo(Math.pow(4, power), withinPercentage(0.05));
    assertThat(pressure(jamming, 1e-3) / pressure(jamming, 1e-6))
        .isCloseTo(Math.pow(1000, power), withinPercentage(10));
    assertThat(at(jamming, -1e-7).contacts(jamming.law())).isEmpty();
  }

  /** O'Hern, Silbert, Liu and Nagel (2003) give the exponent 1/2, and φ_J near 0.842 and 0.648. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"2, 0.842", "3, 0.648"})
  void withoutFrictionTheExcessContactsGrowAsASquareRoot(int dimension, double phi) {
    List<JammingPoint> seeds =
        LongStream.rangeClosed(1, 5)
            .mapToObj(seed -> found(loose(300, seed, dimension), law("2", 0)))
            .toList();
    double[] excess = new double[2];
    for (JammingPoint jamming : seeds) {
      excess[0] += backbone(jamming, 3e-4).coordination() - backbone(jamming, 0).coordination();
      excess[1] += backbone(jamming, 3e-2).coordination() - backbone(jamming, 0).coordination();
    }

    assertThat(Math.log10(excess[1] / excess[0]) / 2).isCloseTo(0.5, within(0.07));
    assertThat(seeds.stream().mapToDouble(JammingPoint::phi).average().orElseThrow())
        .isCloseTo(phi, within(0.005));
  }

  @ParameterizedTest
  @CsvSource({
    "2, linear, 0.01, 1",
    "2, linear, 0.5, 1",
    "3, hertz, 0.3, 1.5",
    "3, rolling, 0.3, 1.5"
  })
  @Tag("slow")
  void withFrictionItIsSolidJustAboveAndLooseJustBelow(
      int d, String name, double mu, double power) {
    ContactLaw law = law(name, mu);
    JammingPoint jamming = found(loose(64, 1, d), law);
    Packing above = at(jamming, 1e-6);

    assertThat(above.phi()).isCloseTo(jamming.phi() + 1e-6, within(1e-12));
    assertThat(LinearResponse.stuck(above, law).modulus())
        .isGreaterThan(0.01 * above.stiffness(law));
    assertThat(above.contacts(law))
        .allMatch(
            c ->
                Math.hypot(c.tangential(), c.across())
                    <= 1.01 * mu * c.normal() + 1e-12 * above.stiffness(law));
    assertThat(pressure(jamming, 3e-5) / above.stress(law).pressure())
        .isCloseTo(Math.pow(30, power), withinPercentage(25));
    assertThat(at(jamming, -1e-6).contacts(law)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0", "0.1"})
  void aLowPressureGivesAPackingJustAboveIt(double mu) {
    ContactLaw law = law("linear", mu);
    Packing pressed = made(Preparation.compressingTo(1e-5, loose(64, 3, 2), law));

    // P/k_n is 0.3 to 0.45 of φ − φ_J.
    assertThat(pressed.phi() - found(loose(64, 3, 2), law).phi()).isBetween(1.5e-5, 4e-5);
  }

  /** These have nearly as many contacts as coordinates, which is where the search changes. */
  @ParameterizedTest
  @CsvSource({"0.03, 1", "0.06, 2", "0.1, 2"})
  void withLittleFrictionItIsMarginalAtItsJammingPoint(double mu, long seed) {
    ContactLaw law = law("linear", mu);

    assertThat(JammingRule.atRest(at(found(loose(64, seed, 2), law), 0), law))
        .isEqualTo(JammingState.MARGINAL);
  }

  @Test
  void bothPartsResumeToTheSameBitsOnAnyKernel() {
    ContactLaw law = law("2.5", 0.3);
    Packing searched =
        Samples.assertResumesToTheSameBits(
            () -> Preparation.findingJammingPoint(loose(24, 1, 2), law), 20);
    Packing compressed =
        Samples.assertResumesToTheSameBits(
            () -> Preparation.leaving(new JammingPoint(searched, law), 5e-2), 20);

    assertThat(compressed.phi()).isCloseTo(searched.phi() + 5e-2, within(1e-4));
  }
}
