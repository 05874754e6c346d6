package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Held stresses, stress amplitudes, states of soil and preshear, from the sweep file to the tables.
 */
class LaboratorySweepTest {
  private static final Path REFERENCE =
      Path.of("../engine/src/test/resources/reference").toAbsolutePath().normalize();
  private static final String DISKS = "particles: 64\nmu: 0.1\nomega: 0\nrotation: true\n";
  private static final String SAND = "material: sand\npressure: 100 kPa\n";

  @TempDir Path temp;

  @Test
  void aSoilStateIsReachedHeldAndCycledByStress() throws IOException {
    Path out = temp.resolve("out");
    String soil = DISKS + "pressure: 0.01\nDr: 50%\nK0: 0.9\ncycles: 3\n";
    Cli.run(
            soil
                + "hold: drained\ngamma0: 2%\n---\n"
                + soil
                + "csr: [0.02, 2]\nfailure_strain: 5%\n",
            out)
        .succeeded();

    assertThat(Duck.number(out, "select sigma_xx / sigma_yy from $packings"))
        .isCloseTo(0.9, withinPercentage(1));
    assertThat(Duck.number(out, "select prepare_mu_found from $packings")).isBetween(0.0, 0.1);
    assertThat(
            Duck.number(
                out,
                "select max(abs(l.sigma_yy / p.sigma_yy - 1)) from $loops l, $packings p where hold = 'pressure'"))
        .isLessThan(5e-3);
    assertThat(
            Duck.number(
                out,
                "select count(*) from $cycles where hold = 'pressure' and compaction <> 0 and gamma_amplitude = 0.02"))
        .isEqualTo(3);
    assertThat(
            Duck.rows(
                out,
                "select gamma0, cycles_run, cycles_to_failure < 0.25, gamma_amplitude is null from $moduli where stress_ratio > 0 order by stress_ratio"))
        .containsExactly(Arrays.asList(null, 3L, null, false), Arrays.asList(null, 1L, true, true));
  }

  @Test
  @Tag("slow")
  void readingAtTheTrainingAmplitudeGoesOnWithTheTraining() throws IOException {
    Path out = temp.resolve("out");
    String trained =
        DISKS + "preshear: 2e-3\npreshear_cycles: 5\ngamma0: [1e-3, 2e-3]\ncycles: 1\n";
    Cli.run(trained + "---\n" + DISKS + "gamma0: 2e-3\ncycles: 6\n", out).succeeded();
    String loss = "select g_loss from $cycles where gamma0 = 2e-3 and ";
    double read = Duck.number(out, loss + "preshear > 0");
    double sixth = Duck.number(out, loss + "cycle = 6");

    assertThat(Math.abs(read - sixth))
        .isLessThan(
            0.1 * Math.abs(Duck.number(out, loss + "preshear is null and cycle = 1") - sixth));
    assertThat(Cli.run(trained, out, "gamma0=[1e-3,5e-4]").succeeded().out())
        .contains("1 computed now");
  }

  @Test
  void aTrainedPackingTakesItsGmaxFromItsLinearResponse() throws IOException {
    Path out = temp.resolve("out");
    Cli.run(DISKS + "preshear: 2e-3\npreshear_cycles: 2\ngamma0: [0, 1e-7]\ncycles: 1\n", out)
        .succeeded();

    assertThat(Duck.number(out, "select g_max from $soil"))
        .isCloseTo(
            Duck.number(out, "select g_storage from $moduli where gamma0 = 0"),
            withinPercentage(1e-6));
  }

  @Test
  @Tag("slow")
  void aPreshearThatTakesThePressureIsNamed() throws IOException {
    Path out = temp.resolve("out");
    String loose =
        SAND + "particles: 60\nhold: volume\nprepare_mu: 0.6\npreshear_cycles: 2\ncycles: 1\n";
    Cli.Result run =
        Cli.run(loose + "preshear: [1e-5, 6e-4, 3e-3]\ngamma0: 1e-6\n", out).succeeded();
    Cli.Result export = Cli.call("export", out, "--as", "curves").succeeded();

    assertThat(run.out())
        .contains("e0 and p are from before the preshear")
        .doesNotContain("liquefied at");
    assertThat(Duck.column(out, "select about from $warnings where kind = 'preshear'"))
        .containsExactly("preshear=6e-4", "preshear=3e-3");
    assertThat(export.out())
        .contains("# soil 2: The preshear moved the pressure", "# left out: The preshear liquefied")
        .doesNotContain("liquefied at a strain", "Its pressure moved");
  }

