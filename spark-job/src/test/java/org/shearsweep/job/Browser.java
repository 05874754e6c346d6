package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/**
 * Headless Chromium on a report, driven as a user would. Screenshots are left in
 * target/screenshots.
 */
final class Browser implements AutoCloseable {
  private static final String CHART =
      "const chart = echarts.getInstanceByDom(arguments[0].querySelector('.chart'));";

  final ChromeDriver driver;
  private final Path downloads;

  Browser(Path downloads) {
    this.downloads = downloads;
    driver = start(downloads);
  }

  private static ChromeDriver start(Path downloads) {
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
                "--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1 , EXCLUDE localhost");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setExperimentalOption(
        "prefs", Map.of("download.default_directory", downloads.toString()));
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL"));
    ChromeDriver started =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
            options);
    started.manage().timeouts().implicitlyWait(Duration.ofSeconds(10));
    return started;
  }

  private static File onPath(String program) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .map(directory -> new File(directory, program))
        .filter(File::canExecute)
        .findFirst()
        .orElseThrow();
  }

  @Override
  public void close() {
    driver.quit();
  }

  void assertNoErrorAndNoFetch() {
    assertThat(driver.manage().logs().get("browser").getAll()).isEmpty();
    assertThat(script("return performance.getEntriesByType('resource').length")).isEqualTo(0L);
  }

  /** Opens a directory's report on a desk's screen, and returns its text. */
  String open(Path directory) throws IOException {
    return open(directory, 1280, "light");
  }

  String open(Path directory, int width, String scheme) throws IOException {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 1600, "deviceScaleFactor", 1, "mobile", false));
    driver.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    driver.get(directory.resolve("report.html").toUri().toString());
    settle();
    FileUtils.writeByteArrayToFile(
        new File(
            "target/screenshots/%s-%d-%s.png".formatted(directory.getFileName(), width, scheme)),
        driver.getScreenshotAs(OutputType.BYTES));
    return (String) script("return document.querySelector('main').textContent");
  }

  /** Waits for the frames in which charts are laid out and drawn. */
  void settle() {
    driver.executeAsyncScript(
        "requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(arguments[0])))");
  }

  Object script(String code, Object... arguments) {
    return Objects.requireNonNullElse(driver.executeScript(code, arguments), "");
  }

  double number(String code, Object... arguments) {
    return ((Number) script(code, arguments)).doubleValue();
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  /** The text of everything that a selector matches. */
  List<String> texts(String selector) {
    return strings(
        script(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)",
            selector));
  }

  private static List<String> strings(Object list) {
    return ((List<?>) list).stream().map(String::valueOf).toList();
  }

  /** The first figure of this title in a section. */
  WebElement figure(String section, String title) {
    return driver.findElement(
        By.xpath("//*[@id='%s']//figure[header/h3='%s']".formatted(section, title)));
  }

  /** The labels of a figure's axes, ticks and legend. */
  List<String> labels(WebElement figure) {
    return strings(
        script(
            "return [...arguments[0].querySelectorAll('svg text')].map(e => e.textContent)",
            figure));
  }

  /** The rows of a figure's table for one curve, less its name. The table is opened by keyboard. */
  List<List<String>> numbers(WebElement figure, String curve) {
    if (figure.findElement(By.tagName("details")).getDomAttribute("open") == null) {
      figure.findElement(By.tagName("summary")).sendKeys(Keys.ENTER);
    }
    Object rows =
        script(
            "return [...arguments[0].tBodies[0].rows].map(row => [...row.cells].map(cell => cell.textContent))",
            figure.findElement(By.tagName("table")));
    return ((List<?>) rows)
        .stream()
            .map(Browser::strings)
            .filter(row -> row.get(0).equals(curve))
            .map(row -> row.subList(1, row.size()))
            .toList();
  }

  /**
   * The least and greatest coordinate of "xAxis" or "yAxis"; on a logarithmic one, their
   * logarithms.
   */
  double[] range(WebElement figure, String axis) {
    return Stream.of("min", "max")
        .mapToDouble(
            end ->
                number(
                    CHART + "return chart.getOption()[arguments[1]][0][arguments[2]]",
                    figure,
                    axis,
                    end))
        .toArray();
  }

  /** A chart that the click reveals is drawn only in a later frame. */
  void click(String selector) {
    find(selector).click();
    settle();
  }

  void press(WebElement figure, String button) {
    figure.findElement(By.xpath(".//button[.='" + button + "']")).click();
    settle();
  }

  /** Adds a move of the pointer to a point in the chart's coordinates. */
  Actions move(Actions before, WebElement figure, double x, double y) {
    List<?> pixel =
        (List<?>)
            script(
                CHART
                    + "arguments[0].scrollIntoView(); return chart.convertToPixel('grid', [arguments[1], arguments[2]])",
                figure,
                x,
                y);
    WebElement chart = figure.findElement(By.className("chart"));
    return before.moveToElement(
        chart,
        ((Number) pixel.get(0)).intValue() - chart.getSize().getWidth() / 2,
        ((Number) pixel.get(1)).intValue() - chart.getSize().getHeight() / 2);
  }

  /** What appears at the pointer there. */
  String hover(WebElement figure, double x, double y) {
    move(new Actions(driver), figure, x, y).perform();
    return (String)
        script("return arguments[0].textContent", figure.findElement(By.className("tooltip")));
  }

  /** Saves a figure, and returns the contents of the file, which must have this name. */
  String save(WebElement figure, String name) throws IOException {
    Files.deleteIfExists(downloads.resolve(name));
    press(figure, "Save SVG");
    assertThat(FileUtils.waitFor(downloads.resolve(name).toFile(), 20))
        .as("%s among %s", name, Cli.files(downloads))
        .isTrue();
    return Files.readString(downloads.resolve(name));
  }
}
