package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the tables hold of a sample that fails. */
class SampleFailureTest {
  private static final String DISKS =
      "particles: 64\nmu: 0.3\nomega: 0\npreparation: quasistatic\n";
  private static final String LOOSE =
      "particles: 32\nmu: 0.5\nrotation: true\nomega: 0\npressure: 1e-4\n";

  private static final String WEAK =
      DISKS + "rotation: true\npressure: 1e-3\nk0: 0.7\nhold: pressure\ncycles: 6\n";

  @TempDir Path temp;

  @Test
  void aCycleThatIsCutShortHasItsPathAndNoModuli() throws IOException {
    Path out = temp.resolve("out");
    Cli.run(DISKS + "stress_ratio: 0.1\ncycles: 2\nloop_samples: 16\n", out).succeeded();
    List<List<Object>> path = Duck.rows(out, "select gamma, sigma from $loops order by theta");

    assertThat(
            Duck.rows(
                out,
                "select failure, abs(r_u) < 0.1, g_storage, g_loss, g_storage_limit, regime from $moduli"))
        .containsExactly(Arrays.asList("strain", true, null, null, null, null));
    assertThat(Duck.column(out, "select g_storage from $cycles")).hasSize(1).containsOnlyNulls();
    assertThat(Duck.column(out, "from $harmonics")).isEmpty();
    assertThat(Duck.column(out, "from $laos")).isEmpty();
    // It fails on its first way up, so the strain never falls.
    assertThat(path).hasSizeBetween(12, 16);
    assertThat(path.stream().map(row -> (Double) row.get(0)).toList())
        .isSorted()
        .startsWith(0.0)
        .endsWith(0.03);
    assertThat((double) path.get(0).get(1))
        .isCloseTo(Duck.number(out, "select sigma from $packings"), within(1e-9));
  }

  @Test
  void theStrainOfFailureChangesNothingBeforeIt() throws IOException {
    Path out = temp.resolve("out");
    Cli.run(LOOSE + "stress_ratio: 0.3\nfailure_strain: [1%, 3%, 20%]\ncycles: 5\n", out)
        .succeeded();

    assertThat(Duck.column(out, "select failure from $moduli"))
        .hasSize(3)
        .containsOnly("liquefied");
    assertThat(Duck.column(out, "select distinct cycles_to_failure from $moduli")).hasSize(1);
  }

  @Test
  void aSampleThatGivesWayUnderItsK0Fails() throws IOException {
    Path out = temp.resolve("out");

    Cli.run(WEAK + "gamma0: [1e-6, 0.05]", out).endedWith(3, "1 failed");
    assertThat(Duck.rows(out, "select gamma0, gave_way from $failures"))
        .containsExactly(List.of(0.05, true));
    assertThat((String) Duck.column(out, "select reason from $failures").get(0))
        .contains("gave way under its static load", "k0 = 0.70", "3.0%");
    assertThat(
            Duck.rows(
                out, "select kind, about from $warnings where kind in ('gave_way', 'incomplete')"))
        .containsExactly(List.of("gave_way", "gamma0=0.05"));
    assertThat(Duck.number(out, "select abs(axial_strain) from $moduli")).isLessThan(1e-4);
  }

  @Test
  void underAStressRatioThatIsAPointOfItsResistance() throws IOException {
    Cli.Result result =
        Cli.run(
            "material: sand\npressure: 100 kPa\nparticles: 64\nk0: 3\nhold: pressure\nstress_ratio: [0.002, 0.15]\ncycles: 1",
            temp.resolve("out"));

    assertThat(result.out().replaceAll("\\s+", " "))
        .contains("at 0.15, a sample gave way under k0")
        .doesNotContain("a mean needs");
  }

  @Test
  void aFailureStrainThatCannotApplyIsRefused() throws IOException {
    Cli.run(
            DISKS + "pressure: 1e-3\nk0: 0.7\ngamma0: 1e-3\nfailure_strain: 1%",
            temp.resolve("out"))
        .endedWith(2, "hold: pressure with a k0 other than 1");
  }

  @Test
  @Tag("slow")
  void oneThatIsAllowedToGoOnIsCalledDistorted() throws IOException {
    Path out = temp.resolve("out");
    Cli.run(WEAK + "gamma0: 0.05\nfailure_strain: 90%", out).succeeded();

    // The larger stress is the vertical one, so the sample gets shorter.
    assertThat(Duck.number(out, "select axial_strain from $moduli")).isGreaterThan(0.1);
    assertThat(Duck.column(out, "select kind from $warnings")).contains("distorted");
  }
}