  @Test
  @Tag("slow")
  void theCurveEndsWhereAnySeedLiquefies() throws IOException {
    Path out = temp.resolve("out");
    Cli.run(
            "dimension: 3\ncontact: hertz\nyoungs_modulus: 70 GPa\npressure: 1 MPa\nparticles: 60\nmu: 0.5\nseed: [1, 2, 3]\ngamma0: {from: 1e-5, to: 3e-3, per_decade: 3}\ncycles: 4\n",
            out)
        .succeeded();
    double first =
        Duck.number(
            out,
            "select min(gamma0) from $moduli where cycles_to_failure is not null or not jammed");
    Cli.Result export =
        Cli.call("export", out, "--as", "curves", "--least-damping", "5").succeeded();
    List<double[]> rows =
        export
            .out()
            .lines()
            .filter(line -> !line.startsWith("#"))
            .map(line -> Stream.of(line.split("\t")).mapToDouble(Double::parseDouble).toArray())
            .toList();

    assertThat(
            Duck.number(
                out,
                "select count(*) from $moduli where jammed and cycles_to_failure is null and gamma0 >= "
                    + first))
        .as("survivors")
        .isPositive();
    assertThat(Duck.rows(out, "select distinct status, gamma0 < " + first + " from $soil_curves"))
        .containsExactlyInAnyOrder(List.of("ok", true), List.of("liquefied", false));
    double last = Duck.number(out, "select max(gamma0) from $soil");
    assertThat(last)
        .isEqualTo(Duck.number(out, "select max(gamma0) from $moduli where gamma0 < " + first));
    assertThat(rows.get(rows.size() - 1)[0]).isCloseTo(100 * last, withinPercentage(1e-4));
    assertThat(rows).allSatisfy(row -> assertThat(row[3]).isGreaterThanOrEqualTo(5));
    assertThat(
            IntStream.range(1, rows.size()).mapToDouble(k -> rows.get(k)[0] / rows.get(k - 1)[0]))
        .allMatch(gap -> gap < 1.2);
    assertThat(export.out()).contains("liquefied at a strain of", "void beyond", "at least 5%");
    assertThat(export.err()).contains("liquefied at a strain of");
    assertThat(
            Duck.number(
                out,
                "select max(abs(vs * vs * 2650 * phi_reached / g_max - 1)) from $soil join $packings using (seed)"))
        .isLessThan(1e-12);
  }

  @Test
  void aPackingThatBearsNoShearAtRestHasNoCurveAndHasNotLiquefied() throws IOException {
    Path out = temp.resolve("out");
    String slow = "omega: 0, gamma0: 1e-6, cycles: 1}\n";
    Cli.run(
            "{particles: 16, phi: 0.5, mu: 0.1, preparation: quasistatic, "
                + slow
                + "---\n{dimension: 3, contact: hertz, particles: 8, pressure: 1e-5, mu: 0, "
                + slow,
            out)
        .succeeded();

    assertThat(Duck.number(out, "select count(*) from $moduli where jammed and g_storage < 0"))
        .isEqualTo(1);
    assertThat(Duck.number(out, "select count(*) from $soil")).isZero();
    assertThat(Cli.call("export", out, "--as", "curves").err())
        .containsOnlyOnce("not jammed at rest")
        .doesNotContain("liquefied");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "omega=1e-3 hold=drained gamma0=0|hold: with gamma0: 0, it works only in the quasistatic limit",
        "csr=0.1 gamma0=1e-4|stress_ratio: it excludes gamma0",
        "csr=0.1 frames=2|frames: a run with a stress_ratio has none",
        "void_ratio=0.6 Dr=60%|void_ratio: it excludes relative_density",
        "Dr=60|such as 0.6 or 60%",
        "void_ratio=0.6 prepare_mu=0|it excludes prepare_mu",
        "failure_strain=5%|it needs stress_ratio",
        "inertia=false|false works only with gamma0: 0",
        "rolling=0.1 rotation=false|give rotation: true",
        "contact=linear|not in pascals",
        "pressure=100kN|one of the units Pa, kPa",
        "material=clay|give one name",
        "N=100|did you mean particles?",
        "friction=0.3|did you mean mu,",
        "drainage=drained|did you mean hold",
        "Gs=2.65|did you mean grain_density"
      })
  void keysThatCannotWorkAreRefusedWithTheCause(String keys, String cause) throws IOException {
    Cli.run(SAND, temp.resolve("bad"), List.of(keys.split(" "))).endedWith(2, cause);
    assertThat(temp.resolve("bad")).doesNotExist();
  }

  /**
   * LAMMPS has inertia and dashpots, and holds its stresses with a servo, so that comparison is the
   * looser.
   */
  @ParameterizedTest
  @Tag("tools")
  @CsvSource({"volume, 1.5e-3", "pressure, 5e-3"})
  void lammpsAgreesWithRollingFrictionAndHeldStresses(String hold, double allowed)
      throws Exception {
    Path data = REFERENCE.resolve("linear-n300.data");
    String log =
        Cli.execute(
                temp,
                Cli.tool("lammps/bin/lmp_serial"),
                "-log",
                "none",
                "-in",
                REFERENCE.resolve("shear-held.lmp"),
                "-var",
                "data",
                data,
                List.of(
                    ("-var mu 0.3 -var rolling 0.05 -var g0 3e-3 -var cycles 2 -var hold " + hold)
                        .split(" ")))
            .succeeded()
            .out();
    String[] theirs =
        log.lines()
            .filter(line -> line.startsWith("RESULT 2 "))
            .findFirst()
            .orElseThrow()
            .split(" ");
    Path out = temp.resolve("out");
    Cli.run(
            "system: file\npacking: '"
                + data
                + "'\nkt: 0.5\nmu: 0.3\nrolling: 0.05\ngamma0: 3e-3\ncycles: 2\nhold: "
                + hold,
            out)
        .succeeded();

    assertThat(
            Duck.number(
                out,
                "select sqrt(((g_storage - %s) ^ 2 + (g_loss - %s) ^ 2) / (g_storage ^ 2 + g_loss ^ 2)) from $moduli"
                    .formatted(theirs[2], theirs[3])))
        .isLessThan(allowed);
  }
}
