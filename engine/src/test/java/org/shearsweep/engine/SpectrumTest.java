package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** G*(ω) in the limit of small amplitude, against time stepping and closed forms. */
class SpectrumTest {
  private static final ContactLaw HERTZ = ContactLaw.hertz(0.3, 1, 0.25);
  private static final Packing DISKS =
      Samples.VECTOR.prepare(new Disordered(100, 1.4, 0.88, 1), ContactLaw.of(0, 0.2), 0.05);
  private static final Packing SPHERES = spheres(HERTZ.frictionless(), 40, 1e-3);

  private static Packing spheres(ContactLaw law, int count, double pressure) {
    return Samples.VECTOR
        .prepare(
            Preparation.compressingTo(
                pressure, Disordered.loose(count, new Sizes.Two(1.4), 1, 3), law),
            Monitor.NONE)
        .orThrow();
  }

  private static Moduli solved(Packing packing, ContactLaw law, boolean inertia, double omega) {
    ComplexModulus result = LinearResponse.spectrum(packing, law, inertia, omega).get(0);
    assertThat(result.reason()).isEmpty();
    return result.moduli();
  }

  /** The dashpots of the leapfrog scheme lag by half a step, so the step must be short. */
  private static Moduli stepped(Packing packing, ContactLaw law, double omega, double duration) {
    int cycles = (int) Math.ceil(duration * omega / (2 * Math.PI));
    return Samples.VECTOR
        .shear(
            packing,
            new Shear(law, Oscillation.of(1e-7, cycles), omega, Math.min(0.02, 5e-4 / omega), 0))
        .response()
        .moduli();
  }

  private static void assertAgree(Moduli actual, Moduli expected, double share) {
    assertThat(Samples.error(actual, expected.storage(), expected.loss()))
        .as("%s against %s", actual, expected)
        .isLessThan(share);
  }

