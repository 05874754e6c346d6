package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.shearsweep.engine.Lattice;
import org.shearsweep.engine.io.LammpsWriter;
import org.shearsweep.job.sweep.NumberFormat;

/** The page, in headless Chromium. Screenshots are left in target/screenshots. */
@Tag("tools")
class ReportTest {
  @TempDir static Path downloads;
  @TempDir Path temp;

  private static ChromeDriver browser;

  @BeforeAll
  static void startBrowser() {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(onPath("chromium"))
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1 , EXCLUDE localhost",
                "--window-size=1400,2200");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setExperimentalOption(
        "prefs", Map.of("download.default_directory", downloads.toString()));
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL"));
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
            options);
    browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(30));
  }

  private static File onPath(String program) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .map(directory -> new File(directory, program))
        .filter(File::canExecute)
        .findFirst()
        .orElseThrow();
  }

  @AfterAll
  static void stopBrowser() {
    browser.quit();
  }

  @AfterEach
  void thePageRaisedNoErrorAndFetchedNothing() {
    assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
    assertThat(browser.executeScript("return performance.getEntriesByType('resource').length"))
        .isEqualTo(0L);
  }

  private String open(Path directory) throws IOException {
    browser.get(directory.resolve("report.html").toUri().toString());
    browser.findElement(By.cssSelector(".chart svg"));
    Files.write(
        Files.createDirectories(Path.of("target/screenshots"))
            .resolve(directory.getFileName() + ".png"),
        browser.getScreenshotAs(OutputType.BYTES));
    return (String) browser.executeScript("return document.querySelector('main').textContent");
  }

  /** Moves the pointer to a point given in the chart's own coordinates. */
  private void hover(WebElement chart, double x, double y) {
    List<?> pixel =
        (List<?>)
            browser.executeScript(
                "return echarts.getInstanceByDom(arguments[0]).convertToPixel('grid', [arguments[1], arguments[2]])",
                chart,
                x,
                y);
    pointAt(chart, ((Number) pixel.get(0)).intValue(), ((Number) pixel.get(1)).intValue())
        .perform();
  }

  private Actions pointAt(WebElement chart, int left, int top) {
    return new Actions(browser)
        .moveToElement(
            chart, left - chart.getSize().getWidth() / 2, top - chart.getSize().getHeight() / 2);
  }

  @Test
  void spheresGetSoilCurvesAndACut() throws Exception {
    Path out = temp.resolve("sand");
    Cli.run(SoilSweepTest.SAND, out, "sizes=uniform", "seed=1", "pressure=400e3").succeeded();
    assertThat(open(out))
        .contains(
            "Modulus reduction",
            "Damping ratio",
            "Darendeli",
            "Menq",
            "Seed, Idriss",
            "at 400 kPa",
            "A cut through the 60 spheres");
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

    assertThat(open(out))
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
            "up to 3 seeds");
    assertThat(browser.findElements(By.cssSelector(".chart svg")))
        .hasSameSizeAs(browser.findElements(By.cssSelector(".chart")));

    WebElement storage = browser.findElement(By.cssSelector("#family-0 .chart"));
    double mean =
        Duck.number(
            out,
            "select g_storage_limit_mean from $ensemble where seeds = 3 and mu = 0.01 and gamma0 = 1e-3");
    hover(storage, -3, Math.log10(mean));
    assertThat(
            storage
                .findElement(By.xpath(".//div[contains(text(), 'μ = 0.01')]"))
                .getDomProperty("textContent"))
        .contains("γ₀ = 1e-3", "G′ = " + NumberFormat.rounded(mean, 5) + " ± ");

    pointAt(storage, storage.getSize().getWidth() - 25, 12).click().perform();
    Path saved = downloads.resolve("shearsweep.svg");
    for (int wait = 0; wait < 300 && !Files.exists(saved); wait++) {
      Thread.sleep(100);
    }
    assertThat(saved).content().startsWith("<svg").contains("Storage modulus");
  }

  @Test
  void itOpensWithTheSummaryAndLabelsAShortLogarithmicAxis() throws Exception {
    Path out = temp.resolve("short");
    String terminal =
        Cli.run("system: theory\nmu: 0.01\ngamma0: {from: 1e-5, to: 7e-5, per_decade: 20}\n", out)
            .succeeded()
            .out();
    open(out);

    assertThat(browser.findElements(By.cssSelector("#glance td")))
        .map(WebElement::getText)
        .contains("0.866")
        .allSatisfy(cell -> assertThat(terminal).contains(cell));
    assertThat(browser.findElement(By.cssSelector(".chart")).findElements(By.tagName("text")))
        .map(text -> text.getDomProperty("textContent"))
        .contains("1e-5", "2e-5", "3e-5", "5e-5", "0.5", "0.6", "0.7", "0.8");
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

    assertThat(open(out))
        .contains("1 finished run,", "not settled", "Loops at")
        .doesNotContain("Storage modulus");
    assertThat(browser.findElement(By.cssSelector("#glance td:nth-child(4)")).getText())
        .startsWith("0.5");
    browser.findElement(By.tagName("summary")).click();
    WebElement folded = browser.findElement(By.cssSelector("details .chart svg"));
    assertThat(folded.getDomProperty("textContent")).contains("Storage modulus");
    assertThat(browser.findElement(By.cssSelector("#family-0 h2")).getText())
        .isEqualTo("file, packing = " + name);
    assertThat(browser.findElement(By.id("failures")).getText()).contains(name, "blew up");
    assertThat(browser.executeScript("return document.images.length")).isEqualTo(0L);
  }

  @Test
  void manyFamiliesAreShownOneAtATime() throws Exception {
    Path out = temp.resolve("many");
    Cli.run(
            "system: theory\nkt: {from: 1, to: 45, step: 1}\nmu: {from: 1e-4, to: 1, per_decade: 3}\ngamma0: {from: 1e-8, to: 1e-2, per_decade: 2}\nloop_samples: 32\n",
            out)
        .succeeded();

    assertThat(open(out)).contains("Only the first 40 families", "a selection of its runs");
    browser.findElement(By.cssSelector("nav option:nth-child(7)")).click();
    assertThat(browser.findElements(By.tagName("h2")))
        .map(WebElement::getText)
        .containsExactly("theory, kt = 7");
    assertThat(Files.size(out.resolve("report.html"))).isLessThan(10_000_000);
  }
}
