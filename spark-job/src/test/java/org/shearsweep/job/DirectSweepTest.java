package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The direct preparation and its sand, from the sweep file to the tables. */
class DirectSweepTest {
  private static final String SAND =
      "material: quartz_sand\npressure: 100 kPa\nparticles: 100\ngamma0: 0\n";

  @TempDir Path temp;

  @Test
  void densitiesLieBetweenThePackingsWithoutFrictionAndWithTheirOwn() throws IOException {
    Path out = temp.resolve("out");
    Cli.run(
            SAND + "relative_density: [0, 30%, 100%]\n---\n" + SAND + "prepare_mu: [0, 0.38]\n",
            out)
        .succeeded();
    String voidRatio = "select void_ratio_reached from $packings where ";
    double densest = Duck.number(out, voidRatio + "prepare_mu = 0");
    double loosest = Duck.number(out, voidRatio + "prepare_mu > 0");

    for (double density : List.of(0.0, 0.3, 1.0)) {
      assertThat(Duck.number(out, voidRatio + "relative_density = " + density))
          .isCloseTo(loosest - density * (loosest - densest), within(0.005));
    }
    assertThat(Duck.number(out, "select count(g_stuck) from $linear")).isEqualTo(5);
    assertThat(
            Duck.number(
                out,
                "select max(abs(sigma) + abs(sigma_xx - sigma_yy) + abs(sigma_zz - sigma_yy)) from $packings"))
        .as("in pascals")
        .isLessThan(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "quartz_sand|gamma0: 1e-5, cycles: 1|",
        "quartz_sand|gamma0: 1e-6, cycles: 1, hold: volume|",
        "quartz_sand|test: triaxial, strain: 0.1%|too_stiff",
        "quartz_sand|test: triaxial, strain: 0.1%, hold: volume|too_strong",
        "quartz_sand|test: triaxial, stress_ratio: 0.01, cycles: 1|resistance",
        "quartz_sand|stress_ratio: 0.01, cycles: 1|resistance",
        "quartz_sand|gamma0: 1e-5, cycles: 1, hold: normal_stress|compaction",
        "quartz_sand|stages: [{test: consolidation, vertical_stress: 120 kPa}]|k0",
        "quartz_sand|stages: [{test: triaxial, stress_ratio: 0.5, failure_strain: 0.1%}, {test: consolidation, pressure: 100 kPa}]|resistance settlement",
        "sand|strain: 0.1%|too_weak",
        "sand|gamma0: 1e-5, cycles: 1, hold: normal_stress|little_compaction"
      })
  @Tag("slow")
  void aResultThatRestsOnAKnownMissIsNamed(String material, String test, String kinds)
      throws IOException {
    Path out = temp.resolve("out");
    Cli.Result run =
        Cli.run(
                "{material: %s, pressure: 100 kPa, particles: 64, %s}".formatted(material, test),
                out)
            .succeeded();

    assertThat(Duck.column(out, "select kind from $warnings"))
        .containsExactlyInAnyOrderElementsOf(kinds == null ? List.of() : List.of(kinds.split(" ")));
    assertThat(run.err().replaceAll("\\s+", " ").contains("material: quartz_sand"))
        .isEqualTo(kinds != null);
  }

  @Test
  @Tag("slow")
  void aTriaxialCurveCountsToItsStrainThoughTheSandLiquefiesSooner() throws IOException {
    Path out = temp.resolve("out");
    Cli.Result run =
        Cli.run(
                "{material: quartz_sand, pressure: 100 kPa, particles: 150, test: triaxial, stress_ratio: 0.2, seed: [1, 2]}",
                out)
            .succeeded();
    double cycles = Duck.number(out, "select avg(cycles_to_strain) from $moduli");

    assertThat(
            Duck.column(
                out,
                "select cycles_to_strain > cycles_run - 1 and cycles_to_strain < cycles_run and cycles_to_failure < cycles_run - 1 from $moduli"))
        .containsExactly(true, true);
    Matcher said =
        Pattern.compile("reached the failure strain after ([\\d.]+)")
            .matcher(run.out().replaceAll("\\s+", " "));
    assertThat(said.find()).isTrue();
    assertThat(Double.parseDouble(said.group(1))).isCloseTo(cycles, within(0.5));
  }

  @Test
  void aCurveThatLiquefiesAtItsLargerStrainsCarriesTheWarning() throws IOException {
    Path out = temp.resolve("out");
    Cli.run(
            "{material: quartz_sand, pressure: 100 kPa, particles: 100, hold: volume, gamma0: [1e-6, 1e-5, 1e-3], cycles: 5}",
            out)
        .succeeded();

    assertThat(Duck.column(out, "select kind from $warnings")).contains("resistance");
    assertThat(Cli.call("export", out, "--as", "curves").succeeded().out()).contains("unsafe side");
  }

  @Test
  void aDensityThatCannotBearItsK0IsNamed() throws IOException {
    Cli.Result run =
        Cli.run(SAND + "relative_density: [0, 60%]\nk0: 0.45\n", temp.resolve("out")).succeeded();

    assertThat(run.err())
        .containsOnlyOnce("is denser than its relative_density of 0%")
        .doesNotContain("of 60%");
  }
}
