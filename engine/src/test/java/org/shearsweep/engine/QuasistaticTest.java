package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shear at ω = 0, against what it is the limit of. */
class QuasistaticTest {
  @Test
  void framesShowNoDriftOfTheWholePacking() {
    List<Frame> frames =
        Samples.VECTOR
            .shear(Samples.SMALL, new Shear(Samples.LAW, Oscillation.of(0.03, 2), 0, 0.05, 4))
            .frames();
    double height = Arrays.stream(Samples.SMALL.y()).average().orElseThrow();
    assertThat(frames)
        .hasSize(4)
        .allSatisfy(
            frame ->
                assertThat(Arrays.stream(frame.packing().y()).average().orElseThrow())
                    .isCloseTo(height, within(1e-12)));
  }

  private static final double PROMISED = 2e-3;

  private static Shear slow(ContactLaw law, double gamma0, int cycles) {
    return Shear.of(law, Oscillation.of(gamma0, cycles), 0);
  }

  private static Moduli moduli(Packing packing, Shear shear) {
    return Samples.VECTOR.shear(packing, shear).response().moduli();
  }

  private static Packing compressed(int disks, double phi, long seed, ContactLaw law) {
    return Samples.VECTOR
        .prepare(
            Preparation.compressingQuasistatically(new Disordered(disks, 1.4, phi, seed), law),
            Monitor.NONE)
        .orThrow();
  }

  @Test
  void everyRowOfTheSecondImplementation() {
    List<String[]> rows = Samples.table("reference/quasistatic-n1000.csv");
    List<Shear> shears =
        rows.stream()
            .map(
                row ->
                    slow(
                        ContactLaw.of(Double.parseDouble(row[0]), 0.2)
                            .withRotation(Boolean.parseBoolean(row[2])),
                        Double.parseDouble(row[1]),
                        4))
            .toList();
    List<ShearResult> results = Samples.VECTOR.shear(Samples.reference(), shears);

    assertThat(rows).hasSize(14);
    for (int r = 0; r < rows.size(); r++) {
      double[] wanted = Arrays.stream(rows.get(r), 3, 6).mapToDouble(Double::parseDouble).toArray();
      Response response = results.get(r).response();
      assertThat(Samples.error(response.moduli(), wanted[0], wanted[1]))
          .as(String.join(",", rows.get(r)))
          .isLessThan(PROMISED);
      assertThat(response.lastCycle().pressure()).isCloseTo(wanted[2], withinPercentage(0.01));
      assertThat(response.unconverged()).isZero();
      assertThat(response.evaluations()).isBetween(4 * 100L, 4 * 15_000L);
    }
  }

  @Test
  void theLatticeFollowsItsClosedForm() {
    // So little compressed that the theory's O(ε) error is out of sight.
    Packing lattice = new Lattice(8, 4, 1e-5).packing();
    for (double kt : new double[] {0.2, 1, 5}) {
      Theory theory = new Theory(0.01, kt, 1e-5);
      for (double times : new double[] {0.5, 1.1, 1.5, 2, 3, 7, 20}) {
        double gamma0 = times * theory.criticalAmplitude();
        Moduli found = moduli(lattice, slow(ContactLaw.of(0.01, kt), gamma0, 2));
        assertThat(found.driftFrom(theory.moduli(gamma0)))
            .as(kt + " " + times)
            .isLessThan(PROMISED);
      }
    }
  }

  /** The error of time stepping is linear in ω, so two frequencies give its limit. */
  @ParameterizedTest
  @Tag("slow")
  @CsvSource({
    "0.87, 0.01, 0.2, false, 0.1",
    "0.87, 0.1, 1, true, 0.1",
    "0.87, 0.01, 3, false, 0.01",
    "0.87, 0.01, 0.02, true, 0.2",
    "0.848, 0.01, 0.2, true, 0.05",
    "0.848, 0, 0.2, false, 0.01"
  })
  void itIsTheLimitOfTimeStepping(
      double phi, double mu, double kt, boolean rotation, double overPressure) {
    Packing packing = compressed(64, phi, 2, ContactLaw.of(0, 0));
    ContactLaw law = ContactLaw.of(mu, kt).withRotation(rotation);
    Oscillation oscillation = Oscillation.of(overPressure * packing.stress().pressure(), 2);
    Moduli faster = moduli(packing, Shear.of(law, oscillation, 6e-4));
    Moduli slower = moduli(packing, Shear.of(law, oscillation, 3e-4));

    assertThat(packing.stress().pressure()).isGreaterThan(1e-5);
    assertThat(
            Samples.error(
                moduli(packing, Shear.of(law, oscillation, 0)),
                2 * slower.storage() - faster.storage(),
                2 * slower.loss() - faster.loss()))
        .isLessThan(PROMISED);
  }

