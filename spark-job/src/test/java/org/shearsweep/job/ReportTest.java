package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.shearsweep.engine.Lattice;
import org.shearsweep.engine.io.LammpsWriter;
import org.shearsweep.job.sweep.NumberFormat;

/** The page, in a browser: its charts and its controls. */
@Tag("tools")
class ReportTest {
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

  @Test
  void everyChartIsDrawnAndCanBeReadAndSaved() throws Exception {
    Path out = temp.resolve("systems");
    Cli.run(
            RunCommandTest.SMALL.replace("quasistatic", "paper")
                + "prepare_mu: 0\n---\nsystem: [three-body, lattice]\nrotation: [false, true]\nomega: 1e-2\ncycles: 2\nmu: 0.01\ngamma0: [1e-5, 3e-5, 1e-4]\n",
            out,
            "phi=0.9")
        .succeeded();
    Files.delete(out.resolve("report.html"));
    Cli.call("report", out).succeeded();

    assertThat(browser.open(out))
        .contains(
            "Storage modulus",
            "Loss modulus",
            "Collapse of G′",
            "fit R =",
            "linear R =",
            "Loops at μ = 0.01",
            "Convergence",
            "Packing and force chains",
            "Third harmonic against x",
            "Thickening ratio against γ₀",
            "lattice, with and without rotation",
            "three-body theory",
            "long-time limits, with their errors",
            "up to 3 seeds",
            "These loops and cycles are a selection");
    assertThat(browser.texts(".chart svg")).hasSameSizeAs(browser.texts(".chart"));
    assertThat(browser.texts("#terms dt")).containsExactly("x", "R", "The spread");
    assertThat(browser.find("#terms").getText()).contains("Quote R by linear response");

    WebElement storage = browser.figure("family-0", "Storage modulus");
    double mean =
        Duck.number(
            out,
            "select g_storage_limit_mean from $ensemble where seeds = 3 and mu = 0.01 and gamma0 = 1e-3");
    assertThat(browser.hover(storage, -3, Math.log10(mean)))
        .contains("μ = 0.01", "γ₀ = 1e-3", "G′ = " + NumberFormat.rounded(mean, 5) + " ± ", "kₙ");
    assertThat(browser.save(storage, "storage-modulus-disordered-phi-0.9-prepare-mu-0.svg"))
        .startsWith("<svg")
        .contains("Storage modulus", "μ = 0.01");
    assertThat(browser.save(browser.figure("glance", "Loss modulus"), "loss-modulus-summary.svg"))
        .contains("a: system = disordered");

    browser.click("#family-0 select option");
    browser.press(storage, "Linear axis");
    assertThat(browser.range(storage, "yAxis")[0]).isCloseTo(0, within(0.1));
    assertThat(browser.texts("#family-0 h3"))
        .contains("Loops at μ = 0")
        .doesNotContain("Loops at μ = 0.01");

    browser.click("nav a:nth-child(2)");
    WebElement heading = browser.find("#family-1 h2");
    assertThat(
            browser.script(
                "const at = arguments[0].getBoundingClientRect(); return document.elementFromPoint(at.left + 5, at.bottom - 5)",
                heading))
        .isEqualTo(heading);
  }

  @Test
  void itOpensWithTheSummaryAndLabelsAShortLogarithmicAxis() throws Exception {
    Path out = temp.resolve("short");
    String terminal =
        Cli.run("system: theory\nmu: 0.01\ngamma0: {from: 1e-5, to: 7e-5, per_decade: 20}\n", out)
            .succeeded()
            .out();
    browser.open(out);

    assertThat(browser.texts("#glance td"))
        .contains("0.866")
        .allSatisfy(cell -> assertThat(terminal).contains(cell));
    WebElement storage = browser.figure("glance", "Storage modulus");
    browser.press(storage, "Log axis");
    assertThat(browser.labels(storage))
        .contains("1e-5", "2e-5", "3e-5", "5e-5", "0.5", "0.6", "0.7", "0.8");

    browser.press(storage, "Zoom");
    Actions drag = browser.move(new Actions(browser.driver), storage, -4.8, -0.1).clickAndHold();
    browser.move(browser.move(drag, storage, -4.7, -0.15), storage, -4.6, -0.2).release().perform();
    browser.settle();
    assertThat(browser.range(storage, "xAxis"))
        .containsExactly(new double[] {-4.8, -4.6}, within(0.03));
    browser.press(storage, "Reset zoom");
    assertThat(browser.range(storage, "xAxis")[0]).isLessThan(-5);
  }

