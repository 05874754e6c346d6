package org.shearsweep.job.report.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shearsweep.job.report.MadeUpTables;
import org.shearsweep.job.report.paths.PathFamily;
import org.shearsweep.job.tables.Table;

/** What the summary says of monotonic tests, consolidations and histories, alone and in stages. */
class PathSummaryTest {
  private static final String NO_SINE = "gamma0=- cycles=- test=shear hold=pressure ";
  private static final String SAND = " phi=- dimension=3 contact=hertz youngs_modulus=7e10 kt=- ";
  private static final String LIQUEFACTION =
      SAND
          + "pressure=1e5 gamma0=- hold=volume stress_ratio=0.1 cycles_to_failure=5 failure=liquefied axial_strain=0 ";

  private MadeUpTables tables;

  @BeforeEach
  void startTables(@TempDir Path temp) throws IOException {
    tables = new MadeUpTables(temp);
  }

  /** Monotonic runs of one seed, with their means. */
  private void monotonic(String cells) {
    String run =
        NO_SINE
            + "strain=1 strain_window=0.01 strain_at_peak=0.1 peak_ratio=0.4 final_ratio=0.3 peak_ratio_mean=0.4 final_ratio_mean=0.3 "
            + cells;
    List.of(Table.OUTCOMES, Table.STRENGTH, Table.STRENGTH_ENSEMBLE)
        .forEach(table -> tables.add(table, run));
  }

  /** A consolidation of a sand, with its two states and no path. */
  private void consolidation(String cells, double from, double to, double voidRatio) {
    String run = NO_SINE + SAND + "test=consolidation hold=- to_pressure=" + to + " " + cells;
    tables.add(Table.OUTCOMES, run + " pressure=1e5 compaction=0.01");
    String state = run + " pressure_set=1e5 moment=";
    tables.add(Table.STATES, state + "start void_ratio=0.7 pressure=" + from);
    tables.add(Table.STATES, state + "end void_ratio=" + voidRatio + " pressure=" + to);
  }

  private static String stage(int number) {
    return " run_id=s"
        + number
        + " stage="
        + number
        + (number == 1 ? " " : " parent_id=s" + (number - 1) + " history_id=h" + number + " ");
  }

  private static List<String> column(ResultSummary summary, String heading) {
    int index = heading.isEmpty() ? 1 : summary.table().get(0).indexOf(heading);
    return summary.table().stream().skip(1).map(row -> row.get(index)).toList();
  }

  private static List<Double> values(ResultSummary.Line line, int coordinate) {
    return line.points().stream().map(point -> point[coordinate]).toList();
  }

  @Test
  void aTriaxialTestLeadsWithItsRatioAndVolumeAndTheMeansOfItsTable() {
    String run = SAND + "run_id=a test=triaxial strain=0.2 pressure=1e5 ";
    monotonic(run + "peak_ratio_mean=1.52 peak_ratio_sem=0.03 strain_at_peak_mean=0.05");
    for (int k = 0; k < 3; k++) {
      tables.add(
          Table.PATH,
          NO_SINE
              + run
              + "axial_strain=%s q=%s compaction=%s".formatted(0.1 * k, 5e4 * k, -0.01 * k));
    }

    ResultSummary summary = tables.summary();

    assertThat(summary.panels())
        .map(panel -> panel.y() + " against " + panel.x())
        .containsExactly("q/p against axial strain (%)", "compaction (%) against axial strain (%)");
    assertThat(values(summary.panels().get(0).lines().get(0), 1)).startsWith(0.0, 0.5, 1.0);
    assertThat(column(summary, "peak ratio")).containsExactly("1.52 +- 0.03");
    assertThat(column(summary, "at strain (%)")).containsExactly("5");
    assertThat(summary.notes())
        .contains("Monotonic triaxial tests of spheres, drained (hold: pressure).")
        .anyMatch(note -> note.contains("largest mean over a strain of 1%"))
        .noneMatch(note -> note.contains("yet to come"));
    assertThat(summary.warnings()).isEmpty();
  }

  @Test
  void aPeakInTheLastWindowAndAMissingPathAreNamed() {
    monotonic("run_id=a mu=0.1");
    monotonic("run_id=b mu=0.2 strain_at_peak=0.995");

    assertThat(tables.summary().notes())
        .anyMatch(note -> note.startsWith("b: a run ended at its largest ratio"))
        .contains("No path was kept of a, b, since path_samples is 0.");
  }

