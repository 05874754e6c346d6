package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Shear with free sides, rough grains and rolling friction. */
class HeldStressTest {
  static Stream<String> fastRows() {
    return rows().filter(HeldStressTest::isFast);
  }

  static Stream<String> slowRows() {
    return rows().filter(row -> !isFast(row));
  }

  /** Each contact law and box needs seconds to compile, so these share one: rolling, sides free. */
  private static boolean isFast(String row) {
    return row.matches("linear-n300.*,0.05,(pressure|normal_stress),.*");
  }

  private static Stream<String> rows() {
    return Samples.table("reference/held.csv").stream().map(row -> String.join(",", row));
  }

  @ParameterizedTest
  @MethodSource("fastRows")
  void linearSpheresMatchTheSecondImplementation(String row) {
    matchesTheSecondImplementation(row);
  }

  @ParameterizedTest
  @Tag("slow")
  @MethodSource("slowRows")
  void matchesTheSecondImplementation(String line) {
    String[] row = line.split(",", -1);
    double[] value =
        Stream.of(row)
            .mapToDouble(cell -> cell.matches("[-\\d].*") ? Double.parseDouble(cell) : 0)
            .toArray();
    ContactLaw law =
        (row[1].equals("hertz")
                ? ContactLaw.hertz(value[4], 1, 0.25).withRoughness(value[3])
                : ContactLaw.of(value[4], value[2]).withRotation(true))
            .withRolling(value[5]);
    Packing packing = Samples.read(row[0]);
    Response response =
        Samples.VECTOR
            .shear(
                packing,
                Shear.of(law, Oscillation.of(value[7], 3), 0)
                    .holding(Hold.valueOf(row[6].toUpperCase(Locale.ROOT))))
            .response();

    assertThat(Samples.error(response.moduli(), value[8], value[9])).isLessThan(2e-3);
    assertThat(response.lastCycle().pressure() / packing.stress(law).pressure())
        .isCloseTo(value[10], within(1e-3));
    assertThat(response.lastCycle().compaction()).isCloseTo(value[11], within(2e-3 * value[7]));
  }

  @ParameterizedTest
  @EnumSource(names = {"PRESSURE", "NORMAL_STRESS"})
  void theFreeSidesKeepTheirStressesAllRoundTheLoop(Hold hold) {
    Stress atRest = Samples.SMALL.stress();
    ShearResult result =
        Samples.VECTOR.shear(
            Samples.SMALL, Shear.of(Samples.LAW, Oscillation.of(0.05, 2), 0).holding(hold));

    assertThat(result.response().loop())
        .allSatisfy(
            point -> {
              assertThat(point.stress().yy() / atRest.yy()).isCloseTo(1, within(3e-3));
              if (hold == Hold.PRESSURE) {
                assertThat(point.stress().xx() / atRest.xx()).isCloseTo(1, within(3e-3));
              }
            });
    Box box = result.packing().box();
    assertThat(box.lx() == Samples.SMALL.box().lx()).isEqualTo(hold == Hold.NORMAL_STRESS);
    assertThat(result.response().lastCycle().compaction())
        .isNotZero()
        .isCloseTo(-Math.log(box.volume() / Samples.SMALL.box().volume()), within(1e-4));
    assertThat(result.packing().stress().yy() / atRest.yy()).isCloseTo(1, within(1e-3));
    assertThat(result.packing().unbalancedForce()).isLessThan(1e-3 * atRest.pressure());
  }

  @Test
  @Tag("slow")
  void heldAndStressDrivenRunsHaveTheSameBitsInAnyBatchAndResumed() {
    ContactLaw law = Samples.LAW.withRotation(true).withRolling(0.02);
    List<Shear> shears = new ArrayList<>();
    for (Hold hold : Hold.values()) {
      for (double gamma0 : new double[] {1e-4, 1e-2, 0.05}) {
        shears.add(new Shear(law, Oscillation.of(gamma0, 16), 0, 0.05, 3).holding(hold));
        shears.add(
            Shear.of(law, Oscillation.of(0.3, 16), 0)
                .holding(hold)
                .atStressRatio(0.02 + 4 * gamma0));
      }
    }
    List<String> alone =
        shears.stream()
            .map(shear -> Samples.allBits(Samples.SCALAR.shear(Samples.SMALL, shear)))
            .toList();

    List<ShearRun> runs = shears.stream().map(ShearRun::start).toList();
    Map<Shear, String> resumed = new HashMap<>();
    int interruptions = 0;
    for (; !runs.isEmpty(); interruptions++) {
      List<ShearRun> left = new ArrayList<>();
      Samples.VECTOR.shear(
          Samples.SMALL,
          runs,
          () -> false,
          (run, outcome) -> {
            if (outcome instanceof Outcome.Cancelled) {
              left.add(ShearRun.resume(run.shear(), run.save()));
            } else {
              resumed.put(run.shear(), Samples.allBits(outcome.orThrow()));
            }
          });
      runs = left;
    }

    assertThat(interruptions).isGreaterThan(1);
    assertThat(shears.stream().map(resumed::get).toList()).isEqualTo(alone);
  }

  @Test
  void aPackingWithoutLoadHasNothingToHold() {
    assertThatThrownBy(
            () ->
                Samples.VECTOR.shear(
                    Samples.SMALL.scaledTo(0.5).withoutSprings(),
                    Shear.of(Samples.LAW, Oscillation.of(1e-3, 1), 0).holding(Hold.PRESSURE)))
        .isInstanceOf(BlowUpException.class)
        .hasMessageContaining("bears no load");
  }
}
