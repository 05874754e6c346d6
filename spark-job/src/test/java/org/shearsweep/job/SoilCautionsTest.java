package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shearsweep.job.sweep.NumberFormat;

/** A soil's results say what they leave out, and where they cannot be trusted. */
class SoilCautionsTest {
  private static final String SAND = "material: sand, pressure: 100 kPa, particles: 64, ";

  /** Seed 1 finds no packing of this density, and seed 2 does. */
  private static final String ONE_SEED_FAILS =
      "material: sand, dimension: 2, pressure: 100 kPa, particles: 100, relative_density: 0.1, seed: [1, 2], cycles: 1, ";

  private static final String DISKS =
      "particles: 64, mu: 0.3, omega: 0, preparation: quasistatic, phi: 0.87, cycles: 2, ";

  @TempDir Path temp;

  private Path out() {
    return temp.resolve("out");
  }

  /** All that the run prints, on one line. */
  private String run(String... documents) throws IOException {
    Cli.Result result = Cli.run("{" + String.join("}\n---\n{", documents) + "}", out());
    assertThat(result.err()).doesNotContain("Exception");
    assertThat(out().resolve("report.html")).as(result.err()).exists();
    return (result.out() + result.err()).replaceAll("\\s+", " ");
  }

  private Cli.Result export(String... options) {
    return Cli.call("export", out(), List.of(options));
  }

  private String page() throws IOException {
    return Files.readString(out().resolve("report.html"));
  }

  private List<Object> kinds() {
    return Duck.column(out(), "select kind from $warnings");
  }

  @Test
  void aSeedThatFailsLeavesNoMean() throws IOException {
    String said =
        run(ONE_SEED_FAILS + "gamma0: [1e-6, 1e-5]", ONE_SEED_FAILS + "stress_ratio: 0.01");

    assertThat(Duck.column(out(), "select distinct seed from $failures")).containsExactly(1L);
    assertThat(
            Duck.rows(
                out(), "select distinct seeds, failed from $ensemble where g_storage_mean is null"))
        .containsExactly(List.of(1L, 1L));
    assertThat(Duck.column(out(), "select message from $warnings where kind = 'incomplete'"))
        .hasSize(2)
        .allSatisfy(
            message ->
                assertThat((String) message)
                    .contains("a mean needs every seed", "Seed 1 failed: found no packing"));
    assertThat(said).doesNotContain("Gmax MPa", "Vs m/s", "not liquefied");
    assertThat(page()).doesNotContainPattern("\"gMax\":\\d").doesNotContain("\"reduction\":{");
    export("--as", "curves").endedWith(2, "seed 1 has no G/Gmax", "of disks", "stress_ratio");
    assertThat(export("--table", "soil").succeeded().err())
        .contains("3 runs failed, which this table leaves out", "a mean needs every seed");
  }

  /** The two largest strains loosen this packing. */
  @Test
  void aFitSaysHowManyRunsItLeftOut() throws IOException {
    String said =
        run(
            "particles: 48, mu: 1e-3, pressure: 1e-4, omega: 0, cycles: 5, "
                + "gamma0: [1e-9, 1e-8, 1e-7, 3e-7, 1e-6, 3e-6, 9e-6, 0.05, 0.1]");

    assertThat(Duck.column(out(), "select gamma0 from $moduli where not jammed"))
        .containsExactlyInAnyOrder(0.05, 0.1);
    assertThat(said).contains("fitted without 2 failed or unjammed runs");
    assertThat(export("--table", "fits").err()).contains("2 runs ended unjammed");
  }

  @Test
  void aSoilThatFailsIsNamedWhereItsColumnsWouldBe() throws IOException {
    String said = run(SAND + "void_ratio: [0.4, 0.65], gamma0: [1e-6, 1e-5], cycles: 1");
    String curves = export("--as", "curves").succeeded().out();

    assertThat(said).contains("void_ratio=0.4: it has no curve", "out of reach");
    assertThat(curves)
        .containsPattern("# left out: .*void_ratio = 0.4")
        .containsPattern("# left out: .*void ratio 0.400 is out of reach")
        .containsPattern("# soil 1: .*void_ratio = 0.65")
        .contains("computed at these strains (%): 1e-4 1e-3.")
        .doesNotContain("disks", "too resistant");
  }

