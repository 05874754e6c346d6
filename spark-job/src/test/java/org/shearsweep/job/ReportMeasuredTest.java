package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.WebElement;

/** The laboratory's points beside real runs, on the page. */
@Tag("tools")
class ReportMeasuredTest {
  private static final String SAND = "{material: sand, particles: 100, pressure: 100 kPa, ";

  @TempDir Path temp;

  private static Object colour(Browser browser, WebElement figure, String name) {
    return browser.script(
        "return echarts.getInstanceByDom(arguments[0].querySelector('.chart')).getOption()"
            + ".series.find(series => series.name === arguments[1]).itemStyle.color",
        figure,
        name);
  }

  @Test
  void aTriaxialTestHasTheMeasuredPointsOfItsDensityInItsColour() throws IOException {
    Path out = temp.resolve("triaxial");
    Cli.run(SAND + "relative_density: [30%, 60%], test: triaxial, strain: 10%}", out).succeeded();

    try (Browser browser = new Browser(temp)) {
      assertThat(browser.open(out)).contains("1.56 (63%)").doesNotContain("NaN", "undefined");

      WebElement ratio = browser.figure("glance", "Stress ratio");
      assertThat(browser.numbers(ratio, "measured, Dr = 63%"))
          .containsExactly(List.of("7.5", "1.56", "63%"));
      assertThat(ratio.getText()).contains("Karlsruhe fine sand at 100 kPa", "A coloured cross");

      WebElement volume = browser.figure("glance", "Volume change");
      assertThat(browser.numbers(volume, "measured, Dr = 63%"))
          .containsExactly(List.of("5", "-0.9", ""), List.of("10", "-3.3", "63%"));
      assertThat(browser.labels(volume)).contains("21%", "63%");
      assertThat(colour(browser, volume, "measured, Dr = 63%"))
          .isEqualTo(colour(browser, volume, "b: relative_density = 0.6"))
          .isNotEqualTo(colour(browser, volume, "measured, Dr = 21%"))
          .isNotEqualTo(colour(browser, volume, "measured, Dr = 51%"));

      WebElement peaks = browser.figure("glance", "Peak ratio and density");
      assertThat(browser.numbers(peaks, "measured")).hasSize(5);
      assertThat(Double.parseDouble(browser.numbers(peaks, "1: every test").get(1).get(1)))
          .isCloseTo(
              Duck.number(out, "select peak_ratio from $strength where relative_density = 0.6"),
              within(1e-4));
      browser.assertNoErrorAndNoFetch();
    }
  }

  @Test
  void twoShakingsShareAChartWithTheMeasuredResistance() throws IOException {
    Path out = temp.resolve("shaken-twice");
    String stages =
        "stages: [{stress_ratio: [0.4, 0.5]}, {test: consolidation, pressure: 100 kPa}, {stress_ratio: 0.4}]";
    Cli.run(SAND + "relative_density: [30%, 60%], cycles: 3, " + stages + "}", out).succeeded();

    try (Browser browser = new Browser(temp)) {
      assertThat(browser.open(out))
          .contains("N at 0.4", "0.15 (65%)")
          .doesNotContain("NaN", "undefined");

      WebElement chart = browser.find("#glance figure");
      assertThat(browser.numbers(chart, "measured, Dr = 26%"))
          .map(row -> row.get(1) + ": " + row.get(0))
          .containsExactly("0.075: 87", "0.1: 15", "0.125: 5");
      assertThat(colour(browser, chart, "measured, Dr = 65%"))
          .isEqualTo(colour(browser, chart, "d: relative_density = 0.6, stage = 1"));
      assertThat(chart.getText())
          .contains(
              "cyclic triaxial tests of Karlsruhe fine sand",
              "double amplitude of 5%",
              "our tests include simple shear (counted to liquefaction) and earlier stages");

      assertThat(browser.labels(browser.find("#comparison figure")))
          .contains(
              "relative_density = 0.3, stage = 1",
              "relative_density = 0.3, stage = 3, stage1.stress_ratio = 0.5");
      browser.assertNoErrorAndNoFetch();
    }
  }
}
