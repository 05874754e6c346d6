package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shearsweep.engine.internal.run.Snapshots;
import org.shearsweep.engine.internal.shear.Interruptions;

/** Tests to one strain, in the slow limit and at a rate. */
class MonotonicTest {
  private static final int ALL = Integer.MAX_VALUE;
  private static final Stress AT_REST = Samples.SMALL.stress();

  private static Monotonic shear(Hold hold, double strain) {
    return Monotonic.of(Samples.LAW, Deformation.SHEAR, hold, strain);
  }

  private static ShearResult run(Loading loading) {
    return Samples.VECTOR.shear(Samples.SMALL, loading);
  }

  /** The mean over the last quarter of γ, by the trapezoid rule. */
  private static double finalMean(List<PathPoint> path, ToDoubleFunction<Stress> of) {
    double end = path.get(path.size() - 1).gamma();
    double sum = 0;
    double length = 0;
    for (int k = 1; k < path.size(); k++) {
      double step =
          path.get(k - 1).gamma() / end < 0.75 ? 0 : path.get(k).gamma() - path.get(k - 1).gamma();
      sum +=
          step
              * (of.applyAsDouble(path.get(k).stress())
                  + of.applyAsDouble(path.get(k - 1).stress()))
              / 2;
      length += step;
    }
    return sum / length;
  }

  static Stream<String> referenceRows() {
    return Samples.table("reference/paths.csv").stream().map(row -> String.join(",", row));
  }

  @ParameterizedTest
  @MethodSource("referenceRows")
  void matchesTheSecondImplementation(String line) {
    String[] row = line.split(",", -1);
    double[] expected = Stream.of(row).skip(11).mapToDouble(Double::parseDouble).toArray();
    double[] given =
        Stream.of(row)
            .skip(2)
            .limit(7)
            .mapToDouble(v -> v.isEmpty() ? 0 : Double.parseDouble(v))
            .toArray();
    ContactLaw law =
        (row[1].equals("hertz")
                ? ContactLaw.hertz(given[3], 1, given[2]).withRoughness(given[1])
                : ContactLaw.of(given[3], given[0]).withRotation(true))
            .withRolling(given[4])
            .withInterlocking(given[5], given[6]);
    Packing start = Samples.read(row[0]);
    Loading loading =
        row[9].equals("oedometer")
            ? Consolidation.toVerticalStress(law, expected[2])
            : Monotonic.of(
                law,
                Deformation.valueOf(row[9].toUpperCase(Locale.ROOT)),
                Hold.valueOf(row[10].toUpperCase(Locale.ROOT)),
                expected[0]);
    Packing end = Samples.VECTOR.shear(start, loading).packing();
    Stress stress = end.stress(law);

    assertThat(new double[] {stress.xx(), stress.yy(), stress.zz(), stress.shear()})
        .containsExactly(
            new double[] {expected[1], expected[2], expected[3], expected[4]},
            within(3e-3 * stress.pressure()));
    assertThat(Math.log(start.box().volume() / end.box().volume()))
        .isCloseTo(expected[5], within(3e-3 * Math.abs(expected[0])));
  }

