package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs at {@code gamma0: 0}, as rows of the tables. */
class SpectrumSweepTest {
  @TempDir Path temp;

  /** The crystal shears affinely, so each spring k becomes k + iωη, whatever its inertia. */
  @Test
  void theCrystalHasItsClosedFormAtEveryFrequency() throws IOException {
    Path out = temp.resolve("out");
    String sweep =
        "system: lattice\nepsilon: 1e-6\nkt: 0.5\nmu: [0, 0.1]\ngamma0: 0\nomega: [0, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5]\ninertia: [true, false]\n";
    Cli.run(sweep, out).succeeded();

    assertThat(
            Duck.number(
                out, "select count(*) from $moduli where jammed and gamma0 = 0 and omega > 0"))
        .isEqualTo(36);
    assertThat(
            Duck.number(
                out, "select max(abs(g_storage * 4 / sqrt(3) - if(mu > 0, 1.5, 1))) from $moduli"))
        .isLessThan(1e-5);
    assertThat(
            Duck.number(
                out,
                "select max(abs(g_loss * 4 / sqrt(3) - if(mu > 0, 2, 1) * omega)) from $moduli"))
        .isLessThan(1e-4);
    assertThat(Cli.run(sweep, out).succeeded().err()).doesNotContain("shearing");
  }

  @Test
  void theyAgreeWithShearRunsOfTheSameSweep() throws IOException {
    Path out = temp.resolve("out");
    Cli.run(
            "particles: 64\nphi: 0.88\nprepare_mu: 0\nmu: 10\ngamma0: [0, 1e-7]\nomega: [0, 0.05]\ndt: 0.01\ncycles: 6\n",
            out)
        .succeeded();

    assertThat(
            Duck.column(
                out,
                "select abs(a.g_storage - b.g_storage) + abs(a.g_loss - b.g_loss) < 1e-3 * b.g_storage from $moduli a join $moduli b using (omega) where a.gamma0 = 0 and b.gamma0 > 0"))
        .containsExactly(true, true);
  }

  @Test
  void aPackingSettlesFirstIfItWasTrainedOrLosesItsFriction() throws IOException {
    Path out = temp.resolve("out");
    String sweep = "particles: 64\nphi: 0.88\nprepare_mu: 0.1\ngamma0: 0\nomega: 0\n";
    Cli.run(sweep, out, "mu=0").succeeded();
    Path trained = temp.resolve("trained");
    Cli.run(sweep, trained, "mu=0.5", "preshear=1e-3", "preshear_cycles=2", "hold=pressure")
        .succeeded();

    assertThat(Duck.number(out, "select g_storage from $moduli"))
        .isCloseTo(Duck.number(out, "select g_free from $linear"), withinPercentage(1e-3));
    // So gentle a training changes few contacts.
    assertThat(Duck.number(trained, "select g_storage from $moduli"))
        .isCloseTo(Duck.number(trained, "select g_stuck from $linear"), withinPercentage(5));
  }

  @Test
  void soDoesOneThatKeepsALittleFriction() throws IOException {
    Path out = temp.resolve("out");
    Cli.run(
            "particles: 64\nphi: 0.86\nprepare_mu: 0.1\npreparation: quasistatic\nmu: 1e-3\ngamma0: [0, 1e-7]\nomega: 0\ncycles: 2\n",
            out)
        .succeeded();

    assertThat(Duck.number(out, "select p0 from $moduli where gamma0 = 0"))
        .isCloseTo(Duck.number(out, "select p0 from $moduli where gamma0 > 0"), withinPercentage(5))
        .isLessThan(0.9 * Duck.number(out, "select p0 from $linear"));
  }

  /** Without friction the response is linear, so the first cycle is like the later ones. */
  @Test
  void aTrainingInTimeLeavesNoMotionBehind() throws IOException {
    Path out = temp.resolve("out");
    Cli.run(
            "particles: 101\nprepare_mu: 0\npreparation: quasistatic\nmu: 0\npreshear: 0.05\npreshear_cycles: 3\nomega: 0.01\ngamma0: 1e-7\ncycles: 4\n",
            out)
        .succeeded();

    assertThat(Duck.number(out, "select g_storage from $cycles where cycle = 1"))
        .isCloseTo(Duck.number(out, "select g_storage from $moduli"), withinPercentage(5));
    assertThat(Duck.number(out, "select sqrt(max(msd)) from $cycles")).isLessThan(1e-6);
  }

  @Test
  void looseGrainsAreAResult() throws IOException {
    Path out = temp.resolve("out");
    Cli.run("particles: 40\nphi: 0.6\nmu: 0.1\ngamma0: 0\nomega: 0.1\n", out).succeeded();

    assertThat(Duck.number(out, "select g_storage from $moduli where not jammed"))
        .isCloseTo(0, within(0.0));
  }
}
