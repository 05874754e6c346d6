package org.shearsweep.job;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Monotonic tests, consolidation and histories, from the sweep file to the tables. */
class StrengthSweepTest {
  private static final String DISKS = "particles: 40\npressure: 0.01\nmu: 0.3\nrotation: true\n";

  @TempDir Path temp;

  private Path run(String sweep) throws IOException {
    Path out = temp.resolve("out");
    Cli.run(sweep, out).succeeded();
    return out;
  }

  @Test
  void strengthsHaveTheirMeansAndTheSameBitsOnSpark() throws IOException {
    String sweep =
        DISKS
            + "seed: [1, 2, 3]\ntest: [shear, triaxial]\nhold: drained\nstrain: [-2%, 5%]\ninertial_number: [0, 0.01]";
    Path out = run(sweep);
    Path onSpark = temp.resolve("spark");
    Cli.runOnSpark(sweep, onSpark).succeeded();

    Duck.assertSameBits(out, onSpark);
    assertThat(Duck.number(out, "select count(*) from $moduli")).isZero();
    String means =
        "select test, strain, inertial_number, count(*) n, avg(peak_ratio) m, stddev_samp(peak_ratio) / sqrt(3) e from $strength group by all";
    assertThat(
            Duck.number(
                out,
                "select count(*) from ("
                    + means
                    + ") s join $strength_ensemble t on s.test = t.test and s.strain = t.strain and s.inertial_number is not distinct from t.inertial_number"
                    + " where n = seeds and abs(m - peak_ratio_mean) < 1e-12 and abs(e - peak_ratio_sem) < 1e-12"))
        .isEqualTo(8);
    assertThat(
            Duck.number(
                out,
                "select max(abs(strain - if(test = 'shear', gamma, axial_strain))) from $outcomes"))
        .isLessThan(1e-12);
    assertThat(
            Duck.rows(
                out,
                "select distinct inertial_number is null, omega is null, final_inertial_number > 0 from $strength order by 1"))
        .containsExactly(List.of(false, true, true), List.of(true, false, false));
    assertThat(Cli.run(sweep, out).out()).contains("0 computed now, 24 stored already");
  }

  @Test
  void twoUndrainedStagesGiveTheStateOfOne() throws IOException {
    Path out =
        run(
            DISKS
                + "test: triaxial\nstrain: 1%\n---\n"
                + DISKS
                + "test: triaxial\nstrain: [0.5%, 0.5%]\nsequence: strain");
    String q = "select q from $states where moment = 'end' and ";

    assertThat(Duck.number(out, q + "stage = 2"))
        .isCloseTo(Duck.number(out, q + "strain = 0.01"), within(3e-3 * 0.01));
  }

  @Test
  void aSeedThatFailsLeavesNoMean() throws IOException {
    Path out = temp.resolve("out");
    Cli.Result result = Cli.run(DISKS + "test: triaxial\nstrain: [0.01, 3]", out);

    assertThat(result.status()).isNotZero();
    assertThat(result.out() + result.err()).contains("too thin");
    assertThat(
            Duck.rows(
                out,
                "select seeds, failed, peak_ratio_mean is null from $strength_ensemble order by strain"))
        .containsExactly(List.of(1L, 0L, false), List.of(0L, 1L, true));
  }

  @Test
  void consolidationsReachTheirStressesEvenIfAnArgumentSetsTheFirstPressure() throws IOException {
    Path out = temp.resolve("out");
    Cli.run(
            DISKS
                + """
        hold: normal_stress
        cycles: 1
        stages:
        - {test: consolidation, pressure: [0.02, 0.005], sequence: pressure}
        - {test: consolidation, vertical_stress: 0.008}
        - {test: consolidation, alpha: 0.05}
        - {gamma0: 1e-4, omega: 0}
        """,
            out,
            "pressure=0.012")
        .succeeded();
    String end = "select %s from $states where moment = 'end' and stage = %d";

    assertThat(Duck.number(out, end.formatted("sigma_xx", 1)))
        .isCloseTo(0.02, withinPercentage(0.01));
    assertThat(Duck.number(out, end.formatted("sigma_yy", 2)))
        .isCloseTo(0.005, withinPercentage(0.01));
    assertThat(Duck.number(out, end.formatted("sigma_yy", 3)))
        .isCloseTo(0.008, withinPercentage(0.01));
    assertThat(Duck.number(out, end.formatted("l_x", 3)))
        .isEqualTo(Duck.number(out, end.formatted("l_x", 2)));
    assertThat(Duck.number(out, end.formatted("sigma", 4)))
        .isCloseTo(0.05 * 0.008, withinPercentage(0.1));
    assertThat(Duck.rows(out, "select distinct hold is null, pressure from $outcomes"))
        .containsExactly(List.of(true, 0.012));
  }

