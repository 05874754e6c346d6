package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.WebElement;

/** Real runs without moduli, on the terminal, in the export and on the page. */
class ReportPathsTest {
  private static final String DISKS = "particles: 64, mu: 0.3, pressure: 0.01, seed: [1, 2], ";

  @TempDir Path temp;

  private static double number(Path out, String query) {
    return (double) Duck.rows(out, query).get(0).get(0);
  }

  @Test
  void aMonotonicTestIsPlottedOnTheTerminalAndExported() throws IOException {
    Path out = temp.resolve("monotonic");

    String printed =
        Cli.run("{" + DISKS + "strain: [0.1, -0.1], hold: pressure}", out, "--full")
            .succeeded()
            .out();

    List<String> summary = printed.lines().dropWhile(line -> !line.contains(" against ")).toList();
    assertThat(summary.get(0))
        .contains("sigma/sigma_yy against shear strain", "compaction against shear strain");
    assertThat(summary).anyMatch(line -> line.matches(" +-0.1 +0 +0.1 +-0.1 +0 +0.1"));
    assertThat(summary.subList(0, summary.size() - 1)).allMatch(line -> line.length() <= 80);
    assertThat(printed).contains("peak_ratio", "peak ratio", "4 runs");

    assertThat(Cli.call("export", out, "--table", "strength_ensemble").succeeded().out().lines())
        .hasSize(3);
    assertThat(Cli.call("export", out, "--table", "moduli").succeeded().err())
        .contains("leaves out 4 runs without moduli");
    String id = (String) Duck.rows(out, "select run_id from $outcomes").get(0).get(0);
    assertThat(Cli.call("export", out, "--run", id).succeeded().out()).contains("64 atoms");
  }

  @Test
  @Tag("tools")
  void everyKindOfStageIsOnThePageWithTheNumbersOfItsTables() throws IOException {
    Path out = temp.resolve("stages");
    Files.writeString(temp.resolve("<b>.csv"), "time,strain\n0,0\n1,0.002\n2,-0.003\n3,0.001\n");
    String stages =
        "stages: [{gamma0: 1e-3, omega: 0, cycles: 2}, {test: consolidation, pressure: 0.03},"
            + " {test: consolidation, pressure: 0.02}, {history: '<b>.csv'},"
            + " {test: triaxial, strain: 0.05, hold: pressure}]";
    Cli.run("{" + DISKS + stages + "}", out).succeeded();

    try (Browser browser = new Browser(temp)) {
      assertThat(browser.open(out))
          .contains("10 finished runs", "history = <b>.csv", "did not fail")
          .doesNotContain("NaN", "undefined");
      assertThat(browser.texts("section h2"))
          .contains(
              "consolidation of disks (2D)",
              "histories in simple shear of disks (2D)",
              "monotonic triaxial tests of disks (2D)",
              "disordered, pressure = 0.01, stage = 1");

      WebElement ratio = browser.figure("glance", "Stress ratio");
      assertThat(browser.labels(ratio)).contains("q/p", "axial strain", "a: stage = 5");
      assertThat(Double.parseDouble(browser.numbers(ratio, "a: stage = 5").get(0).get(1)))
          .isCloseTo(
              number(
                  out,
                  "select q / pressure from $path where stage = 5 and seed = 1 order by step desc"),
              within(1e-4));

      List<String> end =
          browser.numbers(browser.figure("glance", "End states"), "a: stage = 5").get(1);
      assertThat(Double.parseDouble(end.get(1)))
          .isCloseTo(
              number(out, "select final_void_ratio_mean from $strength_ensemble"), within(1e-4));

      WebElement compression = browser.figure("paths-0", "Compression curve");
      assertThat(Double.parseDouble(browser.numbers(compression, "a: stage = 2-3").get(1).get(1)))
          .isCloseTo(
              number(
                  out,
                  "select void_ratio from $states where stage = 3 and seed = 1 and moment = 'end'"),
              within(1e-4));
      assertThat(browser.labels(browser.figure("paths-1", "Pore pressure ratio"))).contains("time");
      browser.assertNoErrorAndNoFetch();
    }
  }
}
