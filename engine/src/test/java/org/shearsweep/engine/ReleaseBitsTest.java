package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/**
 * Time stepping gives the bits that release 1 gave. That release wrote the files; never redo them.
 */
class ReleaseBitsTest {
  private static final Map<String, String> RECORDED =
      Samples.table("release-1/bits.csv").stream()
          .collect(Collectors.toMap(row -> row[0], row -> row[1]));

  @Test
  void everyCaseHasItsRecordedBits() {
    assertThat(
            ReleaseCases.all(Samples.VECTOR).entrySet().stream()
                .collect(
                    Collectors.toMap(
                        Map.Entry::getKey, work -> ReleaseCases.bits(work.getValue().get()))))
        .containsExactlyInAnyOrderEntriesOf(RECORDED);
  }

  /** These come from an iteration, whose last bits may change with the solver. */
  @Test
  void thePlateausKeepTheirValues() {
    Packing small = Samples.VECTOR.prepare(ReleaseCases.DISKS, ReleaseCases.LAW, 0.05);
    Packing smooth =
        Samples.VECTOR.prepare(new Disordered(300, 1.8, 0.9, 7), ContactLaw.of(0, 0), 0.04);
    assertThat(
            new double[] {
              LinearResponse.stuck(small, 0.2, true).modulus(),
              LinearResponse.stuck(small, 0.7, false).modulus(),
              LinearResponse.stuck(smooth, 0.2, true).modulus(),
              LinearResponse.free(smooth).modulus()
            })
        .containsExactly(
            new double[] {
              0.19569350229838395, 0.4436576333269677, 0.32291725090384205, 0.12227397331969034
            },
            within(1e-9));
  }

  @Test
  void itsCheckpointsResume() throws IOException {
    Preparation preparation =
        Preparation.compressing(ReleaseCases.DISKS, ReleaseCases.LAW, 0.05)
            .resume(checkpoint("compression"));
    assertThat(preparation.shareDone()).isBetween(0.5, 0.7);
    Packing packing = Samples.VECTOR.prepare(preparation, Monitor.NONE).orThrow();
    assertThat(ReleaseCases.bits(packing)).isEqualTo(RECORDED.get("compressed"));

    for (int cycle : new int[] {2, 3}) {
      ShearRun run = ShearRun.resume(ReleaseCases.INTERRUPTED, checkpoint("run-in-cycle-" + cycle));
      assertThat(run.cyclesDone()).isStrictlyBetween(cycle - 1.0, cycle + 0.0);
      List<String> bits = new ArrayList<>();
      Samples.VECTOR.shear(
          packing,
          List.of(run),
          Monitor.NONE,
          (same, outcome) -> bits.add(ReleaseCases.bits(outcome.orThrow())));
      assertThat(bits).containsExactly(RECORDED.get("interrupted"));
    }
  }

  /** That release did not keep the start of the last cycle. */
  @Test
  void itsCheckpointsServeOtherOutputUntilTheLastCycle() throws IOException {
    Shear same = ReleaseCases.INTERRUPTED;
    Shear other = new Shear(same.law(), same.oscillation(), same.omega(), same.dt(), 9);
    assertThat(ShearRun.resume(other, checkpoint("run-in-cycle-2")).cyclesDone()).isGreaterThan(1);
    assertThat(ShearRun.resume(other, checkpoint("run-in-cycle-3")).cyclesDone()).isZero();
  }

  private static byte[] checkpoint(String name) throws IOException {
    return Files.readAllBytes(Path.of("src/test/resources/release-1", name + ".checkpoint"));
  }
}