  @Test
  void anArgumentSetsOneTargetAndLeavesTheRestOfAConsolidation() throws IOException {
    Path out = temp.resolve("out");
    Cli.run(
            DISKS + "stages: [{test: consolidation, pressure: 0.02, k0: 0.9}, {strain: 1e-3}]",
            out,
            "to_pressure=0.015",
            "test=triaxial")
        .succeeded();

    assertThat(Duck.rows(out, "select test, to_pressure, to_k0 from $outcomes order by stage"))
        .containsExactly(
            List.of("consolidation", 0.015, 0.9), Arrays.asList("triaxial", null, null));
  }

  @Test
  void onlyUnequalStressesFromAnyEarlierStageLetASampleGiveWay() throws IOException {
    String drained =
        "{gamma0: [1e-6, 0.02], sequence: gamma0, hold: drained, omega: 0, cycles: 2, failure_strain: 1e-5}]";
    Path out = temp.resolve("out");
    Cli.run(DISKS + "stages: [{test: consolidation, k0: [1, 0.8]}, " + drained, out);

    assertThat(Duck.rows(out, "select stage, gave_way from $failures"))
        .containsExactly(List.of(3L, true));
    assertThat(Duck.number(out, "select count(*) from $moduli where stage = 3")).isEqualTo(1);
  }

  @Test
  @Tag("slow")
  void aSandRatchetsUnderTheK0OfAConsolidationAndTakesAnOutsideFailureStrain() throws IOException {
    Path out =
        run(
            "material: sand\nparticles: 100\npressure: 100 kPa\nfailure_strain: 10%\nstages: [{test: consolidation, k0: 0.5}, {gamma0: [0, 1e-4, 3e-3], cycles: 3}]");

    assertThat(Duck.column(out, "select kind from $warnings")).contains("ratcheting");
  }

  @Test
  void aMisspeltStrainIsTheOnlyMistake() throws IOException {
    Path file =
        Cli.sweepFile(
            "material: sand\npressure: 100 kPa\ntest: triaxial\nstrian: 10%", temp.resolve("out"));

    assertThat(Cli.call("plan", file).err())
        .contains("did you mean strain")
        .doesNotContain("gamma0");
  }

  @Test
  void everyRateHasTheSamePreshear() throws IOException {
    Path out =
        run(DISKS + "strain: 0.01\ninertial_number: [0, 0.01]\npreshear: 0.01\npreshear_cycles: 1");

    assertThat(Duck.column(out, "select distinct parent_id from $strength")).hasSize(1);
  }

  @Test
  void aFewCollisionsMakeNoPeak() throws IOException {
    Path out =
        run(
            "particles: 60\nmu: 0.3\nphi: 0.7\npreparation: quasistatic\nstrain: 1\nshear_rate: 1e-3\nseed: [1, 2, 3]");

    assertThat(
            Duck.number(
                out, "select count(*) from $strength where not coalesce(peak_ratio > 3, false)"))
        .isEqualTo(3);
  }

  @Test
  void aSampleThatHasLostItsLoadSettlesAndCanBeTestedAgain() throws IOException {
    Path out =
        run(
            DISKS
                + "stages: [{test: consolidation, phi: 0.75}, {test: consolidation, pressure: 0.01}, {strain: 1%, hold: drained}]");

    assertThat(
            Duck.number(out, "select pressure from $states where stage = 2 and moment = 'start'"))
        .isLessThan(1e-7);
    assertThat(Duck.number(out, "select compaction from $outcomes where stage = 2"))
        .isGreaterThan(0.05);
    assertThat(Duck.number(out, "select final_pressure from $strength"))
        .isCloseTo(0.01, withinPercentage(0.2));
  }

  @Test
  void aPackingIsPreparedAtAVerticalStressAndAStaticShear() throws IOException {
    Path out =
        run(
            DISKS.replace("pressure", "vertical_stress")
                + "k0: 0.9\nstatic_shear: [0, 0.05]\ngamma0: 0\nomega: 0");

    for (double ratio : new double[] {0, 0.05}) {
      String packing = "select %s from $packings where static_shear = " + ratio;
      assertThat(Duck.number(out, packing.formatted("sigma_yy")))
          .isCloseTo(0.01, withinPercentage(0.1));
      assertThat(Duck.number(out, packing.formatted("sigma_xx")))
          .isCloseTo(0.009, withinPercentage(0.1));
      assertThat(Duck.number(out, packing.formatted("sigma / sigma_yy")))
          .isCloseTo(ratio, within(1e-4));
    }
    assertThat(Duck.number(out, "select count(g_stuck) from $linear")).isEqualTo(2);
  }

