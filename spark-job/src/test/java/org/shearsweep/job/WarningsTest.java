package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shearsweep.job.sweep.NumberFormat;

/** A warning is given where it applies, and nowhere else. */
class WarningsTest {
  private static final String DISKS = "particles: 64, preparation: quasistatic, ";

  @TempDir Path temp;

  private Path out() {
    return temp.resolve("out");
  }

  /** What the run says on standard error, on one line. */
  private String warningsOf(String keys) throws IOException {
    return Cli.run("{" + keys + "}", out()).succeeded().err().replaceAll("\\s+", " ");
  }

  @Test
  void aRunThatRingsNamesInertiaAndTheAdviceWorks() throws IOException {
    String ringing = DISKS + "mu: 0, pressure: 1e-4, omega: 0.2, cycles: 6, gamma0: ";

    assertThat(warningsOf(ringing + "1e-7"))
        .contains("1 run is dominated by inertia", "set gamma0: 0")
        .doesNotContain("unstable");
    assertThat(Duck.column(out(), "select regime from $moduli")).doesNotContain("flowing");
    assertThat(Cli.run("{" + ringing + "0}", temp.resolve("linear")).succeeded().err())
        .doesNotContain("warning");
  }

  @Test
  void aFrequencySweepThroughAResonanceIsNotScolded() throws IOException {
    assertThat(
            warningsOf(
                DISKS
                    + "mu: 0, pressure: 1e-4, gamma0: 0, eta_n: 0.01, omega: {from: 0.01, to: 1, per_decade: 10}"))
        .doesNotContain("warning");
    assertThat(Duck.number(out(), "select min(g_storage) from $moduli")).isNegative();
  }

  @Test
  void withoutInertiaANegativeModulusIsUnstableAtAnyFrequency() throws IOException {
    warningsOf(
        "particles: 32, pressure: 1e-3, mu: 0, gamma0: 0, inertia: false, omega: [0, 1e-4], seed: 16");

    assertThat(
            Duck.rows(
                out(),
                "select kind, omega from $warnings join $moduli using (run_id) order by omega"))
        .containsExactly(List.of("negative", 0.0), List.of("negative", 1e-4));
  }

  @Test
  @Tag("slow")
  void aDrainedSoilFailsButDoesNotLiquefy() throws IOException {
    Cli.Result result =
        Cli.run(
                "{material: sand, particles: 80, pressure: 100 kPa, hold: drained, stress_ratio: [0.01, 0.9], cycles: 2}",
                out())
            .succeeded();

    assertThat(result.out().replaceAll("\\s+", " "))
        .contains("not failed in 2 cycles; at 0.9, reached the failure strain after")
        .doesNotContain("liquef");
  }

  @Test
  void oneCycleIsUnsettledUnlessItReadsATrainedPacking() throws IOException {
    warningsOf(DISKS + "mu: 0.1, omega: 0, gamma0: 1e-4, cycles: 1, preshear: [0, 1e-3]");

    assertThat(
            Duck.rows(
                out(),
                "select kind, coalesce(preshear, 0) from $warnings join $moduli using (run_id)"))
        .containsExactly(List.of("unsettled", 0.0));
  }

  @Test
  @Tag("slow")
  void anUndrainedSoilSaysWhereItLiquefiedAndWhereItsPressureMoved() throws IOException {
    String sand =
        "material: sand, particles: 100, pressure: 100 kPa, prepare_mu: 0.4, seed: [1, 2], gamma0: [1e-6, 1e-4, 2e-4, 4e-4, 1e-3, 3e-3], hold: ";

    String warnings = warningsOf(sand + "volume");

    double first =
        Duck.number(
            out(),
            "select min(gamma0) from $moduli where cycles_to_failure is not null or not jammed");
    assertThat(warnings)
        .containsOnlyOnce(
            "it liquefied at a strain of " + NumberFormat.rounded(100 * first, 2) + "%")
        .containsOnlyOnce("pressure moved by over 20%")
        .contains("hold: pressure")
        .doesNotContain("loose:", "fragile:", "settled", "long-time");
    assertThat(Cli.run("{" + sand + "pressure}", temp.resolve("drained")).succeeded().err())
        .doesNotContain("warning");
  }
}
