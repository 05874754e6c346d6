package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cancelling, saving and resuming, as a library's user does them. */
class ShearRunTest {
  private static Shear shear(int loopSamples, int frames) {
    return new Shear(Samples.LAW, new Oscillation(0.02, 3, 0, loopSamples), 2e-3, 0.05, frames);
  }

  private static String finish(ShearRun run) {
    return Samples.outcomes(Samples.VECTOR, Samples.SMALL, List.of(run), Monitor.NONE).get(run);
  }

  private static String undisturbed(Shear shear) {
    return Samples.bits(Samples.VECTOR.shear(Samples.SMALL, shear));
  }

  private static byte[] savedAfter(double cycles) {
    ShearRun run = ShearRun.start(shear(100, 0));
    Samples.outcomes(Samples.VECTOR, Samples.SMALL, List.of(run), () -> run.cyclesDone() < cycles);
    return run.save();
  }

  @Test
  @Tag("slow")
  void cancelledRunsGoOnWhereTheyStood() {
    List<Shear> shears = IntStream.range(0, 10).mapToObj(k -> shear(k, 0)).toList();
    List<ShearRun> runs = shears.stream().map(ShearRun::start).toList();

    assertThat(Samples.outcomes(Samples.VECTOR, Samples.SMALL, runs, () -> false).values())
        .containsOnly("Cancelled[]");
    assertThat(runs.get(0).cyclesDone()).isStrictlyBetween(0.0, 3.0);
    assertThat(runs.get(0).seconds()).isPositive();
    assertThat(ShearRun.resume(shears.get(9), runs.get(9).save()).cyclesDone()).isZero();

    Map<ShearRun, String> ends =
        Samples.outcomes(Samples.VECTOR, Samples.SMALL, runs, Monitor.NONE);
    assertThat(runs.stream().map(ends::get))
        .isEqualTo(shears.stream().map(ShearRunTest::undisturbed).toList());
    assertThat(runs.get(0).cyclesDone()).isEqualTo(3);
  }

  @Test
  void aMonitorThatThrowsLosesNothing() {
    ShearRun run = ShearRun.start(shear(10, 0));
    Monitor faulty =
        () -> {
          throw new ArithmeticException();
        };
    assertThatThrownBy(() -> Samples.outcomes(Samples.VECTOR, Samples.SMALL, List.of(run), faulty))
        .isInstanceOf(ArithmeticException.class);
    assertThat(run.cyclesDone()).isPositive();
    assertThat(finish(run)).isEqualTo(undisturbed(shear(10, 0)));
  }

  /**
   * Calls of the monitor are under 0.993 cycles apart, so one falls between 2.001 and the end at 3.
   */
  @ParameterizedTest
  @CsvSource({"1.1, 1.1", "2.001, 2"})
  void aCheckpointServesOtherOutput(double savedAfter, double keptAtLeast) {
    ShearRun run = ShearRun.resume(shear(37, 4), savedAfter(savedAfter));
    // Once more, since the start of the cycle must outlive its use.
    run = ShearRun.resume(shear(64, 3), run.save());

    assertThat(run.cyclesDone()).isGreaterThanOrEqualTo(keptAtLeast);
    assertThat(finish(run)).isEqualTo(undisturbed(shear(64, 3)));
  }

  @Test
  void aQuasistaticCheckpointServesOtherOutputInItsLastCycle() {
    Oscillation oscillation = new Oscillation(3, 1, 0, 16);
    ShearRun run = ShearRun.start(new Shear(Samples.LAW, oscillation, 0, 0.05, 2));
    Samples.outcomes(Samples.VECTOR, Samples.SMALL, List.of(run), () -> run.cyclesDone() <= 0.2);
    Shear other = new Shear(Samples.LAW, oscillation, 0, 0.05, 9);

    assertThat(run.cyclesDone()).isStrictlyBetween(0.2, 1.0);
    assertThat(finish(ShearRun.resume(other, run.save()))).isEqualTo(undisturbed(other));
  }

  @Test
  void aCheckpointOfOtherWorkIsRefused() {
    byte[] saved = savedAfter(0.1);
    Shear other = Shear.of(Samples.LAW, Oscillation.of(0.03, 3), 2e-3);
    List<ShearRun> run = List.of(ShearRun.resume(shear(100, 0), saved));
    Preparation seedOne = Preparation.compressing(Disordered.of(0.87, 1), Samples.LAW, 0.05);
    Preparation seedTwo = Preparation.compressing(Disordered.of(0.87, 2), Samples.LAW, 0.05);

    assertThatThrownBy(() -> ShearRun.resume(other, saved))
        .hasMessageContaining("other parameters");
    assertThatThrownBy(() -> ShearRun.resume(other, Arrays.copyOf(saved, 500)))
        .hasMessageContaining("cut short");
    assertThatThrownBy(() -> ShearRun.resume(other, seedOne.save()))
        .hasMessageContaining("no checkpoint");
    assertThatThrownBy(
            () -> Samples.outcomes(Samples.VECTOR, Lattice.PAPER.packing(), run, Monitor.NONE))
        .hasMessageContaining("another packing");
    assertThatThrownBy(() -> seedTwo.resume(seedOne.save()))
        .hasMessageContaining("another preparation");
  }

  @Test
  void aRunEndsOnlyOnce() {
    ShearRun run = ShearRun.start(shear(0, 0));
    assertThatThrownBy(
            () -> Samples.outcomes(Samples.VECTOR, Samples.SMALL, List.of(run, run), Monitor.NONE))
        .hasMessageContaining("given twice");
    finish(run);
    assertThatThrownBy(() -> finish(run)).hasMessage("this run has ended");
  }

  @Test
  void aCompressionThatBlowsUpIsAValue() {
    Preparation unstable = Preparation.compressing(ReleaseCases.DISKS, Samples.LAW, 2);
    assertThat(Samples.VECTOR.prepare(unstable, Monitor.NONE))
        .isInstanceOfSatisfying(
            Outcome.Failed.class, failed -> assertThat(failed.reason()).contains("lower dt"));
  }

  @Test
  void aCheckpointIsRefusedForTheSameGrainsInAnotherBoxOrWithOtherSprings() {
    Packing small = Samples.SMALL;
    Shear shear = Shear.of(Samples.LAW, Oscillation.of(1e-4, 50), 1e-3);
    ShearRun run = ShearRun.start(shear);
    Samples.VECTOR.shear(small, List.of(run), () -> false, (same, outcome) -> {});
    byte[] ofRun = run.save();
    byte[] ofPreparation = Preparation.relaxing(small, Samples.LAW, 0.05).save();
    Packing tilted =
        Packing.of(
            small.box().sheared(1e-3),
            small.ids(),
            small.diameters(),
            small.centres(),
            small.springs());

    for (Packing other : List.of(tilted, small.withoutSprings())) {
      assertThatThrownBy(
              () ->
                  Samples.VECTOR.shear(
                      other,
                      List.of(ShearRun.resume(shear, ofRun)),
                      Monitor.NONE,
                      (same, outcome) -> {}))
          .hasMessageContaining("another packing");
      assertThatThrownBy(() -> Preparation.relaxing(other, Samples.LAW, 0.05).resume(ofPreparation))
          .hasMessageContaining("another preparation");
    }
  }
}