  @Test
  void longStepsAddNoRatchet() {
    // Time stepping lets this run creep by 1e-7 a cycle. Steps of first order make that 3e-6.
    ContactLaw law = ContactLaw.of(0.1, 0.2);
    Packing packing = compressed(48, 0.88, 1, law);
    Response response = Samples.VECTOR.shear(packing, slow(law, 2e-3, 120)).response();

    assertThat(response.lastCycle().creep()).isCloseTo(0, within(2e-7));
  }

  @Test
  void aTinyAmplitudeGivesBothPlateaus() {
    Packing packing = compressed(200, 0.85, 1, ContactLaw.of(0, 0));

    assertThat(moduli(packing, slow(ContactLaw.of(1, 0.2), 1e-9, 1)).storage())
        .isCloseTo(LinearResponse.stuck(packing, 0.2, false).modulus(), withinPercentage(0.2));
    assertThat(moduli(packing, slow(ContactLaw.of(0, 0.2), 1e-9, 1)).storage())
        .isCloseTo(LinearResponse.free(packing).modulus(), withinPercentage(0.2));
  }

  @Test
  void aStressTooSmallForRoundingIsCounted() {
    Packing soft = compressed(64, 0.83, 4, ContactLaw.of(0, 0));
    Moduli linear = new Moduli(LinearResponse.free(soft).modulus(), 0);
    Response sound = Samples.VECTOR.shear(soft, slow(ContactLaw.of(0, 0.2), 1e-8, 3)).response();
    Response blurred = Samples.VECTOR.shear(soft, slow(ContactLaw.of(0, 0.2), 1e-9, 3)).response();

    assertThat(sound.moduli().driftFrom(linear)).isLessThan(PROMISED);
    assertThat(sound.unconverged()).isZero();
    assertThat(blurred.unconverged()).isPositive();
  }

  /** Kept on its affine path, the lattice would be 4% to 40% away. */
  @ParameterizedTest
  @Tag("slow")
  @CsvSource({"0.01, 0.01", "0.1, 0.022", "1, 0.1"})
  void theLatticeLeavesItsUnstablePath(double mu, double gamma0) {
    ContactLaw law = ContactLaw.of(mu, 1);
    Packing lattice = Lattice.PAPER.packing();
    Moduli stepped = moduli(lattice, Shear.of(law, Oscillation.of(gamma0, 2), 2e-4));
    Moduli affine = new ThreeBody(mu, 1, 1e-3).shear(Oscillation.of(gamma0, 2)).moduli();

    assertThat(moduli(lattice, slow(law, gamma0, 2)).driftFrom(stepped))
        .isLessThan(affine.driftFrom(stepped) / 10);
  }

  @Test
  void aLoosePackingGivesZeroSoonerThanAJammedOneGivesItsModuli() {
    Response jammed = Samples.VECTOR.shear(Samples.SMALL, slow(Samples.LAW, 0.01, 20)).response();
    Response response =
        Samples.VECTOR
            .shear(compressed(100, 0.8, 1, Samples.LAW), slow(Samples.LAW, 0.01, 20))
            .response();

    assertThat(response.moduli()).isEqualTo(new Moduli(0, 0));
    assertThat(response.jammed()).isFalse();
    assertThat(response.evaluations()).isLessThan(jammed.evaluations());
  }