  @Test
  void aCurveEndsWhereAnySeedGivesWayAndRatchetingIsNamed() throws IOException {
    String sweep =
        SAND + "dimension: 2, k0: 0.6, seed: [1, 2], gamma0: [1e-6, 1e-4, 5e-4], cycles: 2";
    String said = run(sweep + ", failure_strain: 0.2%");

    assertThat(Duck.rows(out(), "select distinct gamma0, gave_way from $failures"))
        .containsExactly(List.of(5e-4, true));
    assertThat(Duck.number(out(), "select count(*) from $moduli where gamma0 = 5e-4 and jammed"))
        .as("survivors")
        .isPositive();
    assertThat(Duck.number(out(), "select max(gamma0) from $soil")).isEqualTo(1e-4);
    assertThat(said).contains("gave way at").doesNotContain(" a: ");
    assertThat(kinds())
        .contains("gave_way", "ratcheting")
        .doesNotContain("incomplete", "liquefied");
    assertThat(List.of(said, page(), export("--as", "curves").succeeded().out()))
        .allSatisfy(
            text ->
                assertThat(text)
                    .contains(
                        "gave way under k0 at a strain of 0.05%. Its curve ends at 0.01%",
                        "ratchets under the static load of its k0", "hold: normal_stress"));

    assertThat(
            Cli.run("{" + sweep + ", hold: normal_stress}", temp.resolve("level"))
                .succeeded()
                .err())
        .doesNotContain("ratchets", "gave way", "hold: pressure");
  }

  @Test
  void theExportOfAnOlderReleasesCurveSaysThatItsK0WasNotChecked() {
    Path old = Path.of("src/test/resources/format-5-release-3/results");

    Cli.Result export = Cli.call("export", old, "--as", "curves");

    assertThat(export.err()).containsPattern("k0 = .*A run is unchecked");
  }

  @Test
  void aFallingStressIsNamedAndAnUndrainedSandIsCalledTooResistant() throws IOException {
    String said =
        run(SAND + "dimension: 2, seed: 4, hold: volume, gamma0: [1e-6, 5e-4, 7e-4], cycles: 3");

    String stress = "select g_secant * gamma0 from $soil where gamma0 = ";
    double fall = 1 - Duck.number(out(), stress + "7e-4") / Duck.number(out(), stress + "5e-4");
    assertThat(said)
        .contains(
            "by " + NumberFormat.rounded(100 * fall, 2) + "% from a strain of 0.05% to 0.07%");
    assertThat(kinds()).containsOnlyOnce("softening", "too_resistant");
    assertThat(List.of(said, page(), export("--as", "curves").succeeded().out()))
        .allSatisfy(
            text ->
                assertThat(text)
                    .contains("stress falls as the strain grows", "three times too resistant"));
    assertThat(export("--table", "cycles").succeeded().err()).contains("unsafe side");
  }

  @Test
  void anElasticPackingReachesTheFailureStrain() throws IOException {
    String said = run(DISKS + "stress_ratio: 0.1");

    assertThat(Duck.number(out(), "select abs(r_u) from $moduli")).isLessThan(0.1);
    // One seed gets one digit, and this one has next to no shear stress at rest.
    assertThat(said)
        .containsPattern("reached the failure strain after about 0\\.\\d cycles")
        .doesNotContain("liquef", "At rest");
  }

  @Test
  void aShearStressAtRestIsGivenIfItMatters() throws IOException {
    String said = run(DISKS + "stress_ratio: 0.1, seed: 5");

    double share = Duck.number(out(), "select abs(sigma) / sigma_yy / 0.1 from $packings");
    assertThat(share).isGreaterThan(0.1);
    assertThat(said)
        .contains(
            "shear stress of "
                + NumberFormat.rounded(Duck.number(out(), "select sigma from $packings"), 2),
            NumberFormat.rounded(100 * share, 2) + "% of the amplitude");
  }

  @Test
  void aResistanceCurveHasTheSameSeedsAtEveryPoint() throws IOException {
    String said = run(DISKS + "stress_ratio: 0.2, seed: [1, 2]", DISKS + "stress_ratio: 0.3");

    assertThat(said)
        .contains("at stress ratio 0.2, reached", "leaves out stress_ratio = 0.3")
        .doesNotContain("at 0.3,");
  }
}
