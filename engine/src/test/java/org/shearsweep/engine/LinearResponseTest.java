package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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

  private static void assertUnknown(Plateau plateau, String reason) {
    assertThat(plateau.modulus()).isNaN();
    assertThat(plateau.reason()).contains(reason);
  }
}
