package org.shearsweep.job.report.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shearsweep.job.report.MadeUpTables;
import org.shearsweep.job.report.paths.PathFamily;
import org.shearsweep.job.tables.Table;

/** Which monotonic tests are shown beside the laboratory's, and beside which of those. */
class MeasuredStrengthTest {
  private static final String TRIAXIAL =
      "gamma0=- cycles=- phi=- dimension=3 contact=hertz youngs_modulus=7e10 kt=- test=triaxial"
          + " hold=pressure pressure=1e5 strain=0.2 relative_density=0.6 strain_window=0.01"
          + " run_id=a peak_ratio_mean=1.4 final_ratio_mean=1.2 ";

  private MadeUpTables tables;

  @BeforeEach
  void startTables(@TempDir Path temp) throws IOException {
    tables = new MadeUpTables(temp);
  }

  private void test(String cells) {
    List.of(Table.OUTCOMES, Table.STRENGTH, Table.STRENGTH_ENSEMBLE)
        .forEach(table -> tables.add(table, TRIAXIAL + cells));
    tables.add(
        Table.PATH, TRIAXIAL + cells + " axial_strain=0,0.1 q=1 compaction=0 sigma=1 sigma_yy=2");
  }

  private PathSummary summary() {
    PathFamily family = tables.paths().get(0);
    return PathSummary.of(family, family.sets().get(0));
  }

  private static Chart chart(PathSummary summary, String title) {
    return summary.charts().stream().filter(c -> c.title().equals(title)).findFirst().orElseThrow();
  }

  @Test
  void eachCurveIsPairedWithTheNearestDensity() {
    test("run_id=a relative_density=0.3 peak_ratio_mean=1.3 peak_ratio_sem=0.02");
    test("run_id=b relative_density=0.8");

    PathSummary summary = summary();

    Chart ratio = chart(summary, "Stress ratio");
    assertThat(ratio.traces())
        .map(Chart.Trace::counterpart)
        .containsExactly("measured, Dr = 21%", "measured, Dr = 78%");
    assertThat(ratio.references()).hasSize(5);
    assertThat(ratio.caption())
        .contains("Karlsruhe fine sand at 100 kPa", "Wichtmann", "equal relative density")
        .doesNotContain("Unlike");
    int column = summary.table().get(0).indexOf("measured peak");
    assertThat(summary.table()).map(row -> row.get(column)).endsWith("1.36 (21%)", "1.65 (78%)");
    List<Chart.Dot> peaks = chart(summary, "Peak ratio and density").traces().get(0).dots();
    assertThat(peaks)
        .map(dot -> dot.x().value() + ": " + dot.y())
        .containsExactly("30.0: 1.30 +- 0.02", "80.0: 1.4");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dimension=2",
        "youngs_modulus=1",
        "strain=-0.2",
        "strain=0.01",
        "hold=volume",
        "test=shear",
        "pressure=4e5",
        "pressure=2e4"
      })
  void otherTestsAreShownAlone(String cells) {
    test(cells);

    PathSummary summary = summary();

    assertThat(summary.charts())
        .isNotEmpty()
        .allMatch(chart -> chart.references().isEmpty() && !chart.caption().contains("Crosses"));
    assertThat(summary.wholeTable().get(0)).doesNotContain("measured peak");
    assertThat(summary.notes()).noneMatch(note -> note.contains("Karlsruhe"));
  }

  @ParameterizedTest
  @CsvSource({
    "pressure=2e5, another pressure",
    "k0=0.5, unequal stresses at rest",
    "static_shear=0.1, a static shear",
    "inertial_number=0.01 omega=-, a finite rate"
  })
  void aDifferenceIsNamedAndLeavesTheCurveUnpaired(String cells, String difference) {
    test(cells);

    Chart ratio = chart(summary(), "Stress ratio");

    assertThat(ratio.caption()).endsWith("Unlike theirs, our tests include " + difference + ".");
    assertThat(ratio.references()).hasSize(5);
    assertThat(ratio.traces().get(0).counterpart()).isEmpty();
  }

  @Test
  void pointsFarBeyondOurStrainAreLeftOut() {
    test("strain=0.1 k0=1 static_shear=0");

    PathSummary summary = summary();

    assertThat(chart(summary, "Stress ratio").references())
        .map(reference -> reference.points().get(0).label())
        .containsExactly("63%", "78%", "85%");
    Chart volume = chart(summary, "Volume change");
    assertThat(volume.references().get(0).points())
        .containsExactly(new Reference.Point(5, 1.2, ""), new Reference.Point(10, 1.2, "21%"));
    assertThat(volume.caption()).doesNotContain("Unlike");
  }
}
