package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shearsweep.job.cli.Main;
import org.shearsweep.job.report.Report;
import org.shearsweep.job.report.summary.ResultSummary;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.store.Storage;
import org.shearsweep.job.sweep.NumberFormat;

/** The summaries of real sweeps. {@code ResultSummaryTest} has the rules, on made-up tables. */
class SummaryTest {
  @TempDir Path temp;

  private Path out() {
    return temp.resolve("out");
  }

  private ResultSummary summaryOf(String sweep) throws IOException {
    Cli.run(sweep, out()).succeeded();
    return Report.write(
        ResultsDirectory.open(new Storage(out().toString(), new Configuration())), warning -> {});
  }

  /** What the terminal shows of a run, with both streams in their order. */
  private String screenOf(String sweep) throws IOException {
    StringWriter screen = new StringWriter();
    PrintWriter both = new PrintWriter(screen);
    String[] command = {"run", Cli.sweepFile(sweep, out()).toString(), "--out", out().toString()};
    assertThat(Main.execute(command, both, both, Cli.THREADS)).isZero();
    return screen.toString();
  }

  private static List<String> fromThePlotOn(String screen) {
    return screen.lines().dropWhile(line -> !line.contains("G' against gamma0")).toList();
  }

  @Test
  void oneScreenGivesTheLandmarksOfTheClosedForm() throws IOException {
    List<String> end =
        fromThePlotOn(
            screenOf(
                "system: theory\nmu: [1e-3, 1e-2, 0.1]\ngamma0: {from: 1e-7, to: 1e-2, per_decade: 20}\n"));

    assertThat(end)
        .hasSizeBetween(12, 23)
        .allSatisfy(line -> assertThat(line).hasSizeLessThanOrEqualTo(80))
        .endsWith("Report: " + out().resolve("report.html"));
    // √3(k_n + k_t)/4 and √3 k_n/4; the peak is √3 k_t/4π, at twice the amplitude 4με/3k_t where
    // slip begins.
    assertThat(String.join("\n", end))
        .containsPattern("b +mu=0.01 +0.866 +0.4330\\d \\+- 0.000\\d+ +0.137\\d +2.[58]e-5")
        .contains("R = 1 fitted", "1e-7", "0.87|");
  }

  @Test
  void longNamesFitTheWidthAndEachWarningIsWholeAndSaidOnce() throws IOException {
    List<String> names = new ArrayList<>();
    for (String file : List.of("ok", "px", "tilt")) {
      names.add(file + "-from-the-second-campaign-at-the-lower-pressure-after-tapping.csv");
      Files.copy(
          Path.of("src/test/resources/packings", file + ".csv"),
          temp.resolve(names.get(names.size() - 1)));
    }
    String screen =
        screenOf(
            Stream.of(
                    "[" + names.get(0) + ", " + names.get(2) + "], box_x: 8, box_y: 8",
                    names.get(1) + ", box_x: 495.381, box_y: 495.381")
                .map(
                    keys ->
                        "{system: file, omega: 0, cycles: 2, mu: [1e-3, 0.01, 0.1], gamma0: [1e-6, 1e-5, 1e-4], packing: "
                            + keys
                            + "}\n")
                .collect(Collectors.joining("---\n")));

    assertThat(fromThePlotOn(screen))
        .isNotEmpty()
        .allSatisfy(line -> assertThat(line).hasSizeLessThanOrEqualTo(80));
    String all = screen.replaceAll("\\s+", " ");
    assertThat(all)
        .contains(
            "f: packing=", "Relaxing moved grains", "Relaxing moved the other packings no further")
        .doesNotContain("...");
    assertThat(Duck.column(out(), "select distinct message from $warnings"))
        .hasSizeGreaterThan(2)
        .allSatisfy(message -> assertThat(all).containsOnlyOnce((String) message));
  }

  @Test
  void aMeanAndTheTablesCountTheSameUnjammedPackings() throws IOException {
    ResultSummary summary =
        summaryOf(
            "{particles: 32, phi: 0.83, seed: {from: 1, to: 6}, mu: 0.1, prepare_mu: 0, gamma0: 1e-6, omega: 0, preparation: quasistatic, cycles: 2}");

    List<Object> unjammed =
        Duck.column(out(), "select 'seed=' || seed from $moduli where not jammed");
    assertThat(unjammed).hasSizeBetween(1, 5);
    assertThat(summary.table().get(1)).endsWith(unjammed.size() + " loose of 6");
    assertThat(Duck.column(out(), "select unjammed from $ensemble"))
        .containsExactly((long) unjammed.size());
    assertThat(
            Duck.column(
                out(),
                "select about from $warnings join $moduli using (run_id) where kind = 'unjammed'"))
        .hasSameElementsAs(unjammed);
  }