  @ParameterizedTest
  @CsvSource({"2,0,false", "2,10,false", "3,0,true", "3,10,true"})
  void timeSteppingAgreesAtATinyStrain(int dimension, double mu, boolean rotation) {
    compareWithTimeStepping(dimension, mu, rotation, 0);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"2,true,0", "2,true,1", "3,false,0", "3,true,1"})
  void withAnyRotation(int dimension, boolean rotation, double rolling) {
    compareWithTimeStepping(dimension, 10, rotation, rolling);
  }

  private static void compareWithTimeStepping(
      int dimension, double mu, boolean rotation, double rolling) {
    Packing packing = dimension == 2 ? DISKS : SPHERES;
    ContactLaw law =
        (dimension == 2 ? ContactLaw.of(0, 0.2) : HERTZ)
            .withFriction(mu)
            .withRotation(rotation)
            .withRolling(rolling)
            .withViscosities(1, 0.6);
    assertAgree(solved(packing, law, true, 0.05), stepped(packing, law, 0.05, 800), 1e-3);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"2,0,0.5", "2,10,0.5", "3,0,0.5", "3,10,0.5"})
  void andWhereInertiaMatters(int dimension, double mu, double omega) {
    Packing packing = dimension == 2 ? DISKS : SPHERES;
    ContactLaw law =
        (dimension == 2 ? ContactLaw.of(0, 0.2) : HERTZ).withFriction(mu).withRotation(true);
    Moduli stepped = stepped(packing, law, omega, 400);
    assertAgree(solved(packing, law, true, omega), stepped, 1e-3);
    assertThat(solved(packing, law, false, omega).driftFrom(stepped)).isGreaterThan(0.01);
  }

  /** Viscosities s times as large, at a frequency s times as low, make inertia s² times as weak. */
  @ParameterizedTest
  @CsvSource({"2,0", "2,10", "3,0", "3,10"})
  void withoutInertiaItIsTheOverdampedLimit(int dimension, double mu) {
    Packing packing = dimension == 2 ? DISKS : SPHERES;
    ContactLaw law = (dimension == 2 ? ContactLaw.of(0, 0.2) : HERTZ).withFriction(mu);
    assertAgree(
        solved(packing, law, false, 0.3),
        solved(packing, law.withViscosities(1e3, 1e3), true, 3e-4),
        1e-4);
  }

  /** A crystal shears affinely, so each spring k simply becomes k + iωη. */
  @Test
  void theTriangularCrystalHasItsClosedForm() {
    Packing crystal = new Lattice(4, 2, 1e-6).packing();
    ContactLaw law = ContactLaw.of(1, 0.7).withViscosities(0.5, 0.2);
    double factor = Math.sqrt(3) / 4;
    assertAgree(solved(crystal, law, true, 2), new Moduli(1.7, 2 * 0.7).times(factor), 1e-5);
    assertAgree(
        solved(crystal, law.withFriction(0), false, 2), new Moduli(1, 2 * 0.5).times(factor), 1e-5);
  }

  @Test
  void aFrequencyHasTheSameBitsInAnyCompany() {
    assertThat(LinearResponse.spectrum(DISKS, Samples.LAW, true, 0, 0.01, 0.3).get(2))
        .isEqualTo(LinearResponse.spectrum(DISKS, Samples.LAW, true, 0.3).get(0));
  }

  /** Without dashpots nothing is lost, and the many sharp resonances need the exact solver. */
  @Tag("slow")
  @Test
  void undampedDisksLoseNothing() {
    ContactLaw undamped = ContactLaw.of(1, 0.2).withViscosities(0, 0);
    Moduli moduli = solved(Samples.reference(), undamped, true, 1);
    assertThat(moduli.loss()).isCloseTo(0, within(1e-9));
    assertAgree(
        moduli, solved(Samples.reference(), undamped.withViscosities(1e-9, 1e-9), true, 1), 1e-3);
  }

  @Tag("slow")
  @Test
  void aSolveThatDoesNotConvergeIsNotCalledUnstable() {
    Packing tooLargeForTheExactSolver = doubled(doubled(Samples.read("spheres-n300.data"), 0), 1);
    List<ComplexModulus> results =
        LinearResponse.spectrum(tooLargeForTheExactSolver, HERTZ.withViscosities(0, 0), true, 0, 2);
    assertThat(results.get(0).moduli().storage()).isCloseTo(0.0156602, withinPercentage(0.05));
    assertThat(results.get(1).moduli().storage()).isNaN();
    assertThat(results.get(1).reason()).contains("did not converge").doesNotContain("unstable");
  }

  private static Packing doubled(Packing packing, int along) {
    int n = packing.size();
    double[][] centres = new double[3][2 * n];
    for (int axis = 0; axis < 3; axis++) {
      double[] given = packing.centres()[axis];
      double shift = packing.box().edge(along, axis);
      Arrays.setAll(centres[axis], i -> given[i % n] + (i < n ? 0 : shift));
    }
    return Packing.of(
        packing.box().stretched(along == 0 ? 2 : 1, along == 1 ? 2 : 1, 1),
        IntStream.range(0, 2 * n).mapToDouble(i -> packing.diameters()[i % n]).toArray(),
        centres);
  }

  @Test
  void aPackingThatIsNotAtRestHasAReasonAtEveryFrequency() {
    assertThat(LinearResponse.spectrum(Samples.SMALL, ContactLaw.of(0, 0.2), true, 0, 1))
        .hasSize(2)
        .allSatisfy(each -> assertThat(each.reason()).contains("not at rest"));
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"2,PRESSURE", "2,NORMAL_STRESS", "3,PRESSURE", "3,NORMAL_STRESS"})
  void heldStressesAgreeWithATinyQuasistaticStrain(int dimension, Hold hold) {
    Packing packing = dimension == 2 ? DISKS : SPHERES;
    ContactLaw law = (dimension == 2 ? ContactLaw.of(0, 0.2) : HERTZ).withFriction(10);
    Shear shear = Shear.of(law, Oscillation.of(1e-7, 2), 0);
    List<ShearResult> sheared = Samples.VECTOR.shear(packing, List.of(shear, shear.holding(hold)));
    double shearedFixed = sheared.get(0).response().moduli().storage();
    double shearedHeld = sheared.get(1).response().moduli().storage();
    double held = LinearResponse.holding(hold, packing, law).moduli().storage();
    double fixed = LinearResponse.stuck(packing, law).modulus();

    assertThat(held).isCloseTo(shearedHeld, withinPercentage(0.1));
    // The box's freedom changes G by less than that, so the change itself must agree too, as far as
    // the relaxation resolves it.
    assertThat(fixed - held).isCloseTo(shearedFixed - shearedHeld, within(1e-5 * fixed));
  }
}
