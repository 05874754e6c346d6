package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.WebElement;
import org.shearsweep.job.sweep.NumberFormat;

/** The page, in a browser, for each kind of sweep. Its numbers are checked against the tables. */
@Tag("tools")
class ReportSweepsTest {
  private static final String DISKS = "particles: 64, preparation: quasistatic, cycles: 4, ";

  @TempDir static Path downloads;
  @TempDir Path temp;
  private static Browser browser;

  @BeforeAll
  static void startBrowser() {
    browser = new Browser(downloads);
  }

  @AfterAll
  static void stopBrowser() {
    browser.close();
  }

  @AfterEach
  void thePageRaisedNoErrorAndFetchedNothing() {
    browser.assertNoErrorAndNoFetch();
  }

  private static void assertSameNumbers(List<List<String>> shown, List<List<Object>> expected) {
    assertThat(shown).hasSameSizeAs(expected).hasSizeGreaterThan(1);
    for (int row = 0; row < shown.size(); row++) {
      for (int column = 0; column < 2; column++) {
        double value = (double) expected.get(row).get(column);
        assertThat(Double.parseDouble(shown.get(row).get(column)))
            .isCloseTo(value, within(1e-4 * Math.abs(value)));
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "omega | ω | a: μ = 0.1 | mu: 0.1, gamma0: 0, omega: [1e-3, 0.01, 0.1, 1]",
        "phi | φ | a: μ = 0.1 | mu: 0.1, gamma0: 1e-6, omega: 0, phi: [0.86, 0.88, 0.9]",
        "pressure | pressure (kₙ) | a: μ = 0.1 | mu: 0.1, gamma0: 1e-6, omega: 0, pressure: [1e-3, 3e-3, 0.01]",
        "prepare_mu | prepare_mu | a: μ = 0.5 | mu: 0.5, gamma0: 1e-6, omega: 0, pressure: 0.01, prepare_mu: [0, 0.1, 0.5]",
        "mu | μ | a: disordered | mu: [0, 1e-4, 0.01, 1], gamma0: 1e-4, omega: 0"
      })
  void theModuliArePlottedAgainstWhatVaries(String key, String axis, String curve, String sweep)
      throws IOException {
    Path out = temp.resolve(key);
    assertThat(Cli.run("{" + DISKS + sweep + "}", out).succeeded().out())
        .contains("against " + key);

    browser.open(out);

    WebElement storage = browser.figure("glance", "Storage modulus");
    assertThat(browser.labels(storage)).contains(axis, curve);
    assertSameNumbers(
        browser.numbers(storage, curve).stream()
            .filter(row -> !row.get(row.size() - 1).equals("the last cycle"))
            .toList(),
        Duck.rows(out, "select " + key + ", g_storage_limit from $moduli order by 1"));
  }

  @Test
  void aSequenceIsDrawnUpAndDownFromItsLastCycles() throws IOException {
    Path out = temp.resolve("sequence");
    Cli.run(
            "{"
                + DISKS
                + "omega: 0, mu: [0.01, 0.1], sequence: gamma0, gamma0: [1e-5, 1e-3, 0.02, 0.02, 1e-3, 1e-5]}",
            out)
        .succeeded();

    assertThat(browser.open(out)).doesNotContain("Collapse", "long-time limits", "NaN");

    assertThat(browser.texts("[id^=family] h2"))
        .containsExactly(
            "disordered, phi = 0.87, stage = 1-3 up", "disordered, phi = 0.87, stage = 4-6 down");
    WebElement storage = browser.figure("glance", "Storage modulus");
    String stages = "select gamma0, g_storage from $moduli where mu = 0.1 and stage %s order by 1";
    assertSameNumbers(
        browser.numbers(storage, "c: μ = 0.1, stage = 1-3 up"),
        Duck.rows(out, stages.formatted("<= 3")));
    assertSameNumbers(
        browser.numbers(storage, "d: μ = 0.1, stage = 4-6 down"),
        Duck.rows(out, stages.formatted("> 3")));
  }

  @Test
  void aWarningIsMarkedAndExplainedAtThePointer() throws IOException {
    Path out = temp.resolve("marked");
    Cli.run(
            "{"
                + DISKS
                + "mu: 0.1, prepare_mu: 0, gamma0: 1e-6, omega: 0, phi: [0.6, 0.7, 0.88, 0.9]}",
            out)
        .succeeded();
    browser.open(out);
    WebElement storage = browser.figure("glance", "Storage modulus");

    assertThat(browser.labels(storage)).contains("drew a warning");
    assertThat(browser.hover(storage, 0.7, 0)).contains("φ = 0.7", "Warning: a run is loose");
    assertThat(browser.numbers(storage, "a: μ = 0.1"))
        .map(row -> row.toString().contains("Warning"))
        .containsExactly(true, true, false, false);
  }

  @Test
  void noLineOfAWarningEndsInsideANumber() throws IOException {
    Path out = temp.resolve("narrow");
    Cli.run("{system: three-body, mu: 0.01, gamma0: [5.62e-4, 7.5e-4], cycles: 1}", out)
        .succeeded();
    browser.open(out, 390, "light");

    assertThat(browser.texts(".warning .number")).singleElement().asString().endsWith("e-4");
    // Even with no room at all, the number stays on one line.
    assertThat(
            browser.number(
                "arguments[0].parentElement.style.width = 0; return arguments[0].getClientRects().length",
                browser.find(".warning .number")))
        .isOne();
  }

  @Test
  void theSummarysPeakIsTheChartsOnANoisyAutomaticSweep() throws IOException {
    Path out = temp.resolve("noisy");
    String terminal =
        Cli.run(
                "{mu: 0.01, particles: 100, gamma0: auto, omega: 0, preparation: quasistatic, precision: 1e-2, cycles: 12}",
                out)
            .succeeded()
            .out();
    browser.open(out);
    WebElement loss = browser.figure("glance", "Loss modulus");
    List<List<String>> points = browser.numbers(loss, "a: μ = 0.01");

    List<String> peak =
        points.stream().filter(row -> row.get(3).startsWith("peak")).findFirst().orElseThrow();
    double at = Double.parseDouble(peak.get(0));
    double height = Double.parseDouble(peak.get(1));
    assertThat(terminal).containsPattern("a +mu=0.01 .* " + NumberFormat.rounded(at, 2) + "\n");
    assertThat(browser.labels(loss)).contains("peak");
    assertThat(Double.parseDouble(peak.get(2))).isLessThan(height / 4);
    String error = "limit_error * sqrt(g_storage_limit ^ 2 + g_loss_limit ^ 2)";
    assertThat(
            Duck.number(
                out,
                "select max(g_loss_limit - " + error + ") from $moduli where gamma0 < 3 * " + at))
        .isLessThanOrEqualTo(height);
    // The sweep is noisy enough to matter, and yet its largest error bar does not set the axis.
    double longest = Duck.number(out, "select max(g_loss_limit + " + error + ") from $moduli");
    assertThat(browser.range(loss, "yAxis")[1])
        .isLessThan(longest)
        .isLessThan(2 * Duck.number(out, "select max(g_loss_limit) from $moduli"));
  }

  @Test
  void aChartShowsWhereTheGrainsStopReturning() throws IOException {
    Path out = temp.resolve("motion");
    Cli.run(
            "{particles: 64, preparation: quasistatic, omega: 0, mu: 0, gamma0: [1e-4, 1e-3, 0.25, 0.3], cycles: 6}",
            out)
        .succeeded();
    assertThat(Duck.column(out, "select period from $moduli order by gamma0"))
        .containsExactly(1L, 1L, null, null);

    browser.open(out);

    WebElement motion = browser.figure("family-0", "Reversibility");
    assertThat(browser.labels(motion)).contains("irreversible");
    List<List<String>> points = browser.numbers(motion, "μ = 0");
    assertSameNumbers(points, Duck.rows(out, "select gamma0, msd from $moduli order by 1"));
    assertThat(points.get(1).get(2)).startsWith("period 1");
    assertThat(points.get(2).get(2)).startsWith("the grains do not return");
  }

  @Test
  void aSandLeadsWithItsCurvesBeforeTheMeasuredBand() throws IOException {
    Path out = temp.resolve("sand");
    // D10 is 0.2 mm and D60 0.4 mm.
    Files.writeString(temp.resolve("sieve.csv"), "size,passing\n0.19,0\n0.2,10\n0.4,60\n0.5,100\n");
    Cli.run(
            "{material: sand, particles: 80, sizes: sieve.csv, pressure: [100 kPa, 400 kPa], gamma0: [1e-6, 1e-4, 1e-3], cycles: 2}",
            out)
        .succeeded();

    assertThat(browser.open(out))
        .contains("A cut through the 80 spheres", "doi:10.5258/SOTON/D2101")
        .doesNotContain("ollapse", "long-time", "long times");

    assertThat(browser.texts("h3"))
        .startsWith("Modulus reduction", "Damping ratio", "Compaction", "Gmax against pressure");
    WebElement reduction = browser.figure("glance", "Modulus reduction");
    assertThat(browser.labels(reduction))
        .contains("shear strain (%)", "0.001", "Darendeli", "Seed and Idriss");
    assertSameNumbers(
        browser.numbers(reduction, "b: pressure = 400 kPa"),
        Duck.rows(
            out, "select 100 * gamma0, g_over_gmax from $soil where pressure = 4e5 order by 1"));
    assertThat(browser.numbers(reduction, "measured sands, 80 to 120 kPa").get(4))
        .startsWith("0.1", "0.255 to 0.482");
    // Menq's reference strain is 0.12% C_u^-0.6 (p/1 atm)^0.45, or 0.0787% here, and his curvature
    // 0.859.
    List<String> menq =
        browser.numbers(reduction, "Menq, Cᵤ = 2").stream()
            .filter(row -> row.get(0).equals("0.1"))
            .findFirst()
            .orElseThrow();
    assertThat(Double.parseDouble(menq.get(1)))
        .isCloseTo(1 / (1 + Math.pow(0.1 / 0.0787, 0.859)), within(1e-3));
  }

  @Test
  void aSweepOfStressRatiosLeadsWithTheResistanceCurve() throws IOException {
    Path out = temp.resolve("resistance");
    Cli.Result result =
        Cli.run(
                "{material: sand, particles: 80, pressure: 100 kPa, prepare_mu: 0.4, stress_ratio: [0.01, 0.3, 0.4, 0.5], cycles: 12}",
                out)
            .succeeded();
    assertThat(result.out().replaceAll("\\s+", " "))
        .contains("at stress ratio 0.01, not liquefied in 12 cycles; at 0.3, liquefied after");
    assertThat(result.err())
        .containsOnlyOnce("warning")
        .contains("the undrained runs: material: sand is about three times too resistant");

    browser.open(out);

    assertThat(browser.figure("glance", "Liquefaction resistance").getText())
        .contains("unsafe side");
    assertThat(browser.texts("h3"))
        .startsWith("Liquefaction resistance")
        .contains("Pore pressure ratio");
    List<List<String>> points =
        browser.numbers(
            browser.figure("glance", "Liquefaction resistance"),
            "a: μ = " + NumberFormat.exact(Duck.number(out, "select max(mu) from $moduli")));
    assertThat(points.subList(0, 3))
        .isEqualTo(
            Duck.rows(
                    out,
                    "select cycles_to_failure, stress_ratio from $moduli where stress_ratio > 0.1 order by 2")
                .stream()
                .map(
                    row ->
                        List.of(
                            "about " + NumberFormat.rounded((double) row.get(0), 1),
                            row.get(1).toString(),
                            "liquefied"))
                .toList());
    assertThat(points.get(3)).containsExactly("over 12", "0.01", "not liquefied");
  }

  @Test
  void aCurveThatLacksASeedIsNamedAndNotDrawn() throws IOException {
    Path out = temp.resolve("failed-seed");
    // Seed 1 finds no packing of this density.
    String sand =
        "{material: sand, dimension: 2, pressure: 100 kPa, particles: 100, relative_density: 0.1, seed: [1, 2], cycles: 1, ";
    Cli.run(
        sand + "gamma0: [1e-6, 1e-5], precision: 0.01}\n---\n" + sand + "stress_ratio: 0.01}", out);

    assertThat(browser.open(out)).contains("a mean needs every seed").doesNotContain("NaN");

    assertThat(browser.texts("h3"))
        .contains("Loops")
        .doesNotContain("Modulus reduction", "Storage modulus", "Liquefaction resistance");
  }

  @Test
  void aCycleThatWasCutShortIsDrawnAsItWasComputed() throws IOException {
    Path out = temp.resolve("cut-short");
    Cli.run("{" + DISKS + "mu: 0.3, omega: 0, phi: 0.87, stress_ratio: 0.1}", out).succeeded();

    assertThat(browser.open(out)).doesNotContain("NaN", "Liquefaction");

    assertThat(Duck.column(out, "select g_storage from $moduli")).containsOnlyNulls();
    assertSameNumbers(
        browser.numbers(browser.figure("family-0", "Loops"), "stress ratio = 0.1"),
        Duck.rows(out, "select 100 * gamma, sigma from $loops order by theta"));
  }
}
