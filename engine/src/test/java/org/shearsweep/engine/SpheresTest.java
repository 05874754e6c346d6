package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Spheres and Hertzian contacts, against values from outside. */
class SpheresTest {
  private static final Packing REFERENCE = Samples.read("spheres-n300.data");
  private static final ContactLaw HERTZ = ContactLaw.hertz(0.3, 1, 0.25);

  private static Response shear(
      Packing packing, ContactLaw law, double gamma0, int cycles, double omega) {
    return Samples.VECTOR
        .shear(
            packing, new Shear(law, Oscillation.of(gamma0, cycles), omega, Shear.DT_OF_SPHERES, 0))
        .response();
  }

  @Test
  void everyReferenceRow() {
    List<String[]> rows = Samples.table("reference/spheres-n300.csv");
    Map<Shear, Response> done = new HashMap<>();
    for (String[] row : rows) {
      double mu = Double.parseDouble(row[1]);
      Shear shear =
          Shear.of(
              HERTZ.withFriction(mu).withRotation(Boolean.parseBoolean(row[3])),
              Oscillation.of(Double.parseDouble(row[2]), 3),
              0);
      Response response =
          done.computeIfAbsent(shear, s -> Samples.VECTOR.shear(REFERENCE, s).response());
      assertThat(
              Samples.error(
                  response.moduli(), Double.parseDouble(row[4]), Double.parseDouble(row[5])))
          .as(String.join(",", row))
          .isLessThan(row[7].equals("lammps") ? (mu == 0 ? 5e-3 : 3e-3) : 1e-3);
      assertThat(response.lastCycle().pressure())
          .isCloseTo(Double.parseDouble(row[6]), withinPercentage(0.02));
    }
    assertThat(rows).hasSize(11);
  }

  @Test
  void theCubicCrystalHasItsClosedForm() {
    Packing crystal = new CubicLattice(2, 2, 2, 1e-4).packing();
    assertThat(crystal.stress(HERTZ).pressure()).isCloseTo(1.0059e-6, withinPercentage(0.02));
    assertThat(crystal.stress(HERTZ).coordination()).isEqualTo(12);
    assertThat(LinearResponse.stuck(crystal, HERTZ).modulus())
        .isCloseTo(0.0070037, withinPercentage(0.02));
    assertThat(LinearResponse.free(crystal, HERTZ).modulus())
        .isCloseTo(0.0037712, withinPercentage(0.02));
    assertThat(shear(crystal, HERTZ, 1e-7, 2, 0).moduli().storage())
        .isCloseTo(0.0070037, withinPercentage(0.05));
    assertThat(shear(crystal, HERTZ.withFriction(0), 1e-7, 2, 0).moduli().storage())
        .isCloseTo(0.0037712, withinPercentage(0.05));
  }

  @ParameterizedTest
  @CsvSource({"0,false", "0,true", "5e-3,false", "5e-3,true"})
  void bothLawsInBothDimensionsOnTheirCrystals(double omega, boolean rotation) {
    Packing cubic = new CubicLattice(2, 1, 1, 1e-4).packing();
    Packing triangular = new Lattice(2, 1, 1e-4).packing();
    double kn = 2 / (2 * (1 - 0.25 * 0.25)) * Math.sqrt(1e-4 / 4);
    double kt = 8 / (4 * 1.25 * 1.75) * Math.sqrt(1e-4 / 4);
    ContactLaw hertz = HERTZ.withRotation(rotation);
    assertThat(
            shear(cubic, ContactLaw.of(1, 0.4).withRotation(rotation), 1e-7, 2, omega)
                .moduli()
                .storage())
        .isCloseTo(1.4 / Math.sqrt(2), withinPercentage(0.1));
    assertThat(shear(cubic, hertz, 1e-7, 2, omega).moduli().storage())
        .isCloseTo((kn + kt) / Math.sqrt(2), withinPercentage(0.1));
    assertThat(shear(triangular, hertz, 1e-7, 2, omega).moduli().storage())
        .isCloseTo(Math.sqrt(3) * (kn + kt) / 4, withinPercentage(0.1));
  }

