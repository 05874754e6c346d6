package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The fit, its error and the warnings. */
class CollapseTest {
  @TempDir Path temp;

  @Test
  void theFitFindsTheTrueRatioOfTheLattice() throws IOException {
    Path out = temp.resolve("lattice");
    Cli.run(
            "system: [lattice, theory]\nnx: 2\nny: 1\nkt: [0.05, 0.2, 1, 3, 10]\nmu: [1e-4, 1e-3]\ngamma0: {from: 1e-8, to: 1e-3, per_decade: 2}\nomega: 0\ncycles: 2\nloop_samples: 0\n",
            out)
        .succeeded();

    assertThat(Duck.number(out, "select count(ratio_fit) from $fits")).isEqualTo(10);
    assertThat(
            Duck.number(
                out, "select max(abs(ratio_fit / kt - 1)) from $fits where system = 'lattice'"))
        .isLessThan(0.02);
    assertThat(
            Duck.number(
                out, "select max(abs(ratio_fit / kt - 1)) from $fits where system = 'theory'"))
        .isLessThan(1e-9);
    assertThat(Duck.number(out, "select max(abs(ratio_predicted / kt - 1)) from $linear"))
        .isLessThan(0.01);
    assertThat(
            Duck.number(
                out,
                "select max(abs(storage_scaled - storage_theory)) from $collapse where system = 'theory'"))
        .isLessThan(1e-9);
    assertThat(
            Duck.number(
                out, "select max(collapse_spread) from $fits where system = 'theory' and kt <= 1"))
        .isLessThan(1e-9);
  }

  @Test
  @Tag("slow")
  void theErrorIsThatOfLeavingOutEachSeed() throws IOException {
    String sweep =
        "particles: 64\npreparation: quasistatic\nphi: 0.9\nprepare_mu: 0\nmu: [1e-4, 1e-3]\ngamma0: {from: 1e-7, to: 1e-3, per_decade: 1}\nomega: 1e-2\ncycles: 2\nseed: [1, 2]\n";
    Cli.run(sweep, temp.resolve("both")).succeeded();
    double[] alone = new double[2];
    for (int seed = 1; seed <= 2; seed++) {
      Cli.run(sweep, temp.resolve("seed" + seed), "seed=" + seed).succeeded();
      alone[seed - 1] =
          Duck.number(
              temp.resolve("seed" + seed),
              "select ratio_fit from $fits where ratio_fit_sem is null");
    }

    assertThat(
            Duck.number(
                temp.resolve("both"),
                "select ratio_fit_sem from $fits where prepare_mu = 0 and seeds = 2"))
        .isCloseTo(Math.abs(alone[0] - alone[1]) / 2, withinPercentage(1e-6));
  }

  @Test
  void curvesThatDoNotCoincideHaveASpread() throws IOException {
    Path out = temp.resolve("apart");
    // The second μ starts past the plateau, at x = 2x_c, so its G' is scaled by 3/4 of the true
    // maximum.
    String common = "system: theory\nepsilon: 0.075\n";
    Cli.Result result =
        Cli.run(
                common
                    + "mu: 1e-3\ngamma0: [1e-5, 2e-4, 4e-4]\n---\n"
                    + common
                    + "mu: 1e-4\ngamma0: [2e-5, 4e-5]\n",
                out)
            .succeeded();

    // Between x = 2x_c and 4x_c, G' differs by a third of F' (0.75 to 0.6), and G'' not at all.
    assertThat(Duck.number(out, "select collapse_spread from $fits"))
        .isCloseTo(0.675 / 3 / 2, withinPercentage(5));
    assertThat(Duck.rows(out, "select distinct mu, maxima_resolved from $collapse"))
        .containsExactlyInAnyOrder(List.of(1e-3, true), List.of(1e-4, false));
    assertThat(result.err())
        .contains("2 runs are on a curve too short to fit R")
        .doesNotContain("loose:", "fragile:", "not settled");
  }

  @Test
  void loosePackingsAndUnsettledRunsDrawWarningsAndNulls() throws IOException {
    Path out = temp.resolve("loose");
    Cli.Result result =
        Cli.run(
                "particles: 64\npreparation: quasistatic\nphi: [0.6, 0.87]\nmu: 0.1\ngamma0: 0.1\nomega: 1e-2\ncycles: 2\n",
                out)
            .succeeded();

    assertThat(result.err()).contains("1 run is loose", "1 run is not settled");
    assertThat(Duck.column(out, "select phi from $collapse")).containsExactly(0.87);
    assertThat(Duck.rows(out, "select g_stuck, g_free, reason from $linear where phi = 0.6"))
        .containsExactly(Arrays.asList(null, null, "the packing is not jammed"));
    assertThat(Duck.numbers(out).values().stream().flatMap(List::stream).flatMap(List::stream))
        .doesNotContain(Double.NaN, Double.POSITIVE_INFINITY);
  }
}