  @Test
  void everyFamilyGivesItsRByLinearResponseEvenWithoutAFit() throws IOException {
    ResultSummary summary =
        summaryOf(
            "{particles: 32, omega: 0, mu: 0.01, prepare_mu: 0, pressure: [0.01, 0.02, 0.03], gamma0: [4e-3, 5e-3, 6e-3], cycles: 1}");

    assertThat(Duck.rows(out(), "select pressure, ratio_predicted from $linear"))
        .hasSize(3)
        .allSatisfy(
            row ->
                assertThat(summary.notes())
                    .contains(
                        "pressure=%s: R = %s by linear response; the curves give no fit"
                            .formatted(row.get(0), NumberFormat.rounded((double) row.get(1), 2))));
  }

  @Test
  void aSandIsSummedUpInAnEngineersWordsAndAnEditedSieveIsToldApart() throws IOException {
    String sweep =
        "{material: sand, particles: 60, sizes: sieve.csv, pressure: 100 kPa, gamma0: [1e-6, 1e-5, 1e-4], cycles: 2}";
    Files.writeString(temp.resolve("sieve.csv"), "size,passing\n0.3,0\n0.4,100\n");

    ResultSummary summary = summaryOf(sweep);

    List<String> atRest =
        threeDigits(
            Duck.rows(
                    out(),
                    "select void_ratio_reached, g_max / 1e6, vs from $soil, $packings limit 1")
                .get(0));
    assertThat(summary.panels())
        .map(ResultSummary.Panel::y)
        .containsExactly("G/Gmax", "damping (%)");
    assertThat(summary.table().get(0))
        .startsWith("", "", "e0", "p kPa", "Gmax MPa", "Vs m/s", "at strain");
    assertThat(summary.table().get(1))
        .startsWith("a", "", atRest.get(0), "100", atRest.get(1), atRest.get(2), "0.01%");
    assertThat(summary.notes())
        .satisfiesExactly(
            note -> assertThat(note).startsWith("The grains are spheres, drained"),
            note -> assertThat(note).contains("material: quartz_sand mends both"));
    assertThat(summary.warnings()).isEmpty();

    Files.writeString(temp.resolve("sieve.csv"), "size,passing\n0.3,0\n0.5,100\n");
    List<String> names = column(summaryOf(sweep), 1);
    String exported = Cli.call("export", out(), "--as", "curves").succeeded().out();
    assertThat(Duck.column(out(), "select distinct left(packing_hash, 4) from $moduli"))
        .hasSize(2)
        .allSatisfy(
            hash -> {
              assertThat(names).contains("sizes=sieve.csv #" + hash);
              assertThat(exported).contains("file #" + hash);
            });
  }

  @Test
  void aSoilsVoidRatioIsThatOfItsOwnSeeds() throws IOException {
    String sand =
        "{material: sand, particles: 60, pressure: 100 kPa, prepare_mu: 0, gamma0: 1e-6, cycles: 1, ";

    ResultSummary summary =
        summaryOf(sand + "mu: 0.1, seed: 1}\n---\n" + sand + "mu: 0.5, seed: 2}");

    List<String> ratios =
        threeDigits(Duck.column(out(), "select void_ratio_reached from $packings order by seed"));
    assertThat(ratios).hasSize(2).doesNotHaveDuplicates();
    assertThat(column(summary, 2)).isEqualTo(ratios);
  }

  private static List<String> threeDigits(List<Object> values) {
    return values.stream().map(value -> NumberFormat.rounded((double) value, 3)).toList();
  }

  private static List<String> column(ResultSummary summary, int index) {
    return summary.table().stream().skip(1).map(row -> row.get(index)).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "0.29461, 0.0015, 0.2946 +- 0.0015",
    "0.29461, 0.0034, 0.295 +- 0.003",
    "0.29461, 0.0096, 0.29 +- 0.01",
    "0.29461, 1e-9, 0.2946",
    "0.29461, NaN, 0.2946",
    "74312345, 512345, (7.43 +- 0.05)e7",
    "-2.1e-6, 4e-5, (0 +- 4)e-5",
    "107.3, 37, 110 +- 40"
  })
  void aNumberHasTheDigitsThatItsErrorJustifies(double value, double error, String text) {
    assertThat(NumberFormat.withError(value, error)).isEqualTo(text);
  }
}
