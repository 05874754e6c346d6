package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A monitor must get its turn soon, however long a step or a relaxation takes. */
class MonitorTest {
  private static final Disordered DISKS = new Disordered(64, 1.4, 0.87, 1);

  static Stream<Supplier<Preparation>> preparations() {
    return Stream.of(
        () -> Preparation.relaxing(Samples.SMALL.withoutSprings(), ContactLaw.of(0, 0), 0.05),
        () -> Preparation.compressingQuasistatically(DISKS, Samples.LAW),
        () -> Preparation.relaxingTo(1e-3, Samples.SMALL, Samples.LAW));
  }

  @ParameterizedTest
  @MethodSource("preparations")
  void aPreparationStopsWithinARelaxationAndLosesNoStep(Supplier<Preparation> fresh) {
    Preparation undisturbed = fresh.get();
    Packing expected = Samples.VECTOR.prepare(undisturbed, Monitor.NONE).orThrow();

    Preparation preparation = fresh.get();
    Outcome<Packing> outcome;
    int stops = 0;
    do {
      // Go on from a checkpoint and from memory in turn.
      Preparation next = stops++ % 2 == 0 ? fresh.get().resume(preparation.save()) : preparation;
      long before = preparation.evaluations();
      assertThat(next.evaluations()).isEqualTo(before);
      outcome = Samples.VECTOR.prepare(next, () -> next.evaluations() == before);
      assertThat(next.evaluations() - before).isLessThanOrEqualTo(100);
      preparation = next;
    } while (outcome instanceof Outcome.Cancelled);

    assertThat(outcome.orThrow()).usingRecursiveComparison().isEqualTo(expected);
    assertThat(preparation.evaluations()).isEqualTo(undisturbed.evaluations()).isGreaterThan(500);
  }

  @Test
  void aShearCallsItByTheClockAndNotOnlyByItsSteps() {
    ShearRun first = ShearRun.start(Shear.of(Samples.LAW, Oscillation.of(1e-5, 1), 0.1));
    ShearRun second = ShearRun.start(Shear.of(Samples.LAW, Oscillation.of(1e-5, 20), 0.1));
    List<ShearRun> ended = new ArrayList<>();

    // The one lane passes to the second run within a step, which is made to last 0.2 s.
    Samples.SCALAR.shear(
        Samples.SMALL,
        List.of(first, second),
        ended::isEmpty,
        (run, outcome) -> {
          ended.add(run);
          LockSupport.parkNanos(200_000_000);
        });

    assertThat(ended).containsExactly(first, second);
    assertThat(second.cyclesDone()).isZero();
  }
}
