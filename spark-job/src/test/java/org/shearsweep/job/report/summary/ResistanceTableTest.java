package org.shearsweep.job.report.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shearsweep.job.report.MadeUpTables;
import org.shearsweep.job.tables.Table;

/** What the summary says of curves of resistance. */
class ResistanceTableTest {
  private static final String SAND =
      "phi=- dimension=3 contact=hertz youngs_modulus=7e10 kt=- pressure=1e5 gamma0=- test=shear"
          + " hold=volume relative_density=0.6 failure=liquefied axial_strain=0 ";

  private MadeUpTables tables;

  @BeforeEach
  void startTables(@TempDir Path temp) throws IOException {
    tables = new MadeUpTables(temp);
  }

  private static List<String> column(ResultSummary summary, String heading) {
    int index = heading.isEmpty() ? 1 : summary.table().get(0).indexOf(heading);
    return summary.table().stream().skip(1).map(row -> row.get(index)).toList();
  }

  @Test
  void theRatioFor15CyclesIsInterpolatedInLogarithmsBetweenFailures() {
    // 15 is the geometric mean of 45 and 5, as 0.2 is of 0.1 and 0.4.
    tables.runs(SAND + "relative_density=0.3 stress_ratio=0.1 cycles_to_failure=45");
    tables.runs(SAND + "relative_density=0.45 stress_ratio=0.1 cycles_to_failure=14");
    tables.runs(SAND + "relative_density=0.6 stress_ratio=0.1 cycles_run=45 failure=-");
    tables.runs(SAND + "relative_density=0.3,0.45,0.6 stress_ratio=0.4 cycles_to_failure=5");

    ResultSummary summary = tables.summary();

    assertThat(column(summary, "CSR15")).containsExactly("0.2", "-", "-");
    assertThat(column(summary, "measured CSR15")).containsExactly("0.1 (26%)", "-", "0.15 (65%)");
    assertThat(column(summary, "N at 0.1")).containsExactly("about 50", "about 10", "over 45");
    assertThat(summary.notes())
        .anyMatch(note -> note.endsWith("Those that failed liquefied."))
        .anyMatch(note -> note.contains("triaxial tests, not simple shear, of Karlsruhe"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"dimension=2", "youngs_modulus=1", "hold=pressure", "pressure=4e5"})
  void otherTestsAreShownAlone(String cells) {
    tables.runs(SAND + "stress_ratio=0.1 cycles_to_failure=5 " + cells);

    assertThat(new MeasuredResistance(tables.families().curves().get(0)).isSimilar()).isFalse();
  }

  /** Four densities, each shaken at two ratios and then again, make twelve curves. */
  @Test
  void aSelectionKeepsEachFirstShakingAboveItsSecond() {
    for (String density : List.of("0.2", "0.4", "0.6", "0.8")) {
      for (String ratio : List.of("0.1", "0.2")) {
        String sample = SAND + "relative_density=" + density;
        String first = density + "-" + ratio;
        tables.runs(
            sample
                + " stage=1 cycles_to_failure=9 run_id=%s stress_ratio=%s".formatted(first, ratio));
        tables.runs(
            sample
                + " stage=2 cycles_to_failure=2 stress_ratio=0.1 parent_id=%s history_id=after-%s"
                    .formatted(first, ratio));
      }
    }

    ResultSummary summary = tables.summary();

    assertThat(column(summary, ""))
        .hasSize(8)
        .startsWith(
            "relative_density=0.2 stage=1",
            "relative_density=0.2 stage=2 stage1.stress_ratio=0.1",
            "relative_density=0.4 stage=1");
    assertThat(column(summary, "N at 0.1")).startsWith("about 9", "about 2", "about 9", "about 2");
    assertThat(column(summary, "measured CSR15")).startsWith("0.1 (26%)", "-");
  }

  @Test
  void aShearStressAtRestIsGivenOnceForTheWorstCurve() {
    tables.runs(SAND + "relative_density=0.3,0.6 stress_ratio=0.1 cycles_to_failure=5");
    String packing = SAND + "p0=1e5 sigma_yy=1e5 relative_density=";
    tables.add(Table.PACKINGS, packing + "0.3 sigma=2e3");
    tables.add(Table.PACKINGS, packing + "0.6 sigma=-5e3");

    assertThat(tables.summary().notes())
        .filteredOn(note -> note.contains("shear stress"))
        .singleElement()
        .asString()
        .startsWith("a, b, and most of all b: At rest, a sample bears a shear stress of -5 kPa");
  }
}
