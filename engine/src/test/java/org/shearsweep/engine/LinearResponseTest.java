package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinearResponseTest {
  @Test
  void theReferencePackingHasTheReferencePlateaus() {
    Packing packing = Samples.reference();

    assertThat(LinearResponse.stuck(packing, 0.2, false).modulus())
        .isCloseTo(0.29404, withinPercentage(0.1));
    assertThat(LinearResponse.free(packing).modulus()).isCloseTo(0.05933, withinPercentage(0.1));
  }

  @Test
  void theLatticeHasThoseOfTheTheory() {
    Packing lattice = new Lattice(8, 4, 1e-6).packing();

    assertThat(LinearResponse.stuck(lattice, 0.7, true).modulus())
        .isCloseTo(Math.sqrt(3) * 1.7 / 4, within(1e-5));
    assertThat(LinearResponse.free(lattice).modulus()).isCloseTo(Math.sqrt(3) / 4, within(1e-5));
  }

  @ParameterizedTest
  @Tag("slow")
  @CsvSource({"0,false", "0,true", "0.5,false", "0.5,true"})
  void timeSteppingGivesTheSamePlateaus(double prepareMu, boolean rotation) {
    Packing packing =
        Samples.VECTOR.prepare(
            new Disordered(100, 1.4, 0.88, 1),
            ContactLaw.of(prepareMu, 0.2).withRotation(rotation),
            0.05);
    Packing freed = Samples.VECTOR.relax(packing.withoutSprings(), ContactLaw.of(0, 0.2), 0.05);

    assertThat(packing.springs().isEmpty()).isEqualTo(prepareMu == 0);
    assertThat(LinearResponse.stuck(packing, 0.2, rotation).modulus())
        .isCloseTo(stepped(packing, 100, rotation), withinPercentage(0.05));
    assertThat(LinearResponse.free(freed).modulus())
        .isCloseTo(stepped(freed, 0, rotation), withinPercentage(0.5));
  }

  @Test
  void aNegativeModulusIsNotReported() {
    Packing packing =
        Samples.VECTOR.prepare(new Disordered(100, 1.4, 0.88, 2), ContactLaw.of(0, 0.2), 0.05);

    assertThat(stepped(packing, 0, false)).isNegative();
    assertUnknown(LinearResponse.free(packing), "unstable to shear");
  }

  private static double stepped(Packing packing, double mu, boolean rotation) {
    return Samples.VECTOR
        .shear(
            packing,
            Shear.of(ContactLaw.of(mu, 0.2).withRotation(rotation), Oscillation.of(1e-7, 2), 5e-4))
        .response()
        .moduli()
        .storage();
  }

  @Test
  void whereThereIsNoSoundAnswerThereIsAReason() {
    Packing square =
        Packing.of(
            new Box(3.96, 3.96, 0),
            DoubleStream.generate(() -> 1).limit(16).toArray(),
            IntStream.range(0, 16).mapToDouble(i -> i % 4 * 0.99).toArray(),
            IntStream.range(0, 16).mapToDouble(i -> i / 4 * 0.99).toArray());

    // A compressed square lattice is at rest, but buckles unless friction holds it.
    assertUnknown(LinearResponse.free(square), "unstable");
    assertThat(LinearResponse.stuck(square, 1, false).modulus()).isCloseTo(0.5, within(0.02));
    assertUnknown(LinearResponse.free(Samples.SMALL), "not at rest");
    assertUnknown(LinearResponse.stuck(Samples.SMALL, 0.2, true), "not at rest");
    assertUnknown(LinearResponse.free(new Lattice(4, 2, -0.01).packing()), "not jammed");
  }

  @Test
  void aModulusThatIsOnlyRoundingIsNotCalledUnstable() {
    // One chain of disks, with the box's shear along it, is not strained at all.
    Packing chain =
        Packing.of(
            new Box(3.96, 3.96, 0),
            new double[] {1, 1, 1, 1},
            new double[] {0, 0.99, 1.98, 2.97},
            new double[4]);

    assertUnknown(LinearResponse.stuck(chain, 1, false), "too few contacts");
  }

  private static void assertUnknown(Plateau plateau, String reason) {
    assertThat(plateau.modulus()).isNaN();
    assertThat(plateau.reason()).contains(reason);
  }

  /**
   * From Sneddon's radius of contact. The crystal's spheres do not turn, so rolling adds nothing.
   */
  @ParameterizedTest
  @CsvSource({"0.05,0", "0.05,0.1", "0.2,0.1", "0,0.1"})
  void theRoughCubicCrystalHasItsClosedForm(double roughness, double rolling) {
    double overlap = 1e-5;
    double s = Math.PI / 2 * roughness;
    double a = 2 * overlap / (s + Math.sqrt(s * s + 4 * overlap / 0.25));
    double kn = 2 * a / (2 * (1 - 0.25 * 0.25));
    double kt = 8 * a / (4 * 1.25 * 1.75);
    Packing crystal = new CubicLattice(2, 2, 2, overlap).packing();
    ContactLaw law = ContactLaw.hertz(0.3, 1, 0.25).withRoughness(roughness).withRolling(rolling);
    assertThat(LinearResponse.stuck(crystal, law).modulus())
        .isCloseTo((kn + kt) / Math.sqrt(2), withinPercentage(0.01));
    assertThat(LinearResponse.free(crystal, law).modulus())
        .isCloseTo(kn / Math.sqrt(2), withinPercentage(0.01));
  }

  @Test
  void roughGrainsThatResistRollingAgreeWithATinyQuasistaticStrain() {
    ContactLaw rough = ContactLaw.hertz(0.5, 1, 0.25).withRoughness(0.1);
    Packing packing =
        Samples.VECTOR
            .prepare(
                Preparation.compressingTo(
                    1e-4, Disordered.loose(60, new Sizes.Two(1.4), 1, 3), rough.frictionless()),
                Monitor.NONE)
            .orThrow();
    for (ContactLaw law :
        List.of(rough, rough.withRolling(0.5), rough.withInterlocking(0.5, 0.1))) {
      assertThat(LinearResponse.stuck(packing, law).modulus())
          .isCloseTo(quasistatic(packing, law), withinPercentage(0.05));
    }
  }

  /** With linear springs, where a small strain is truly elastic, and a pre-stress that counts. */
  @ParameterizedTest
  @CsvSource({"2, 0", "3, 0", "2, 0.7", "3, 0.7"})
  void soDoLoadedRollingAndTwistingSprings(int dimension, double interlocking) {
    ContactLaw law =
        ContactLaw.of(0.5, 0.5)
            .withRotation(true)
            .withRolling(0.4)
            .withInterlocking(interlocking, 1);
    Packing packing =
        Samples.VECTOR
            .prepare(
                Preparation.compressingTo(
                    0.05, Disordered.loose(60, new Sizes.Uniform(1.5), 2, dimension), law),
                Monitor.NONE)
            .orThrow();
    assertThat(LinearResponse.stuck(packing, law).modulus())
        .isCloseTo(
            quasistatic(
                packing,
                law.withFriction(10).withRolling(10).withInterlocking(20 * interlocking, 1)),
            withinPercentage(0.01));
    assertUnknown(
        LinearResponse.stuck(packing, law.withRolling(0).withInterlocking(0, 1)), "not at rest");
  }

  /** Spheres with two contacts spin almost freely here, which makes the solver slow. */
  @Tag("slow")
  @Test
  void aLoosePackingWithLoadedSpringsHasAPlateau() {
    ContactLaw law = ContactLaw.hertz(10, 1, 0.25);
    Packing packing =
        Samples.VECTOR
            .prepare(
                Preparation.compressingTo(
                    1e-5, Disordered.loose(300, new Sizes.Two(1.4), 1, 3), law),
                Monitor.NONE)
            .orThrow();
    assertThat(LinearResponse.stuck(packing, law).modulus())
        .isCloseTo(quasistatic(packing, law), withinPercentage(1));
  }

  private static double quasistatic(Packing packing, ContactLaw law) {
    return Samples.VECTOR
        .shear(packing, Shear.of(law, Oscillation.of(1e-7, 2), 0))
        .response()
        .moduli()
        .storage();
  }
}
