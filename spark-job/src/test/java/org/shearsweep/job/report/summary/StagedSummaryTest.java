package org.shearsweep.job.report.summary;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shearsweep.job.report.MadeUpTables;
import org.shearsweep.job.report.families.Families;
import org.shearsweep.job.store.StoredRun;
import org.shearsweep.job.tables.Table;

/** How the stages of a sweep become curves, and what those are called. */
class StagedSummaryTest {
  private MadeUpTables tables;

  @BeforeEach
  void startTables(@TempDir Path temp) throws IOException {
    tables = new MadeUpTables(temp);
  }

  /** A stage's name has a letter for each stage so far, so "ab" follows "a". */
  private static String stage(String name) {
    String parent = StringUtils.chop(name);
    return " run_id="
        + name
        + " stage="
        + name.length()
        + (parent.isEmpty() ? " " : " parent_id=" + parent + " history_id=after-" + parent + " ");
  }

  /** A chain of stages, each with its own value of the key. */
  private void chain(String cells, String key, String... values) {
    for (int k = 0; k < values.length; k++) {
      tables.runs(cells + stage("a".repeat(k + 1)) + key + "=" + values[k]);
    }
  }

  /** Each curve's name, and its places on its axis. */
  private List<String> curves() {
    Families families = tables.families();
    return families.curves().stream()
        .map(curve -> curve.name() + ": " + curve.family.axis.key() + " " + curve.means.keySet())
        .toList();
  }

  @Test
  void runsWithDifferentHistoriesAreDifferentCurvesNamedByWhatDiffered() {
    tables.runs(stage("a") + "gamma0=0.1").runs(stage("b") + "gamma0=0.2");
    for (String first : List.of("a", "b")) {
      tables.runs(stage(first + "a") + "gamma0=0.01").runs(stage(first + "b") + "gamma0=0.02");
    }
    tables.runs(stage("aba") + "gamma0=0.03");

    assertThat(curves())
        .containsExactly(
            "stage=1: gamma0 [0.1, 0.2]",
            "stage=2 stage1.gamma0=0.1: gamma0 [0.01, 0.02]",
            "stage=2 stage1.gamma0=0.2: gamma0 [0.01, 0.02]",
            "stage=3 stage1.gamma0=0.1: gamma0 [0.03]");
  }

  @Test
  void aSequenceIsCutWhereItTurnsOrRepeats() {
    chain("", "gamma0", "0.1", "0.2", "0.3", "0.3", "0.2", "0.1", "0.4");

    assertThat(curves())
        .containsExactly(
            "stage=1-3 up: gamma0 [0.1, 0.2, 0.3]",
            "stage=4-6 down: gamma0 [0.1, 0.2, 0.3]",
            "stage=7: gamma0 [0.4]");
  }

  @Test
  void aSequenceMayBeOfAnotherKey() {
    chain("", "omega", "0.3", "0.2", "0.1");

    assertThat(curves()).containsExactly("stage=1-3 down: omega [0.1, 0.2, 0.3]");
  }

  @Test
  void stressRatiosInTurnMakeNoCurveOfResistance() {
    chain("gamma0=-", "stress_ratio", "0.1", "0.2", "0.3");

    assertThat(curves())
        .containsExactly(
            "stage=1: stress_ratio [0.1]",
            "stage=2: stress_ratio [0.2]",
            "stage=3: stress_ratio [0.3]");
  }

  @Test
  void aCurveOfFreshSamplesKeepsTheRunThatASequenceStartsWith() {
    chain("", "gamma0", "0.1", "0.2", "0.3", "0.4");
    tables.runs(stage("b") + "gamma0=0.2");

    assertThat(curves())
        .containsExactly("stage=1: gamma0 [0.1, 0.2]", "stage=2-4 up: gamma0 [0.2, 0.3, 0.4]");
  }

  @Test
  void aPreshearStaysAKeyOfItsRuns() {
    tables.runs(stage("aa") + "preshear=0.1").runs(stage("ba") + "preshear=0.2");

    assertThat(curves()).containsExactly("mu=0.1: preshear [0.1, 0.2]");
  }

  @Test
  void aPreshearDoesNotRenumberTheStagesBesideIt() {
    tables.runs(stage("a")).runs(stage("aa")).runs(stage("ba") + "preshear=0.2");

    assertThat(curves())
        .map(curve -> StringUtils.substringBefore(curve, ":"))
        .containsExactlyInAnyOrder("stage=1", "stage=2", "preshear=0.2");
  }

  @Test
  void aSequenceListsItsLastCyclesInTheirOrderAndNeedNotSettle() {
    chain(
        "drift=0.5 g_storage=0.25 g_storage_limit=0.2",
        "gamma0",
        "0.1",
        "0.2",
        "0.3",
        "0.2",
        "0.1");
    tables.add(Table.COLLAPSE, stage("a") + "gamma0=0.1 fitted=true maxima_resolved=false");

    ResultSummary summary = tables.summary();

    assertThat(summary.table().subList(1, 6))
        .map(row -> String.join(" ", row.get(0), row.get(2), row.get(3)))
        .containsExactly("a 0.1 0.25", "a 0.2 0.25", "a 0.3 0.25", "b 0.2 0.25", "b 0.1 0.25");
    assertThat(summary.notes()).noneMatch(note -> note.contains("R "));
    assertThat(summary.warnings()).isEmpty();
  }

  @Test
  void stagesAfterAFailureAreCountedOnce() {
    tables
        .runs(stage("a") + "gamma0=0.1")
        .add(Table.FAILURES, stage("aa") + "gamma0=0.2 reason=overflow");
    String reason = URLEncoder.encode(StoredRun.NOT_RUN + "stage 2 failed", UTF_8);
    for (String later : List.of("aaa", "aaaa")) {
      tables.add(Table.FAILURES, stage(later) + "gamma0=0." + later.length() + " reason=" + reason);
    }

    assertThat(tables.summary().warnings())
        .filteredOn(warning -> warning.contains("not run, since"))
        .containsExactly("2 later stages: not run, since stage 2 failed");
  }
}