  @Test
  void undrainedStressesGetTheirOwnChartsAndAreNotTakenForThoseOfRealGrains() {
    for (String test : List.of("run_id=a hold=volume final_pressure_mean=5e7", "run_id=b")) {
      monotonic(SAND + "pressure=1e5 " + test);
      tables.add(Table.PATH, NO_SINE + "gamma=0,1 sigma=1 sigma_yy=2 " + test);
    }

    PathFamily family = tables.paths().get(0);
    PathSummary summary = PathSummary.of(family, family.sets().get(0));

    assertThat(summary.charts())
        .map(Chart::title)
        .contains("Stress path, undrained", "Stress path, drained");
    assertThat(summary.notes())
        .anyMatch(note -> note.startsWith("a: the pressure ends above 10 MPa"));
  }

  @Test
  void ratesLeadWithFrictionAgainstTheInertialNumberAndTheSlowLimitStandsApart() {
    String means = "mu=0.1,0.5 final_phi_mean=0.8 final_inertial_number_mean=";
    monotonic(means + "0 strain=0.5");
    monotonic(means + "0.01 inertial_number=0.01 omega=-");
    monotonic(means + "0.1 inertial_number=0.1 omega=-");

    PathFamily family = tables.paths().get(0);
    PathSummary summary = PathSummary.of(family, family.sets().get(0));

    assertThat(summary.panels())
        .map(ResultSummary.Panel::y)
        .containsExactly("sigma/sigma_yy", "phi");
    assertThat(summary.notes().get(0)).contains("1 is mu=0.1; 2 is mu=0.5");
    Chart.Trace first = summary.charts().get(0).traces().get(0);
    assertThat(first.line()).map(point -> point[0]).containsExactly(0.01, 0.1);
    assertThat(first.dots()).map(Chart.Dot::label).containsExactly("slow limit", "", "");
  }

  @Test
  void ofManyTestsTheSummaryChangesOneKeyAndSaysWhatItHolds() {
    monotonic("mu=0.1,0.2,0.3 phi=0.85,0.86,0.87,0.88");

    ResultSummary summary = tables.summary();

    assertThat(column(summary, "")).containsExactly("phi=0.85", "phi=0.86", "phi=0.87", "phi=0.88");
    assertThat(summary.notes())
        .contains("These are 4 of 12 tests, at mu=0.1; the report has them all.");
  }

  @Test
  void runsThatAreInexactBearNoLoadOrFailedDrawWarnings() {
    monotonic("run_id=a phi=0.87 unconverged=2");
    monotonic("run_id=b phi=0.7 final_ratio=- final_ratio_mean=-");
    tables.add(Table.FAILURES, NO_SINE + "strain=1 phi=0.9 reason=thin");

    assertThat(tables.summary().warnings())
        .satisfiesExactly(
            warning ->
                assertThat(warning)
                    .startsWith("phi=0.9: it has no result")
                    .endsWith("Seed 1 failed: thin."),
            warning ->
                assertThat(warning).contains("bears no load", "raise phi").endsWith("(phi=0.7)"),
            warning -> assertThat(warning).startsWith("1 run is inexact").doesNotContain("gamma0"));
  }

  @Test
  void theStagesOfAConsolidationAreOneLineThatLoadsAndUnloads() {
    consolidation(stage(1), 1e5, 2e5, 0.69);
    consolidation(stage(2), 2e5, 8e5, 0.66);
    consolidation(stage(3), 8e5, 1e5, 0.68);

    ResultSummary summary = tables.summary();

    ResultSummary.Panel panel = summary.panels().get(0);
    assertThat(panel.scale()).isEqualTo(ResultSummary.Scale.LOGARITHMIC);
    assertThat(panel.lines()).hasSize(1);
    assertThat(values(panel.lines().get(0), 0))
        .startsWith(100.0, 200.0, 200.0, 800.0, 800.0, 100.0);
    assertThat(column(summary, "")).containsOnly("stage=1-3");
    assertThat(column(summary, "p (kPa)")).containsExactly("200", "800", "100");
    assertThat(column(summary, "void ratio")).containsExactly("0.69", "0.66", "0.68");
  }

  @Test
  void aStaticShearAloneIsNotPlottedAgainstThePressureThatItHolds() {
    consolidation(
        stage(1) + "to_pressure=- to_static_shear=0.1 sigma=1e4 sigma_yy=1e5", 1e5, 1e5, 0.69);

    ResultSummary summary = tables.summary();

    assertThat(summary.panels()).map(ResultSummary.Panel::x).containsExactly("sigma/sigma_yy");
    assertThat(column(summary, "sigma/sigma_yy")).containsExactly("0.1");
  }

