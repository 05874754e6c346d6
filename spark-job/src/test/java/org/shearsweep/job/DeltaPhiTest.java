package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** delta_phi and the soft law, from the sweep file to the tables. */
class DeltaPhiTest {
  private static final String GRAINS = "particles: 48, rotation: true, gamma0: 0, omega: 0, ";

  @TempDir Path temp;

  @Test
  void aSeedHasOneJammingPointAndIsSolidOnlyAboveIt() throws IOException {
    Path out = temp.resolve("out");

    Cli.run("{" + GRAINS + "mu: 0.3, seed: [1, 2], delta_phi: [-1e-6, 1e-6]}", out).succeeded();

    Cli.run("{" + GRAINS + "mu: 0.3, seed: [1, 2], delta_phi: [-0.01, 0.01]}", out).succeeded();

    assertThat(Duck.number(out, "select count(distinct phi_j) from $packings")).isEqualTo(2);
    assertThat(Duck.number(out, "select max(abs(phi_reached - phi_j - delta_phi)) from $packings"))
        .isLessThan(1e-12);
    assertThat(
            Duck.column(
                out,
                "select (g_storage > 0) = (delta_phi > 0) and state = if(delta_phi > 0, 'jammed', 'loose') from $moduli"))
        .hasSize(8)
        .containsOnly(true);
    assertThat(Duck.column(out, "select about from $warnings where kind = 'extrapolated'"))
        .hasSize(2)
        .allMatch(about -> about.toString().contains("delta_phi=1e-6"));
  }

  @Test
  void atItsJammingPointAPackingIsMarginal() throws IOException {
    Path out = temp.resolve("out");
    Cli.Result run =
        Cli.run("{" + GRAINS + "mu: [0, 0.3], delta_phi: [-1e-7, 0, 1e-7, 1e-3]}", out).succeeded();

    assertThat(run.out()).contains("against delta_phi >= 0", "phi_J is 0.8");

    assertThat(
            Duck.column(
                out,
                "select state from $packings where delta_phi < 1e-3 order by prepare_mu, delta_phi"))
        .containsExactly("loose", "marginal", "jammed", "loose", "marginal", "jammed");
  }

  @Test
  void aMarginalPackingDoesNotLiquefyAndIsLooseOnceItHasComeApart() throws IOException {
    Path out = temp.resolve("out");
    Cli.run(
            "{particles: 64, rotation: true, mu: 0.5, delta_phi: 0, gamma0: [1e-9, 1e-5], omega: 0, cycles: 3}",
            out)
        .succeeded();

    assertThat(Duck.column(out, "select state from $moduli order by gamma0"))
        .containsExactly("marginal", "loose");
    assertThat(Duck.number(out, "select count(r_u) + count(failure) from $moduli")).isZero();
  }

  @Test
  void aFileThatBalancesUnderTheSoftLawIsToldSoAndGivesItsModulus() throws IOException {
    Path file = Path.of("src/test/resources/packings/soft-disks.gsd").toAbsolutePath();
    String sweep = "system: file\npacking: " + file + "\nmu: 0\ngamma0: 0\nomega: 0\n";
    Path out = temp.resolve("soft");

    assertThat(Cli.run(sweep, temp.resolve("linear")).succeeded().err())
        .contains("would be with contact: soft and exponent: 2;")
        .doesNotContain("check the sizes");
    assertThat(Cli.run(sweep + "contact: soft", out).succeeded().err())
        .contains("in balance")
        .doesNotContain("warning");
    assertThat(Duck.number(out, "select coordination from $moduli")).isEqualTo(4.62);
    assertThat(Duck.number(out, "select g_storage / p0 from $moduli"))
        .isCloseTo(5.974, within(5e-4));
  }
}
