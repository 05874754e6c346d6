package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The table soil_curves, against what DuckDB works out from the tables of single runs. */
class SoilCurvesTest {
  private static final String SAND =
      "material: sand, dimension: 2, pressure: 100 kPa, particles: 64, cycles: 2, ";

  @TempDir Path out;

  private Cli.Result run(String... documents) throws IOException {
    return Cli.run("{" + String.join("}\n---\n{", documents) + "}", out).succeeded();
  }

  private Cli.Result export() {
    return Cli.call("export", out, "--as", "curves");
  }

  private void assertSame(String actual, String expected) {
    assertThat(Duck.number(out, "select " + actual))
        .as(actual)
        .isCloseTo(Duck.number(out, "select " + expected), withinPercentage(1e-7));
  }

  @Test
  void aMeanNeedsEverySeedAndAnOlderDirectoryGivesTheSameCurves() throws IOException {
    run(SAND + "seed: [1, 2], gamma0: [0, 1e-6, 1e-4]", SAND + "seed: 2, gamma0: 1e-5");

    assertThat(
            Duck.column(
                out,
                "select concat_ws(' ', status, seeds, lacking_seeds, damping_mean is null)"
                    + " from $soil_curves order by gamma0"))
        .containsExactly("no_strain 2 true", "ok 2 false", "missing_seeds 2 1 true", "ok 2 false");
    for (String name : List.of("g_over_gmax", "damping", "compaction", "g_max", "vs")) {
      String means = " from $soil_curves where gamma0 = 1e-4";
      String runs = " from $soil where gamma0 = 1e-4";
      assertSame(name + "_mean" + means, "avg(" + name + ")" + runs);
      assertSame(name + "_sem" + means, "stddev_samp(" + name + ") / sqrt(2)" + runs);
    }
    String curves = export().succeeded().out();
    assertThat(curves).contains("leaves out 0.001% strain, where seed 1 has no G/Gmax");
    FileUtils.deleteDirectory(out.resolve("soil_curves").toFile());
    assertThat(export().succeeded().out()).isEqualTo(curves);
  }

  @Test
  @Tag("slow")
  void aLaterStageIsASoilOfItsOwnAsThatStageFoundIt() throws IOException {
    Cli.Result run =
        run(
            SAND + "stages: [{gamma0: [1e-3, 2e-3]}, {gamma0: [0, 1e-4]}]",
            SAND + "stages: [{gamma0: 5e-4}, {gamma0: 1e-4}]");

    String child =
        " where gamma0 = 0 and parent_id = (select run_id from $moduli where gamma0 = 2e-3)";
    String gMax = "(select g_storage from $moduli" + child + ")";
    String curve =
        " from $soil_curves where status = 'ok' and history_id = (select history_id from $moduli"
            + child
            + ")";
    assertSame("g_max_mean" + curve, gMax);
    assertSame(
        "vs_mean" + curve,
        "sqrt(" + gMax + " / 2650 / phi) from $states where gamma0 = 2e-3 and moment = 'end'");
    assertThat(Duck.column(out, "select distinct g_max_mean from $soil_curves"))
        .as("of the packing, after each of two histories, and unknown after the third")
        .hasSize(4)
        .containsNull();
    assertThat(run.err().replaceAll("\\s+", " ")).contains("Add 0 to the list of gamma0");
    assertThat(export().succeeded().out())
        .containsPattern("# soil \\d: .*stage = 2, stage1.gamma0 = 2e-3")
        .containsPattern("# left out: .*stage = 2, stage1.gamma0 = 5e-4");
  }

  @Test
  void aSequenceIsNoSoilsCurve() throws IOException {
    run(SAND + "hold: volume, gamma0: [1e-5, 1e-4, 3e-4, 5e-4], sequence: gamma0");

    assertThat(Duck.column(out, "select kind from $warnings"))
        .doesNotContain("incomplete", "preshear");
    Cli.Result export = export();
    export.endedWith(2, "left out: the stages of a sequence");
    assertThat(export.err()).doesNotContain("Gmax");
    assertThat(Cli.call("export", out, "--table", "soil").succeeded().err())
        .containsOnlyOnce("too resistant");
  }
}