  /** Thornton (1979) gives σ_yy/σ_xx = 2(1 + μ)/(1 − μ) for rigid spheres. */
  @ParameterizedTest
  @Tag("slow")
  @ValueSource(doubles = {0.1, 0.2, 0.4})
  void aDrainedCrystalHasThorntonsStrength(double mu) {
    ContactLaw law = ContactLaw.of(mu, 1);
    Strength found =
        Samples.VECTOR
            .shear(
                new CubicLattice(2, 2, 2, 1e-5).packing(),
                Monotonic.of(law, Deformation.TRIAXIAL, Hold.PRESSURE, 2e-4))
            .strength()
            .orElseThrow();
    double ratio = 2 * (1 + mu) / (1 - mu);

    assertThat(found.peakRatio()).isCloseTo(3 * (ratio - 1) / (ratio + 2), withinPercentage(0.3));
    assertThat(Math.sin(Math.toRadians(found.peakAngle())))
        .isCloseTo((ratio - 1) / (ratio + 1), withinPercentage(0.3));
    // Each side grows as fast as the height shrinks.
    assertThat(found.largestDilatancy()).isCloseTo(1, withinPercentage(2));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-2})
  void theStrengthIsOfEveryStepWhateverThePathKeeps(double inertialNumber) {
    Monotonic test = shear(Hold.NORMAL_STRESS, -0.4).atInertialNumber(inertialNumber, 0.05);
    ShearResult whole = run(test.withPathSamples(ALL));
    Strength strength = whole.strength().orElseThrow();
    double ratio = -finalMean(whole.path(), Stress::shear) / finalMean(whole.path(), Stress::yy);

    assertThat(run(test).strength()).contains(strength);
    assertThat(run(test).ending()).isEqualTo(whole.ending());
    assertThat(strength.finalRatio()).isPositive().isCloseTo(ratio, withinPercentage(1.5));
    assertThat(strength.finalAngle())
        .isCloseTo(Math.toDegrees(Math.atan(ratio)), withinPercentage(1.5));
    assertThat(strength.finalPhi())
        .isCloseTo(
            Samples.SMALL.phi() * finalMean(whole.path(), s -> Math.exp(s.compaction())),
            within(1e-4));
    assertThat(finalMean(whole.path(), Stress::yy)).isCloseTo(AT_REST.yy(), withinPercentage(0.5));
    assertThat(strength.strainAtPeak()).isNegative();
    assertThat(strength.window()).isCloseTo(0.01, within(1e-12));
    assertThat(strength.e50()).isNaN();
  }

  @Test
  void theInertialNumberSetsTheRate() {
    ShearResult result =
        run(shear(Hold.VOLUME, 0.1).atInertialNumber(1e-2, 0.05).withPathSamples(10));
    // Half the disks have a diameter of 1, and a disk of mass d² has a density of 4/π.
    double rate = 1e-2 / ((1 + 1 / 1.4) / 2 * Math.sqrt(4 / Math.PI / AT_REST.pressure()));
    Strength strength = result.strength().orElseThrow();

    assertThat(result.path())
        .allSatisfy(
            point -> assertThat(point.time() * rate).isCloseTo(point.gamma(), within(1e-9)));
    assertThat(strength.finalInertialNumber())
        .isCloseTo(
            1e-2 * Math.sqrt(AT_REST.pressure() / strength.finalPressure()),
            withinPercentage(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"SHEAR,NORMAL_STRESS", "SHEAR,PRESSURE", "TRIAXIAL,VOLUME", "TRIAXIAL,PRESSURE"})
  void aSlowRateApproachesTheSlowLimit(Deformation deformation, Hold hold) {
    Monotonic test = Monotonic.of(Samples.LAW, deformation, hold, 5e-3);
    Packing slow = run(test).packing();
    Packing stepped = run(test.atRate(1e-6, 0.05)).packing();

    assertThat(stepped.stress().shear())
        .isCloseTo(slow.stress().shear(), within(1e-3 * AT_REST.pressure()));
    assertThat(stepped.stress().q())
        .isCloseTo(slow.stress().q(), within(2e-3 * AT_REST.pressure()));
    assertThat(stepped.phi()).isCloseTo(slow.phi(), within(2e-5));
  }

  @Test
  void sidesThatKeepMovingStillHoldTheirStress() {
    Monotonic test =
        Monotonic.of(Samples.LAW, Deformation.TRIAXIAL, Hold.PRESSURE, 0.2)
            .atInertialNumber(1e-2, 0.05)
            .withPathSamples(ALL);

    assertThat(
            run(test).path().stream()
                .filter(point -> point.axialStrain() > 0.05)
                .mapToDouble(point -> point.stress().xx())
                .average()
                .orElseThrow())
        .isCloseTo(AT_REST.xx(), withinPercentage(0.1));
  }

  @ParameterizedTest
  @CsvSource({"PRESSURE", "NORMAL_STRESS"})
  @Tag("slow")
  void aSlowSineInTimeHoldsItsStressesAsTheSlowLimitDoes(Hold hold) {
    Oscillation sine = Oscillation.of(5e-3, 2);
    Response slow = run(Shear.of(Samples.LAW, sine, 0).holding(hold)).response();
    Response stepped = run(Shear.of(Samples.LAW, sine, 3e-4).holding(hold)).response();

    assertThat(Samples.error(stepped.moduli(), slow.moduli().storage(), slow.moduli().loss()))
        .isLessThan(5e-3);
    assertThat(stepped.lastCycle().compaction())
        .isCloseTo(slow.lastCycle().compaction(), within(1e-5));
    assertThat(stepped.loop())
        .allSatisfy(
            point ->
                assertThat(point.stress().yy()).isCloseTo(AT_REST.yy(), withinPercentage(0.3)));
  }

  @Test
  void aGivenStepIsTheLongestAndThePathHasThemAll() {
    List<PathPoint> path =
        run(shear(Hold.VOLUME, 0.03).withLongestStep(1e-4).withPathSamples(ALL)).path();

    assertThat(path).hasSizeBetween(301, 302);
    for (int k = 1; k < path.size(); k++) {
      assertThat(path.get(k).step()).isEqualTo(k);
      assertThat(path.get(k).gamma() - path.get(k - 1).gamma()).isBetween(0.0, 1.0001e-4);
    }
  }

  @Test
  void reducingATiltedBoxKeepsEveryContactAndItsSpring() {
    Packing spheres = Samples.read("linear-n300.data");
    ContactLaw law = ContactLaw.of(0.3, 0.5).withRotation(true);
    Packing sheared =
        Samples.VECTOR
            .shear(spheres, Monotonic.of(law, Deformation.SHEAR, Hold.VOLUME, 0.05))
            .packing();
    Box box = sheared.box();
    // The same lattice, with its second edge three boxes further along x.
    Packing tilted =
        Packing.of(
            new Box(box.lx(), box.ly(), box.tilt() + 3 * box.lx(), box.lz()),
            sheared.ids(),
            sheared.diameters(),
            sheared.centres(),
            sheared.springs().stream()
                .map(
                    s ->
                        new Spring(
                            s.i(),
                            s.j(),
                            s.imageX() - 3 * s.imageY(),
                            s.imageY(),
                            s.force(),
                            s.imageZ(),
                            s.forceY(),
                            s.forceZ()))
                .toList());
    Packing reduced = Snapshots.reduced(tilted);

    assertThat(reduced.box().tilt()).isCloseTo(box.tilt(), within(1e-12));
    assertThat(sheared.stress(law).tangential()).isGreaterThan(1e-5);
    assertThat(reduced.stress(law).tangential())
        .isCloseTo(sheared.stress(law).tangential(), within(1e-14));
    assertThat(reduced.isAtRest(law, 1e-3)).isTrue();
  }

  /**
   * A lost spring or a wrong box would show as a jump in the stress, where the tilt is taken up.
   */
  @Test
  void theStressIsContinuousWhereTheBoxIsSetUpright() {
    ContactLaw law = ContactLaw.of(0.5, 1);
    List<PathPoint> path =
        run(Monotonic.of(law, Deformation.SHEAR, Hold.NORMAL_STRESS, 1.5)
                .atRate(5e-4, 0.05)
                .withLongestStep(2.5e-4)
                .withPathSamples(ALL))
            .path();
    // Near γ = 1, and anywhere else.
    double[] largestJump = new double[2];
    for (int k = 1; k < path.size(); k++) {
      int place = Math.abs(path.get(k).gamma() - 1) < 0.03 ? 0 : 1;
      double jump = path.get(k).stress().tangential() - path.get(k - 1).stress().tangential();
      largestJump[place] = Math.max(largestJump[place], Math.abs(jump));
    }

    assertThat(largestJump[0])
        .isLessThan(largestJump[1])
        .isLessThan(finalMean(path, Stress::tangential) / 3);
  }

  @Test
  @Tag("slow")
  void shearGoesToAnyStrainAndLeavesAnUprightBox() {
    ContactLaw law = ContactLaw.of(0.3, 0.5).withRotation(true);
    Packing spheres = Samples.read("linear-n300.data");
    ShearResult result =
        Samples.VECTOR.shear(
            spheres,
            Monotonic.of(law, Deformation.SHEAR, Hold.NORMAL_STRESS, 150)
                .atInertialNumber(0.2, 0.025));

    assertThat(result.ending().orElseThrow().gamma()).isEqualTo(150);
    assertThat(Math.abs(result.packing().box().tilt())).isLessThanOrEqualTo(spheres.box().lx() / 2);
    assertThat(result.strength().orElseThrow().finalRatio()).isBetween(0.3, 0.9);
  }

  @ParameterizedTest
  @CsvSource({"0,VOLUME", "0,NORMAL_STRESS", "0.05,NORMAL_STRESS"})
  void aLongShearHasTheSameBitsInABatchAndResumed(double inertialNumber, Hold hold) {
    Monotonic test = shear(hold, 1.2).atInertialNumber(inertialNumber, 0.05).withPathSamples(50);
    List<Loading> batch = new ArrayList<>(List.of(test));
    Stream.of(-1.1, 0.01, 0.02)
        .forEach(strain -> batch.add(shear(hold, strain).atInertialNumber(inertialNumber, 0.05)));
    ShearResult alone = run(test);

    for (ShearResult other :
        List.of(
            Samples.VECTOR.shear(Samples.SMALL, batch).get(0),
            Interruptions.every(211, Samples.SMALL, test))) {
      assertThat(other)
          .usingRecursiveComparison()
          .withEqualsForType(Double::equals, Double.class)
          .isEqualTo(alone);
    }
  }

  @ParameterizedTest
  @CsvSource({"2,along y", "-2,along x"})
  void aBoxThatGrowsTooThinEndsWithTheReason(double strain, String side) {
    assertThatThrownBy(
            () -> run(Monotonic.of(Samples.LAW, Deformation.TRIAXIAL, Hold.VOLUME, strain)))
        .isInstanceOf(BlowUpException.class)
        .hasMessageContainingAll("too thin", side, "more particles");
  }

  @Test
  void aSampleWithoutLoadHasNoRatioAndNoInertialNumber() {
    Packing loose = Samples.SMALL.withoutSprings().scaledTo(0.6);
    Strength strength =
        Samples.VECTOR.shear(loose, shear(Hold.VOLUME, 0.01)).strength().orElseThrow();

    assertThat(strength.peakRatio()).isNaN();
    assertThat(strength.finalRatio()).isNaN();
    assertThatThrownBy(
            () ->
                Samples.VECTOR.shear(loose, shear(Hold.VOLUME, 0.01).atInertialNumber(0.01, 0.05)))
        .hasMessageContaining("bears no load");
  }
}
