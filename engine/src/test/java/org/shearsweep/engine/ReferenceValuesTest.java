package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Against LAMMPS and a separate plain implementation of the model. */
class ReferenceValuesTest {
  @Test
  @Tag("slow")
  void everyLatticeRow() {
    List<String[]> rows = Samples.table("reference/lattice.csv");
    List<ShearResult> results =
        Samples.VECTOR.shear(
            Lattice.PAPER.packing(),
            rows.stream()
                .map(
                    row ->
                        Shear.of(
                            ContactLaw.of(number(row[0]), 1),
                            Oscillation.of(number(row[1]), 3),
                            1e-4))
                .toList());

    assertThat(rows).hasSize(8);
    for (int r = 0; r < rows.size(); r++) {
      String[] row = rows.get(r);
      assertThat(Samples.error(results.get(r).response().moduli(), number(row[2]), number(row[3])))
          .as(String.join(",", row))
          .isLessThan(1e-3);
    }
  }

  @Test
  @Tag("slow")
  void theRowsOfTheReferencePackingThatTurn() {
    checkPackingRows("true", 14);
  }

  @Test
  @Tag("slow")
  void theRowsOfTheReferencePackingThatDoNot() {
    checkPackingRows("false", 7);
  }

  private static void checkPackingRows(String rotation, int expectedRows) {
    List<String[]> rows =
        Samples.table("reference/packing-n1000.csv").stream()
            .filter(row -> row[2].equals(rotation))
            .toList();
    List<Shear> shears = rows.stream().map(ReferenceValuesTest::shear).distinct().toList();
    List<ShearResult> results = Samples.VECTOR.shear(Samples.reference(), shears);

    assertThat(rows).hasSize(expectedRows);
    for (String[] row : rows) {
      Response response = results.get(shears.indexOf(shear(row))).response();
      // The table's own two sources differ by up to 0.1503%.
      double tolerance = row[6].equals("lammps") ? 1.6e-3 : 1e-3;
      assertThat(Samples.error(response.moduli(), number(row[3]), number(row[4])))
          .as(String.join(",", row))
          .isLessThan(tolerance);
      assertThat(response.lastCycle().pressure())
          .isCloseTo(number(row[5]), withinPercentage(100 * tolerance));
    }
  }

  private static Shear shear(String[] row) {
    return Shear.of(
        ContactLaw.of(number(row[0]), 0.2).withRotation(Boolean.parseBoolean(row[2])),
        Oscillation.of(number(row[1]), 4),
        1e-3);
  }

  @Test
  void theReferencePackingIsAtRestAtItsPressure() {
    Packing packing = Samples.reference();

    assertThat(packing.isAtRest()).isTrue();
    assertThat(packing.phi()).isCloseTo(0.87, within(1e-12));
    assertThat(packing.stress().pressure()).isCloseTo(0.0145672, within(1e-7));
    assertThat(packing.stress().coordination()).isEqualTo(4.614);
  }

  /**
   * The bounds are the extremes of seven seeds of another code, so they bound a mean, not each
   * seed.
   */
  @Test
  @Tag("slow")
  void compressionGivesThePressureAndContactsOfOtherCodes() {
    List<Packing> packings =
        IntStream.rangeClosed(1, 4)
            .parallel()
            .mapToObj(
                seed ->
                    Samples.VECTOR.prepare(Disordered.of(0.87, seed), ContactLaw.of(0, 0.2), 0.05))
            .toList();

    assertThat(packings)
        .allMatch(Packing::isAtRest)
        .allMatch(p -> Math.abs(p.phi() - 0.87) < 1e-12);
    assertThat(packings.stream().mapToDouble(p -> p.stress().pressure()).average().orElseThrow())
        .isBetween(0.0126, 0.0146);
    assertThat(
            packings.stream().mapToDouble(p -> p.stress().coordination()).average().orElseThrow())
        .isBetween(4.56, 4.61);
  }

  @Test
  void aTinyAmplitudeIsNotLostToRounding() {
    Response response =
        Samples.VECTOR
            .shear(
                Lattice.PAPER.packing(),
                Shear.of(ContactLaw.of(0.01, 1), Oscillation.of(1e-10, 2), 1e-3))
            .response();

    assertThat(response.moduli().storage()).isCloseTo(0.8647, within(1e-4));
  }

  private static double number(String text) {
    return Double.parseDouble(text);
  }
}
