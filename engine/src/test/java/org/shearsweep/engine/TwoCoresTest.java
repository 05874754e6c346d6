package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TwoCoresTest {
  private static boolean secondCoreIsTaken() {
    return Thread.getAllStackTraces().keySet().stream()
        .anyMatch(thread -> thread.getName().equals("shearsweep-second-core"));
  }

  /** Checks too that it took a second core only if it was given one. */
  private static String bits(int cores, Packing packing, Shear shear) {
    ShearRun run = ShearRun.start(shear);
    AtomicBoolean taken = new AtomicBoolean();
    String bits =
        Samples.outcomes(
                new Rheometer(Kernel.vector(), cores),
                packing,
                List.of(run),
                () -> {
                  taken.compareAndSet(false, secondCoreIsTaken());
                  return true;
                })
            .get(run);
    assertThat(taken.get()).isEqualTo(cores > 1);
    assertThat(bits).doesNotContain("Failed");
    return bits;
  }

  @ParameterizedTest
  @Tag("slow")
  @CsvSource({"3, 0.1"})
  void aSecondCoreChangesNoBitOfSpheres(int dimension, double omega) {
    aSecondCoreChangesNoBit(dimension, omega);
  }

  @ParameterizedTest
  @CsvSource({"2, 0.1", "2, 0"})
  void aSecondCoreChangesNoBit(int dimension, double omega) {
    Packing packing =
        dimension == 2
            ? new Lattice(90, 46, 0.01).packing()
            : new CubicLattice(13, 13, 12, 0.01).packing();
    assertThat(packing.size()).isGreaterThanOrEqualTo(Rheometer.GRAINS_FOR_TWO_CORES);
    Shear shear =
        new Shear(
            ContactLaw.of(0.01, 0.2).withRotation(true),
            Oscillation.of(omega == 0 ? 1e-4 : 0.02, 1),
            omega,
            0.04,
            0);

    assertThat(bits(1, packing, shear)).isEqualTo(bits(2, packing, shear));
  }
}
