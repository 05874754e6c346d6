package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.shearsweep.engine.internal.shear.Interruptions;
import org.shearsweep.engine.storage.RecordFields;

class PathTest {
  private static final int ALL = Integer.MAX_VALUE;
  private static final int CYCLES = 4;
  private static final Shear SINE = Shear.of(Samples.LAW, Oscillation.of(0.02, CYCLES), 0);

  static List<Shear> shears() {
    return List.of(
        SINE,
        SINE.holding(Hold.PRESSURE),
        Shear.of(Samples.LAW, Oscillation.of(0.5, CYCLES), 0).atStressRatio(0.03),
        Shear.of(Samples.LAW, Oscillation.of(0.02, CYCLES), 0.02));
  }

  private static ShearResult run(Shear shear, int pathSamples) {
    return Samples.VECTOR.shear(Samples.SMALL, shear.withPathSamples(pathSamples));
  }

  private static List<PathPoint> turns(List<PathPoint> path) {
    return IntStream.range(1, path.size() - 1)
        .filter(k -> change(path, k) * change(path, k + 1) < 0)
        .mapToObj(path::get)
        .toList();
  }

  private static double change(List<PathPoint> path, int k) {
    return path.get(k).gamma() - path.get(k - 1).gamma();
  }

  /** ∮ σ dγ. */
  private static double work(List<PathPoint> path) {
    return IntStream.range(1, path.size())
        .mapToDouble(
            k ->
                change(path, k)
                    * (path.get(k).stress().shear() + path.get(k - 1).stress().shear())
                    / 2)
        .sum();
  }

  @ParameterizedTest
  @MethodSource("shears")
  void aPathCoversEveryCycleAndChangesNothingElse(Shear shear) {
    ShearResult plain = run(shear, 0);
    ShearResult result = run(shear, ALL);
    List<PathPoint> path = result.path();

    assertThat(plain.path()).isEmpty();
    assertThat(Samples.allBits(result)).isEqualTo(Samples.allBits(plain));
    assertThat(path.stream().mapToInt(PathPoint::step).toArray())
        .isEqualTo(IntStream.range(0, path.size()).toArray());
    assertThat(IntStream.range(2, path.size())).allMatch(k -> change(path, k) != 0);
    assertThat(path.get(0).gamma()).isZero();
    assertThat(path.get(0).ru()).isCloseTo(0, within(1e-2));
    assertThat(turns(path)).hasSize(2 * CYCLES);
    for (int cycle = 1; cycle < CYCLES; cycle++) {
      int next = cycle + 1;
      PathPoint end = path.get((int) path.stream().filter(p -> p.cycle() < next).count() - 1);
      Cycle logged = plain.response().cycles().get(cycle - 1);
      assertThat(List.of(end.stress().pressure(), end.ru(), end.axialStrain()))
          .containsExactly(logged.pressure(), logged.ru(), logged.axialStrain());
    }
    assertThat(path.get(path.size() - 1).cycle()).isEqualTo(CYCLES);
    assertThat(RecordFields.readList(RecordFields.writeList(path), PathPoint.class))
        .isEqualTo(path);
  }

  @ParameterizedTest
  @MethodSource("shears")
  void thinningKeepsTheTurnsTheEndsAndTheArea(Shear shear) {
    List<PathPoint> all = run(shear, ALL).path();
    List<PathPoint> essential = new ArrayList<>(turns(all));
    essential.add(0, all.get(0));
    essential.add(all.get(all.size() - 1));
    List<PathPoint> thin = run(shear, 120).path();

    assertThat(run(shear, 1).path()).isEqualTo(essential);
    assertThat(thin).hasSize(120).isSubsetOf(all).containsAll(essential);
    assertThat(IntStream.range(1, all.size()))
        .filteredOn(k -> all.get(k).cycle() > all.get(k - 1).cycle())
        .allMatch(k -> thin.contains(all.get(k - 1)));
    assertThat(work(thin) / work(all)).isCloseTo(1, within(0.03));
  }

  @ParameterizedTest
  @MethodSource("shears")
  void aResumedRunHasTheSamePath(Shear plain) {
    assertThat(Interruptions.every(97, Samples.SMALL, plain.withPathSamples(30)).path())
        .isEqualTo(run(plain, 30).path());
  }

  @Test
  void aCheckpointWithAnotherPathStartsAgain() {
    Shear shear = Shear.of(Samples.LAW, Oscillation.of(0.02, 1), 1e-3).withPathSamples(30);
    ShearRun run = ShearRun.start(shear);
    Samples.outcomes(Samples.VECTOR, Samples.SMALL, List.of(run), () -> false);

    assertThat(ShearRun.resume(shear, run.save()).cyclesDone()).isPositive();
    assertThat(ShearRun.resume(shear.withPathSamples(31), run.save()).cyclesDone()).isZero();
  }

  @Test
  void aPathIsInTheUsersUnits() {
    ContactLaw quartz = ContactLaw.hertz(0.3, 70e9, 0.25);
    Packing crystal = new CubicLattice(3, 3, 3, 1e-3).packing();
    Shear shear = Shear.of(quartz, Oscillation.of(1e-5, 1), 0).withPathSamples(5);

    assertThat(Samples.VECTOR.shear(crystal, shear).path().get(0).stress().pressure())
        .isCloseTo(crystal.stress(quartz).pressure(), withinPercentage(1e-9));
  }

  @Test
  void aChainOfContactsHasTheLargestAnisotropy() {
    // All contacts lie along y, so the fabric tensor has a 1 there and 0 elsewhere.
    double[] ones = {1, 1, 1, 1};
    double[] y = {0, 0.99, 1.98, 2.97};
    Packing disks = Packing.of(new Box(4, 3.96, 0), ones, ones, y);
    Packing spheres = Packing.of(new Box(4, 3.96, 0, 4), ones, new double[][] {ones, y, ones});
    SampleState state = SampleState.of(disks, Samples.LAW);

    assertThat(state.anisotropy()).isCloseTo(2, within(1e-12));
    assertThat(state.stress().q()).isCloseTo(0.01 / 4, within(1e-12));
    assertThat(SampleState.of(spheres, Samples.LAW).anisotropy()).isCloseTo(7.5, within(1e-12));
    assertThat(SampleState.of(spheres, Samples.LAW).stress().q())
        .isCloseTo(0.01 / 16, within(1e-12));
    assertThat(SampleState.of(Lattice.PAPER.packing(), Samples.LAW).anisotropy()).isLessThan(1e-9);
    assertThat(SampleState.of(disks.scaledTo(0.1), Samples.LAW).anisotropy()).isNaN();
    assertThat(RecordFields.read(RecordFields.write(state), SampleState.class)).isEqualTo(state);
  }
}