  @Test
  void aHistoryIsKnownByItsContentsAndMayFollowAnother() throws IOException {
    Files.writeString(
        temp.resolve("a.csv"), "time,strain\n0,0\n1,0.001\n2,0.002\n3,-0.0007\n4,0\n");
    Files.writeString(
        temp.resolve("saved.csv"),
        "\uFEFFTime (s);γ (%)\r\n0;0\r\n1;0,1\r\n2;0,2\r\n3;-0,07\r\n4;0\r\n",
        UTF_16LE);
    Files.writeString(temp.resolve("both.csv"), "strain,CSR\n0,0\n0.01,0.05\n0,-0.05\n");
    Path out =
        run(DISKS + "history: [a.csv, both.csv | CSR, a.csv]\nsequence: history\nhistory_scale: 2");

    assertThat(
            Duck.rows(out, "select history, failure_strain is null from $outcomes order by stage"))
        .containsExactly(
            List.of("a.csv", true), List.of("both.csv | CSR", false), List.of("a.csv", true));
    assertThat(
            Duck.rows(
                out,
                "select time, gamma from $path where stage = 1 and time is not null order by step"))
        .containsExactly(List.of(2.0, 0.004), List.of(3.0, -0.0014), List.of(4.0, 0.0));
    assertThat(Cli.run(DISKS + "history: saved.csv\nhistory_scale: 2", out).out())
        .contains("0 computed now, 1 stored already");
    Files.writeString(temp.resolve("a.csv"), "strain\n0\n0.001\n");
    assertThat(Cli.runOnSpark(DISKS + "history: a.csv\nhistory_scale: 2", out).out())
        .contains("1 computed now");
  }

  @ParameterizedTest
  @CsvSource({
    "axial strain,history_scale: 1,taken as shear strains",
    "γ,test: triaxial,takes as axial strains",
    "strain,history_scale: 100,to a strain of 20%"
  })
  void aHistoryThatIsProbablyMisusedDrawsAWarning(String heading, String key, String warning)
      throws IOException {
    Files.writeString(temp.resolve("a.csv"), heading + "\n0\n0.002\n");

    Cli.call("plan", Cli.sweepFile(DISKS + "history: a.csv\n" + key, temp.resolve("out")))
        .endedWith(0, warning);
  }

  @Test
  void aCyclicTriaxialTestHasCyclesAndAnAxialStrainOfFailure() throws IOException {
    Path out =
        run(
            DISKS
                + "test: triaxial\nhold: drained\nstress_ratio: [0.05, 2]\ncycles: 2\nfailure_strain: 2.5%");

    assertThat(Duck.number(out, "select cycles_run from $moduli where stress_ratio < 1"))
        .isEqualTo(2);
    assertThat(Duck.number(out, "select axial_strain from $moduli where failure = 'strain'"))
        .isCloseTo(0.025, within(1e-12));
    assertThat(Duck.number(out, "select count(sigma_n) from $loops")).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {strain: [-0.1, 0, 0.1]}                               | strain: must not be 0
      {strain: 0.1, gamma0: 0.1}                             | it excludes
      {strain: 0.1, omega: 1e-3}                             | give shear_rate or inertial_number
      {strain: 0.1, cycles: 3}                               | cycles: a test by strain does not have it
      {strain: 0.1, shear_rate: 1e-4, inertial_number: 0.01} | either sets the rate
      {strain: 0.1, shear_rate: 1e-4, strain_step: 1e-5}     | it is for the slow limit
      {strain: 0.1, test: triaxial, hold: normal_stress}     | normal_stress is for simple shear
      {gamma0: 0.1, test: triaxial}                          | drive a triaxial test by strain
      {gamma0: 0.1, shear_rate: 1e-4}                        | shear_rate: it needs strain
      {gamma0: 0.1, history_scale: 2}                        | history_scale: it needs history
      {gamma0: 0, omega: 0.1, hold: pressure}                | only in the quasistatic limit
      {history: none.csv, history_scale: 1e-323}             | must not be 0, or nearly so
      {history: none.csv}                                    | none.csv
      {test: consolidation}                                  | a consolidation needs a pressure
      {test: consolidation, pressure: 0.02, strain: 0.1}     | a consolidation does not have it
      {test: consolidation, pressure: 0.02, phi: 0.9}        | to a density or to stresses
      {test: consolidation, pressure: 200 kPa}               | not in pascals
      {pressure: 0.02}                                       | add test: consolidation
      """)
  void aStageThatCannotWorkIsRefusedWithTheCause(String stage, String cause) throws IOException {
    Path file = Cli.sweepFile(DISKS + "stages: [" + stage + "]", temp.resolve("out"));

    Cli.call("plan", file).endedWith(2, cause);
  }
}