  @Test
  void theCrystalStiffensAsTheCubeRootOfThePressure() {
    double[] moduli =
        DoubleStream.of(1e-7, 1e-4)
            .mapToObj(
                p ->
                    Samples.VECTOR
                        .prepare(
                            Preparation.relaxingTo(
                                p, new CubicLattice(2, 2, 2, 1e-3).packing(), HERTZ),
                            Monitor.NONE)
                        .orThrow())
            .mapToDouble(crystal -> shear(crystal, HERTZ, 1e-8, 2, 0).moduli().storage())
            .toArray();
    assertThat(Math.log(moduli[1] / moduli[0]) / Math.log(1000)).isCloseTo(1.0 / 3, within(1e-3));
  }

  @Test
  void stressesAreInTheUnitOfYoungsModulus() {
    Shear inPascals =
        new Shear(ContactLaw.hertz(0.3, 70e9, 0.25), Oscillation.of(1e-3, 1), 0, 1, 1);
    ShearResult result = Samples.VECTOR.shear(REFERENCE, inPascals);
    Response plain = shear(REFERENCE, HERTZ, 1e-3, 1, 0);

    assertThat(
            Samples.error(
                result.response().moduli(),
                70e9 * plain.moduli().storage(),
                70e9 * plain.moduli().loss()))
        .isLessThan(1e-4);
    assertThat(result.response().laos().largeStrain())
        .isCloseTo(70e9 * plain.laos().largeStrain(), withinPercentage(0.01));
    assertThat(result.response().loop().get(0).stress().pressure())
        .isCloseTo(70e9 * 1.160744e-4, withinPercentage(0.01));
    assertThat(result.frames().get(0).contacts().get(0).normal())
        .isCloseTo(70e9 * REFERENCE.contacts(HERTZ).get(0).normal(), withinPercentage(0.01));
    Stress left = result.packing().stress(inPascals.law());
    assertThat(left.shear() - 70e9 * REFERENCE.stress(HERTZ).shear())
        .isCloseTo(1e-3 * result.response().lastCycle().creep(), withinPercentage(0.1));
  }

  @Test
  void timeSteppingTendsToTheSlowLimit() {
    Packing small =
        Samples.VECTOR
            .prepare(
                Preparation.compressingTo(
                    1e-4, Disordered.loose(40, new Sizes.Two(1.4), 1, 3), HERTZ.frictionless()),
                Monitor.NONE)
            .orThrow();
    Moduli fast = shear(small, HERTZ, 1e-3, 2, 4e-3).moduli();
    Moduli slow = shear(small, HERTZ, 1e-3, 2, 2e-3).moduli();
    Moduli limit = shear(small, HERTZ, 1e-3, 2, 0).moduli();
    assertThat(limit.loss()).isGreaterThan(0.02 * limit.storage());
    assertThat(
            Samples.error(
                limit, 2 * slow.storage() - fast.storage(), 2 * slow.loss() - fast.loss()))
        .isLessThan(2e-3);
  }

  @Test
  void linearResponseGivesTheReferencePlateaus() {
    assertThat(LinearResponse.stuck(REFERENCE, HERTZ).modulus())
        .isCloseTo(0.0156602, withinPercentage(0.05));
    assertThat(LinearResponse.free(REFERENCE, HERTZ).modulus())
        .isCloseTo(0.000872531, withinPercentage(0.1));
    assertThat(LinearResponse.stuck(REFERENCE, 0.2, true).reason()).contains("not at rest");
  }

  /**
   * With linear springs, where a small strain is truly elastic, and at a pressure where pre-stress
   * counts.
   */
  @Test
  void linearResponseAllowsForLoadedSprings() {
    ContactLaw law = ContactLaw.of(0.5, 0.5).withRotation(true);
    Packing packing =
        Samples.VECTOR
            .prepare(
                Preparation.compressingTo(
                    0.05, Disordered.loose(60, new Sizes.Uniform(1.5), 2, 3), law),
                Monitor.NONE)
            .orThrow();
    assertThat(packing.springs()).isNotEmpty();
    assertThat(LinearResponse.stuck(packing, law).modulus())
        .isCloseTo(
            shear(packing, law.withFriction(10), 1e-7, 2, 0).moduli().storage(),
            withinPercentage(0.05));
  }
}
