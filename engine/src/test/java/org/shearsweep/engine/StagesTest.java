package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A run that goes on from the packing that another has left. */
class StagesTest {
  private static final ContactLaw ROLLING =
      ContactLaw.of(0.3, 0.5).withRotation(true).withRolling(0.05);
  private static final ContactLaw SAND =
      ContactLaw.hertz(0.3, 70e9, 0.25).withRotation(true).withRoughness(0.01).withRolling(0.05);
  private static final Packing SPHERES =
      Samples.VECTOR
          .prepare(
              Preparation.compressingTo(
                  1e7, Disordered.loose(100, new Sizes.Two(1.4), 1, 3), SAND.frictionless()),
              Monitor.NONE)
          .orThrow();

  private static Shear slow(ContactLaw law, double gamma0, int cycles) {
    return Shear.of(law, Oscillation.of(gamma0, cycles), 0).withPathSamples(1);
  }

  private static PathPoint last(ShearResult result) {
    return result.path().get(result.path().size() - 1);
  }

  static Stream<Arguments> parents() {
    return Stream.of(Hold.values())
        .flatMap(
            hold ->
                Stream.of(
                    Arguments.of(Samples.SMALL, slow(ROLLING, 0.02, 1).holding(hold)),
                    Arguments.of(
                        Samples.SMALL, slow(ROLLING, 0.5, 1).holding(hold).atStressRatio(0.08)),
                    Arguments.of(
                        Samples.SMALL, slow(ROLLING, 0.01, 1).holding(hold).atStressRatio(0.9)),
                    Arguments.of(SPHERES, slow(SAND, 1e-3, 1).holding(hold)),
                    Arguments.of(SPHERES, slow(SAND, 2e-3, 1).holding(hold).atStressRatio(0.9))));
  }

  @ParameterizedTest
  @MethodSource("parents")
  void aStageStartsInTheStateThatItsParentEndedIn(Packing start, Shear shear) {
    ShearResult parent = Samples.VECTOR.shear(start, shear);
    PathPoint end = last(parent);
    Box box = parent.packing().box();
    ShearResult child = Samples.VECTOR.shear(parent.packing(), slow(shear.law(), 1e-7, 1));
    double p = end.stress().pressure();

    assertThat(p).isPositive();
    for (Stress first :
        List.of(child.path().get(0).stress(), parent.packing().stress(shear.law()))) {
      assertThat(first.normal()).isCloseTo(end.stress().normal(), within(1e-9 * p));
      assertThat(first.tangential()).isCloseTo(end.stress().tangential(), within(1e-9 * p));
      assertThat(first.pressure()).isCloseTo(p, within(1e-9 * p));
      assertThat(first.q()).isCloseTo(end.q(), within(1e-9 * p));
      assertThat(first.coordination()).isEqualTo(end.stress().coordination());
    }
    // Rolling springs are in no stress, but lost or mis-scaled ones would upset the balance.
    assertThat(rollingSprings(child.packing()))
        .isPositive()
        .isCloseTo(rollingSprings(parent.packing()), withinPercentage(1));
    assertThat(Math.log(start.box().ly() / box.ly())).isCloseTo(end.axialStrain(), within(1e-12));
    assertThat(Math.log(start.box().volume() / box.volume()))
        .isCloseTo(end.stress().compaction(), within(1e-12));
    // Sides that move while the box is sheared change its tilt, in second order.
    assertThat(box.tilt() / box.ly())
        .isCloseTo(end.gamma(), within(shear.hold() == Hold.VOLUME ? 1e-12 : 2e-4));
  }

  private static double rollingSprings(Packing packing) {
    return packing.springs().stream()
        .flatMap(s -> s.history().stream())
        .mapToDouble(Math::abs)
        .sum();
  }

  static Stream<Arguments> histories() {
    return Stream.of(
        Arguments.of(Samples.SMALL, Samples.LAW, 3e-3, Hold.VOLUME),
        Arguments.of(Samples.SMALL, ROLLING, 3e-3, Hold.PRESSURE),
        Arguments.of(SPHERES, SAND, 3e-3, Hold.VOLUME),
        Arguments.of(SPHERES, SAND, 3e-3, Hold.NORMAL_STRESS));
  }

  /** The first cycle after the break is the one that a lost history would change most. */
  @ParameterizedTest
  @Tag("slow")
  @MethodSource("histories")
  void twoStagesAreOneRun(Packing start, ContactLaw law, double gamma0, Hold hold) {
    Shear stage = slow(law, gamma0, 2).holding(hold);
    Packing between = Samples.VECTOR.shear(start, stage).packing();
    Response whole = Samples.VECTOR.shear(start, slow(law, gamma0, 4).holding(hold)).response();

    assertThat(difference(between, stage, whole)).isLessThan(2e-3);
    assertThat(difference(between.withoutSprings(), stage, whole)).isGreaterThan(4e-3);
  }

  /** A packing holds no velocities, so the second stage starts with a brief transient. */
  @ParameterizedTest
  @Tag("slow")
  @ValueSource(doubles = {1e-4, 3e-3})
  void twoStagesOfSlowTimeSteppingAreOneRun(double gamma0) {
    Shear stage = Shear.of(Samples.LAW, Oscillation.of(gamma0, 2), 2e-3).withPathSamples(1);
    ShearResult parent = Samples.VECTOR.shear(Samples.SMALL, stage);
    Packing between = parent.packing();
    Stress first = Samples.VECTOR.shear(between, stage).path().get(0).stress();
    Shear whole = Shear.of(Samples.LAW, Oscillation.of(gamma0, 4), 2e-3);

    assertThat(first.shear()).isCloseTo(last(parent).stress().shear(), within(1e-3 * gamma0));
    assertThat(difference(between, stage, Samples.VECTOR.shear(Samples.SMALL, whole).response()))
        .isLessThan(2e-3);
  }

  /**
   * The largest |ΔG*|/|G*| between the cycles of a second stage and the same ones of a whole run.
   */
  private static double difference(Packing between, Shear stage, Response whole) {
    List<Cycle> cycles = Samples.VECTOR.shear(between, stage).response().cycles();
    double largest = 0;
    for (int k = 0; k < cycles.size(); k++) {
      Moduli expected = whole.cycles().get(cycles.size() + k).moduli();
      largest =
          Math.max(
              largest, Samples.error(cycles.get(k).moduli(), expected.storage(), expected.loss()));
    }
    return largest;
  }

  @Test
  void twoUndrainedStagesOfOnePercentAreOneOfTwo() {
    Packing half = Samples.VECTOR.shear(Samples.SMALL, shearedBy(0.01)).packing();
    Stress staged = last(Samples.VECTOR.shear(half, shearedBy(0.01))).stress();
    Stress whole = last(Samples.VECTOR.shear(Samples.SMALL, shearedBy(0.02))).stress();

    assertThat(staged.shear() / whole.shear()).isCloseTo(1, within(2e-3));
  }

  private static Loading shearedBy(double gamma) {
    BoxControl undrained = new BoxControl(1, List.of(BoxControl.FIXED, BoxControl.FIXED));
    return new CustomLoading(ROLLING, undrained, List.of(new Leg.ToStrain(gamma, 2e-4)), 1, 1, 1);
  }
}
