package org.shearsweep.job.report.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shearsweep.job.report.MadeUpTables;
import org.shearsweep.job.tables.Table;

/** Which curves, rows, notes and warnings a summary has. */
class ResultSummaryTest {
  private static final String CURVE = "gamma0=1e-6,1e-5,1e-4 ";

  @TempDir Path temp;

  private MadeUpTables runs(String cells) throws IOException {
    return new MadeUpTables(temp).runs(cells);
  }

  private static List<String> column(ResultSummary summary, int index) {
    return summary.table().stream().skip(1).map(row -> row.get(index)).toList();
  }

  @Test
  void aSelectionOfCurvesChangesOneKeyAtATime() throws IOException {
    ResultSummary summary =
        runs("kt=1,2,3,4,5 mu=1e-3,1e-2,0.1 gamma0=1e-7,1e-6,1e-5,1e-4").summary();

    assertThat(column(summary, 1)).containsExactly("kt=1", "kt=2", "kt=3", "kt=4", "kt=5");
    assertThat(summary.notes())
        .contains("These are 5 of the curves, at mu=1e-3; the tables have them all.");
  }

  @Test
  void eachOfManyCurvesShowsBothEndsAndTheRowsAreCalledASelection() throws IOException {
    ResultSummary summary = runs("mu=0.1,0.2,0.3,0.4,0.5 kt=1,2,3,4,5,6").summary();

    assertThat(column(summary, 2))
        .containsExactly("1", "6", "1", "6", "1", "6", "1", "6", "1", "6");
    assertThat(summary.notes()).anyMatch(note -> note.startsWith("The rows are a selection"));
  }

  @Test
  void ofSweepsWithDifferentAxesTheLargestLeads() throws IOException {
    ResultSummary summary =
        runs("omega=0.3 gamma0=1e-7,1e-6,1e-5,1e-4").runs("omega=0.1,0.2,0.5,1,2").summary();

    assertThat(summary.panels()).map(ResultSummary.Panel::x).containsExactly("omega", "omega");
    assertThat(summary.notes()).anyMatch(note -> note.startsWith("These are 1 of the curves"));
  }

  @Test
  void aPackingCompressedWithItsOwnFrictionIsNamedByThatFriction() throws IOException {
    assertThat(column(runs("mu=0.5 prepare_mu=0,0.5 gamma0=1e-7,1e-6").summary(), 1))
        .containsExactly("prepare_mu=0", "prepare_mu=0", "prepare_mu=0.5", "prepare_mu=0.5");
  }

  @Test
  void aSweepOverMuSaysWhenItsPackingsDiffer() throws IOException {
    assertThat(runs("mu=0,0.1").summary().notes())
        .anyMatch(note -> note.startsWith("Each mu has its own packing"));
    assertThat(runs("mu=0,0.1 prepare_mu=0").summary().notes())
        .containsExactly("Moduli are in units of k_n, at gamma0=1e-6.");
  }

  @Test
  void aMissingRIsSaidToBeMissingUnlessThePackingIsHeldOrTrained() throws IOException {
    assertThat(runs(CURVE).summary().notes())
        .contains("R is not known, by a fit or by linear response");
    for (String other : List.of("hold=pressure", "preshear=1e-4")) {
      ResultSummary summary =
          runs(CURVE + other)
              .add(Table.FITS, other + " prepare_mu=- ratio_limit_fit=7 maxima_resolved=false")
              .add(Table.COLLAPSE, CURVE + other + " fitted=true maxima_resolved=false")
              .summary();
      assertThat(summary.notes()).noneMatch(note -> note.startsWith("R "));
      assertThat(summary.warnings()).isEmpty();
    }
  }

  @Test
  void aFittedRSaysHowManyRunsItLeavesOut() throws IOException {
    ResultSummary summary =
        runs(CURVE)
            .runs("gamma0=1e-3 jammed=false")
            .add(Table.FITS, "prepare_mu=- ratio_limit_fit=1.512")
            .add(Table.LINEAR, "mu=- prepare_mu=0.1 ratio_predicted=1.234")
            .summary();

    assertThat(summary.notes())
        .contains("R = 1.5 fitted without 1 failed or unjammed run, 1.2 by linear response");
  }

  @Test
  void aMeanSaysHowManyOfItsPackingsAreUnsound() throws IOException {
    ResultSummary summary =
        runs("seed=1,2").runs("seed=3,4 jammed=false").runs("seed=5 g_storage=-0.1").summary();

    assertThat(summary.table().get(1)).endsWith("2 unjammed and 1 unstable of 5");
    assertThat(summary.notes())
        .anyMatch(note -> note.contains("a has 2 unjammed and 1 unstable of 5 at gamma0=1e-6"));
  }

  @Test
  void whereASeedFailedThereIsNoMeanButAWarning() throws IOException {
    ResultSummary summary =
        runs(CURVE).add(Table.FAILURES, "seed=2 gamma0=1e-5 reason=overflow").summary();

    assertThat(column(summary, 2)).containsExactly("1e-6", "1e-4");
    assertThat(summary.warnings())
        .singleElement()
        .asString()
        .contains("leaves out gamma0 = 1e-5", "Seed 2 failed: overflow.");
  }

  @Test
  void eachKindOfWarningIsSaidOnceTheGravestFirstWithTheKeysThatVary() throws IOException {
    ResultSummary summary = runs("phi=0.87,0.88 drift=0.5").runs("phi=0.6 jammed=false").summary();

    assertThat(summary.warnings()).hasSize(2);
    assertThat(summary.warnings().get(0))
        .startsWith("1 run is not jammed")
        .contains("raise phi")
        .endsWith("(phi=0.6)");
    assertThat(summary.warnings().get(1))
        .startsWith("2 runs are not settled")
        .endsWith("(e.g. phi=0.87)");
  }
}
