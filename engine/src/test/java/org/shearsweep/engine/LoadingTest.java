package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shearsweep.engine.BoxControl.Driven;
import org.shearsweep.engine.BoxControl.Held;
import org.shearsweep.engine.BoxControl.Side;
import org.shearsweep.engine.internal.shear.Interruptions;

/** Loadings other than a {@link Shear}. */
class LoadingTest {
  private static final SampleState AT_REST = SampleState.of(Samples.SMALL, Samples.LAW);
  private static final Side AXIAL = new Driven(1);

  private static Loading once(ContactLaw law, Leg leg, Side... sides) {
    return new CustomLoading(law, new BoxControl(0, List.of(sides)), List.of(leg), 1, 1, 1000);
  }

  private static PathPoint last(ShearResult result) {
    return result.path().get(result.path().size() - 1);
  }

  @Test
  void anUndrainedTriaxialTestKeepsTheVolumeAndHasNoResponse() {
    Loading loading = once(Samples.LAW, new Leg.ToStrain(0.02, 1e-3), new Driven(-1), AXIAL);
    ShearResult result = Samples.VECTOR.shear(Samples.SMALL, loading);
    Box box = result.packing().box();

    assertThat(box.ly() / AT_REST.box().ly()).isCloseTo(Math.exp(-0.02), within(1e-14));
    assertThat(box.lx() / AT_REST.box().lx()).isCloseTo(Math.exp(0.02), within(1e-14));
    assertThat(result.path()).allMatch(point -> point.gamma() == 0);
    assertThat(result.path()).filteredOn(point -> point.axialStrain() > 0).hasSize(20);
    assertThat(last(result).q()).isGreaterThan(result.path().get(0).q());
    assertThat(last(result).ru())
        .isCloseTo(1 - last(result).stress().xx() / AT_REST.stress().xx(), within(1e-12));
    assertThat(result.evaluations()).isPositive();
    assertThatThrownBy(result::response).hasMessageContaining("only a Shear");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void heldStressesFollowTheirSlopes(boolean withoutContacts) {
    Packing start = withoutContacts ? Samples.SMALL.scaledTo(0.78) : Samples.SMALL;
    double p = AT_REST.stress().pressure();
    Loading loading =
        once(Samples.LAW, new Leg.ToStrain(0.01, 1e-3), new Held(p, 50 * p), new Held(p, 60 * p));
    Stress end = Samples.VECTOR.shear(start, loading).packing().stress();

    assertThat(end.xx()).isCloseTo(1.5 * p, withinPercentage(0.01));
    assertThat(end.yy()).isCloseTo(1.6 * p, withinPercentage(0.01));
  }

  @Test
  void aCyclicTriaxialTestTurnsAtItsStressesAndResumes() {
    BoxControl undrained = new BoxControl(0, List.of(new Driven(-1), AXIAL));
    List<Leg> legs = List.of(new Leg.ToStress(1, 0.05, 0.05), new Leg.ToStress(-1, -0.05, 0.05));
    Loading loading = new CustomLoading(Samples.LAW, undrained, legs, 2, 0.1, 1);
    ShearResult result = Samples.VECTOR.shear(Samples.SMALL, loading);
    List<PathPoint> turns = result.path();

    assertThat(turns).extracting(PathPoint::cycle).containsExactly(1, 1, 1, 2, 2);
    for (int k = 1; k < turns.size(); k++) {
      assertThat((turns.get(k).q() - AT_REST.stress().q()) / AT_REST.stress().xx())
          .isCloseTo(k % 2 == 1 ? 0.05 : -0.05, withinPercentage(3));
    }
    assertThat(Interruptions.every(31, Samples.SMALL, loading))
        .usingRecursiveComparison()
        .withEqualsForType(Double::equals, Double.class)
        .isEqualTo(result);
  }

  @Test
  void aStressThatIsOutOfReachEndsAtTheFailureStrain() {
    BoxControl shear = BoxControl.simpleShear(Hold.PRESSURE, AT_REST);
    List<Leg> legs = List.of(new Leg.ToStress(-1, -2, 1));
    Loading loading = new CustomLoading(Samples.LAW, shear, legs, 3, 0.02, 1);

    assertThat(Samples.VECTOR.shear(Samples.SMALL, loading).path())
        .extracting(PathPoint::gamma)
        .containsExactly(0.0, -0.02);
  }
}
