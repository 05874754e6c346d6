package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shearsweep.engine.TurningPoints.Quantity;
import org.shearsweep.engine.internal.shear.Interruptions;

/** Records of strain and of stress, and cyclic triaxial tests. */
class RecordedHistoryTest {
  private static final Stress AT_REST = Samples.SMALL.stress();

  /** Two cycles, each of which lasts a time of 1. */
  private static RecordedHistory sine(
      Deformation deformation, Quantity of, double amplitude, int rows) {
    double[] times = IntStream.rangeClosed(0, rows).mapToDouble(k -> 2.0 * k / rows).toArray();
    double[] values =
        IntStream.rangeClosed(0, rows)
            .mapToDouble(k -> amplitude * Math.sin(2 * Math.PI * times[k]))
            .toArray();
    return new RecordedHistory(
        Samples.LAW,
        deformation,
        Hold.VOLUME,
        TurningPoints.of(of, values, times),
        0.1,
        Integer.MAX_VALUE);
  }

  private static ShearResult run(Loading loading) {
    return Samples.VECTOR.shear(Samples.SMALL, loading);
  }

  private static List<PathPoint> turns(ShearResult result) {
    return result.path().stream().filter(point -> !Double.isNaN(point.time())).toList();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e-2})
  void aSineGivesThatSinesLoop(double gamma0) {
    ShearResult recorded = run(sine(Deformation.SHEAR, Quantity.STRAIN, gamma0, 400));
    Response sine = run(Shear.of(Samples.LAW, new Oscillation(gamma0, 2, 0, 4), 0)).response();
    List<PathPoint> turns = turns(recorded);
    double tolerance = 3e-3 * gamma0 * sine.moduli().magnitude();
    // The second cycle starts half way between two turns.
    double area = 0;
    for (int k = (turns.get(1).step() + turns.get(2).step()) / 2; k < turns.get(4).step(); k++) {
      PathPoint a = recorded.path().get(k);
      PathPoint b = recorded.path().get(k + 1);
      area += (b.gamma() - a.gamma()) * (a.stress().shear() + b.stress().shear()) / 2;
    }

    assertThat(turns).extracting(PathPoint::time).containsExactly(0.25, 0.75, 1.25, 1.75, 2.0);
    assertThat(turns.get(2).stress().shear())
        .isCloseTo(sine.loop().get(1).stress().shear(), within(tolerance));
    assertThat(turns.get(3).stress().shear())
        .isCloseTo(sine.loop().get(3).stress().shear(), within(tolerance));
    assertThat(area / (Math.PI * gamma0))
        .isCloseTo(sine.moduli().loss() * gamma0, within(tolerance));
  }

  @Test
  void rowsBetweenTheTurnsCostNothing() {
    assertThat(run(sine(Deformation.SHEAR, Quantity.STRAIN, 1e-3, 20_000)).evaluations())
        .isEqualTo(run(sine(Deformation.SHEAR, Quantity.STRAIN, 1e-3, 8)).evaluations());
  }

  @ParameterizedTest
  @EnumSource
  void aRecordOfStressRatiosTurnsAtThemAndResumes(Deformation deformation) {
    RecordedHistory loading = sine(deformation, Quantity.STRESS_RATIO, 0.04, 8);
    ShearResult result = run(loading);
    double[] ratios =
        turns(result).stream()
            .mapToDouble(
                point ->
                    deformation == Deformation.SHEAR
                        ? (point.stress().shear() - AT_REST.shear()) / AT_REST.yy()
                        : (point.q() - AT_REST.q()) / (2 * AT_REST.pressure()))
            .toArray();

    assertThat(ratios).containsExactly(new double[] {0.04, -0.04, 0.04, -0.04, 0}, within(4e-4));
    assertThat(result.ending().orElseThrow().failure()).isEqualTo(Failure.NONE);
    assertThat(Interruptions.every(23, Samples.SMALL, loading))
        .usingRecursiveComparison()
        .withEqualsForType(Double::equals, Double.class)
        .isEqualTo(result);
  }

  @Test
  void theStrainOfFailureCutsARecordShort() {
    Ending ending =
        run(sine(Deformation.SHEAR, Quantity.STRESS_RATIO, 2, 8)).ending().orElseThrow();

    assertThat(ending.failure()).isEqualTo(Failure.STRAIN);
    assertThat(ending.gamma()).isEqualTo(0.1);
    assertThat(ending.shareDone()).isLessThan(0.2);
  }

  /**
   * A lattice is isotropic, so the plane at 45° has the modulus of simple shear: √3 (k_n + k_t)/4.
   */
  @ParameterizedTest
  @EnumSource(names = {"VOLUME", "PRESSURE"})
  void aCyclicTriaxialTestHasTheShearModulusAndItsRatioIsOfHalfQ(Hold hold) {
    ContactLaw law = ContactLaw.of(10, 0.5);
    Packing lattice = new Lattice(4, 2, 1e-4).packing();
    Shear test =
        Shear.of(law, new Oscillation(0.03, 2, 0, 100), 0)
            .atStressRatio(0.1)
            .holding(hold)
            .deforming(Deformation.TRIAXIAL)
            .withPathSamples(1);
    ShearResult result = Samples.VECTOR.shear(lattice, test);

    assertThat(result.response().moduli().storage())
        .isCloseTo(Math.sqrt(3) * 1.5 / 4, withinPercentage(0.3));
    assertThat(result.path().get(1).q())
        .isCloseTo(0.2 * lattice.stress().pressure(), withinPercentage(0.5));
    assertThat(result.path()).allMatch(point -> point.gamma() == 0);
  }
}