  @Test
  void aSingleRunAFailureAndAHostileName() throws Exception {
    String name = "<!--<script><img src=x onerror=alert(1)>$1 /*@style*/</script>.data";
    Files.createDirectories(temp.resolve(name).getParent());
    try (Writer data = Files.newBufferedWriter(temp.resolve(name))) {
      LammpsWriter.writeData(Lattice.PAPER.packing(), "", data);
    }
    Path out = temp.resolve("single");
    assertThat(
            Cli.run(
                    "system: file\npacking: '"
                        + name
                        + "'\nmu: 1\ngamma0: 1e-4\ndt: [0.05, 0.28]\nomega: 1e-2\ncycles: 1\n",
                    out)
                .status())
        .isEqualTo(3);

    assertThat(browser.open(out))
        .contains("1 finished run,", "not settled", "Loops at")
        .doesNotContain("Storage modulus");
    assertThat(browser.find("#glance td:nth-child(4)").getText()).startsWith("0.5");
    browser.click("#glance summary");
    assertThat(browser.labels(browser.figure("glance", "Storage modulus"))).contains("G′ (kₙ)");
    assertThat(browser.find("#family-0 h2").getText()).isEqualTo("file, packing = " + name);
    assertThat(browser.find("#failures").getText()).contains(name, "blew up");
    assertThat(browser.script("return document.images.length")).isEqualTo(0L);
  }

  @Test
  void manyFamiliesAreShownOneAtATime() throws Exception {
    Path out = temp.resolve("many");
    Cli.run(
            "system: theory\nkt: {from: 1, to: 45, step: 1}\nmu: {from: 1e-4, to: 1, per_decade: 3}\ngamma0: {from: 1e-8, to: 1e-2, per_decade: 2}\nloop_samples: 32\n",
            out)
        .succeeded();

    assertThat(browser.open(out)).contains("Only the first 40 families", "a selection of its runs");
    browser.click("nav option:nth-child(7)");
    assertThat(browser.texts("[id^=family] h2")).containsExactly("theory, kt = 7");
    assertThat(Files.size(out.resolve("report.html"))).isLessThan(10_000_000);
  }

  @Test
  void itFitsAPhoneAndHasADarkTheme() throws Exception {
    Path out = temp.resolve("phone");
    Cli.run(
            "system: theory\nkt: [0.2, 1]\nmu: [1e-3, 0.01]\ngamma0: {from: 1e-7, to: 1e-2, per_decade: 3}\n",
            out)
        .succeeded();

    browser.open(out, 390, "dark");

    assertThat(browser.number("return document.documentElement.scrollWidth"))
        .isLessThanOrEqualTo(390);
    assertThat(
            browser.number(
                "return Math.min(...[...document.querySelectorAll('figure:has(button + button) .chart')].map(echarts.getInstanceByDom).map(chart => chart.getWidth() - chart.getOption().grid[0].left - chart.getOption().grid[0].right))"))
        .isGreaterThan(250);
    // Two lines of text would be over 40 pixels high.
    assertThat(browser.find("#glance tbody tr").getSize().getHeight()).isLessThan(35);
    assertThat(browser.find("body").getCssValue("background-color")).startsWith("rgba(22, 24, 27");
    WebElement loss = browser.figure("glance", "Loss modulus");
    assertThat(loss.findElement(By.tagName("svg")).getDomProperty("outerHTML")).contains("#16181b");
    assertThat(browser.save(loss, "loss-modulus-summary.svg")).doesNotContain("#16181b");
  }

  @Test
  void itOpensOnAFamilyThatIsJammed() throws Exception {
    Path out = temp.resolve("loose-first");
    Cli.run(
            "{particles: 32, phi: [0.5, 0.6, 0.87, 0.88, 0.89, 0.9, 0.91], mu: 0.1, gamma0: [1e-6, 1e-5, 1e-4, 1e-3], omega: 0, preparation: quasistatic, cycles: 3}",
            out)
        .succeeded();

    browser.open(out);

    assertThat(browser.texts("[id^=family] h2")).containsExactly("disordered, phi = 0.87");
    assertThat(browser.numbers(browser.figure("comparison", "G′ against φ"), "G′"))
        .map(row -> row.get(0))
        .containsExactly("0.5", "0.6", "0.87", "0.88", "0.89", "0.9", "0.91");
    // The loose packings end with G* = 0, which must not cost a chart its axis.
    browser.click("nav option");
    assertThat(browser.find("#family-0").getText()).contains("None of its runs ended jammed");
    assertThat(browser.texts("svg text")).noneMatch(label -> label.matches(".*(NaN|Infinity).*"));
  }
}