  @Test
  void aConsolidationHasNoMeanWhereASeedFailed() {
    consolidation(stage(1), 1e5, 2e5, 0.69);
    tables.add(
        Table.FAILURES,
        NO_SINE
            + SAND
            + "test=consolidation hold=- to_pressure=2e5 pressure=1e5 seed=2 reason=overflow");

    ResultSummary summary = tables.summary();

    assertThat(summary.table().get(0)).doesNotContain("void ratio");
    assertThat(summary.warnings()).singleElement().asString().contains("Seed 2 failed: overflow.");
  }

  @Test
  void aTestAfterAConsolidationIsOfTheStateThatThisLeft() {
    tables.runs(LIQUEFACTION + stage(1));
    consolidation(stage(2), 0, 2e5, 0.65);
    tables.runs(LIQUEFACTION + stage(3));
    tables.add(
        Table.STATES,
        LIQUEFACTION + stage(3) + "pressure_set=1e5 moment=start pressure=2e5 void_ratio=0.65");
    tables.add(Table.PACKINGS, SAND + "pressure=1e5 mu=- prepare_mu=0.1 p0=1e5 phi_reached=0.5");

    ResultSummary summary = tables.summary();

    assertThat(column(summary, "")).containsExactly("stage=1", "stage=3");
    assertThat(column(summary, "e0")).containsExactly("1", "0.65");
    assertThat(column(summary, "p kPa")).containsExactly("100", "200");
    assertThat(summary.notes()).contains("The report also has consolidation of spheres (1 run).");
    assertThat(summary.warnings()).isEmpty();
  }

  @Test
  void aLastStageWithoutModuliLeadsAndTheResistanceIsStillGiven() {
    tables.runs(LIQUEFACTION + stage(1));
    consolidation(stage(2), 0, 1e5, 0.65);

    ResultSummary summary = tables.summary();

    assertThat(column(summary, "compaction (%)")).containsExactly("1");
    assertThat(summary.notes())
        .contains(
            "stage=1: at stress ratio 0.1, liquefied after about 5 cycles.",
            "The report also has cyclic tests (1 run).");
    assertThat(summary.warnings()).isEmpty();
  }

  @Test
  void aHistorySaysWhetherItFailedAndEndsAtItsLastKnownTime() {
    String run = NO_SINE + SAND + "pressure=1e5 hold=volume history=quake.csv history_scale=1 ";
    tables.add(Table.OUTCOMES, run + "run_id=a history_hash=aaaa1 failure=liquefied");
    tables.add(Table.OUTCOMES, run + "run_id=b history_hash=aaaa1 seed=2");
    tables.add(Table.OUTCOMES, run + "run_id=c history_hash=bbbb2");
    for (String step :
        List.of("0 time=0 r_u=0", "0.01 time=2 r_u=0.5", "0 r_u=0.7", "-0.01 r_u=0.95")) {
      tables.add(Table.PATH, run + "run_id=a sigma=0 gamma=" + step);
    }

    ResultSummary summary = tables.summary();

    assertThat(column(summary, ""))
        .containsExactly("history=quake.csv #aaaa", "history=quake.csv #bbbb");
    assertThat(column(summary, "outcome"))
        .containsExactly("1 of 2 seeds liquefied", "did not fail");
    ResultSummary.Panel ru = summary.panels().get(1);
    assertThat(ru.x()).isEqualTo("time");
    assertThat(ru.lines().get(0).points().get(2))
        .containsExactly(new double[] {2, 0.95}, within(1e-12));
  }

  @Test
  void cyclicTriaxialTestsAreNamedAndShareNoPlotWithSimpleShear() {
    tables.runs(LIQUEFACTION + "test=triaxial stress_ratio=0.1,0.2,0.3 cycles_to_strain=20");
    tables.runs(LIQUEFACTION + "test=shear stress_ratio=0.1,0.2");
    tables.add(
        Table.PACKINGS, SAND + "pressure=1e5 mu=- prepare_mu=0.1 p0=1e5 sigma=5e3 sigma_yy=1e5");

    ResultSummary summary = tables.summary();

    assertThat(summary.panels().get(0).y()).isEqualTo("stress ratio q/(2p)");
    assertThat(summary.panels().get(0).lines()).hasSize(1);
    assertThat(summary.notes())
        .anyMatch(note -> note.contains("in a cyclic triaxial test"))
        .noneMatch(note -> note.contains("shear stress"));
  }

  @Test
  void aSweepOfTheVerticalStressIsOneCurveThoughThePressureFollows() {
    for (int k = 1; k <= 3; k++) {
      tables.runs("phi=- k0=0.5 vertical_stress=%se-3 pressure=%se-3".formatted(4 * k, 3 * k));
    }

    assertThat(tables.summary().panels().get(0).x()).isEqualTo("vertical_stress");
  }
}