  @Test
  void aStrainOfOneFlows() {
    Response response = Samples.VECTOR.shear(Samples.SMALL, slow(Samples.LAW, 1, 1)).response();

    // A plastic loop is a rectangle, whose height over the pressure is the friction of the flow.
    double yield = response.moduli().loss() * Math.PI / 4;
    double pressure =
        response.loop().stream().mapToDouble(p -> p.stress().pressure()).average().orElseThrow();
    assertThat(yield / pressure).isBetween(0.1, 0.4);
    assertThat(response.moduli().storage()).isLessThan(response.moduli().loss());
  }

  @Test
  void aBalanceThatCannotBeFoundFailsTheRun() {
    // In these units, rounding alone leaves larger forces than this amplitude allows.
    Packing small = compressed(16, 0.9, 1, ContactLaw.of(0, 0));
    UnaryOperator<double[]> large = all -> Arrays.stream(all).map(v -> 1e5 * v).toArray();
    Packing giant =
        Packing.of(
            new Box(1e5 * small.box().lx(), 1e5 * small.box().ly(), 0),
            large.apply(small.diameters()),
            large.apply(small.x()),
            large.apply(small.y()));
    Packing coincident =
        Packing.of(new Box(5, 5, 0), new double[] {1, 1}, new double[] {1, 1}, new double[] {1, 1});

    assertThatThrownBy(() -> moduli(giant, slow(Samples.LAW, 1e-12, 1)))
        .hasMessageContaining("found no force balance at strain step 4 of cycle 1");
    assertThatThrownBy(() -> moduli(coincident, slow(Samples.LAW, 1e-3, 1)))
        .hasMessageContaining("ceased to be finite");
  }

  @Test
  void framesAreBalancedAtEqualPhasesAndLieOnTheLoop() {
    double gamma0 = 3e-3;
    ShearResult result =
        Samples.VECTOR.shear(
            Samples.SMALL, new Shear(Samples.LAW, new Oscillation(gamma0, 2, 0, 7), 0, 0.05, 7));

    assertThat(result.frames()).hasSize(7);
    for (int k = 0; k < 7; k++) {
      Frame frame = result.frames().get(k);
      double stress = 0;
      double[] fx = new double[frame.packing().size()];
      for (Contact c : frame.contacts()) {
        stress -= (c.rx() * c.fy() + c.ry() * c.fx()) / (2 * frame.packing().box().area());
        fx[c.i()] += c.fx();
        fx[c.j()] -= c.fx();
      }
      assertThat(frame.gamma()).isCloseTo(gamma0 * Math.sin(2 * Math.PI * k / 7), within(1e-15));
      assertThat(Arrays.stream(fx).map(Math::abs).max().orElseThrow()).isLessThan(1e-6);
      assertThat(stress)
          .isCloseTo(result.response().loop().get(k).stress().shear(), within(1e-3 * gamma0));
    }
    assertThat(result.packing().unbalancedForce()).isLessThan(1e-6);
  }

  /** The bounds are those of {@link ReferenceValuesTest}, from another code. */
  @Test
  void compressionGivesThePressureAndContactsOfOtherCodes() {
    List<Packing> packings =
        IntStream.rangeClosed(1, 6)
            .mapToObj(seed -> compressed(1000, 0.87, seed, ContactLaw.of(0, 0)))
            .toList();

    assertThat(packings).allMatch(p -> p.isAtRest() && Math.abs(p.phi() - 0.87) < 1e-12);
    assertThat(packings.stream().mapToDouble(p -> p.stress().pressure()).average().orElseThrow())
        .isBetween(0.0126, 0.0146);
    assertThat(
            packings.stream().mapToDouble(p -> p.stress().coordination()).average().orElseThrow())
        .isBetween(4.56, 4.61);
  }

  @Test
  void aFrictionalCompressionEndsAtRestWithinCoulombsLimit() {
    Packing packing = compressed(200, 0.8555, 1, Samples.LAW.withRotation(true));

    assertThat(packing.phi()).isCloseTo(0.8555, within(1e-12));
    assertThat(LinearResponse.stuck(packing, 0.2, true).reason()).isEmpty();
    assertThat(packing.contacts())
        .anyMatch(c -> c.tangential() != 0)
        .allMatch(c -> Math.abs(c.tangential()) <= 0.1 * c.normal() + 1e-14);
  }
}
