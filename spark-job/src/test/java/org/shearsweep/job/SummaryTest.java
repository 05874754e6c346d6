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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shearsweep.job.cli.Main;
import org.shearsweep.job.sweep.NumberFormat;

/** What a run ends with. */
class SummaryTest {
  @TempDir Path temp;

  @Test
  void oneScreenGivesTheLandmarksOfTheClosedForm() throws IOException {
    StringWriter screen = new StringWriter();
    PrintWriter both = new PrintWriter(screen);
    Path out = temp.resolve("o");
    Path sweep =
        Cli.sweepFile(
            "system: theory\nmu: [1e-3, 1e-2, 0.1]\ngamma0: {from: 1e-7, to: 1e-2, per_decade: 20}\n",
            out);
    assertThat(
            Main.execute(
                new String[] {"run", sweep.toString(), "--out", out.toString()},
                both,
                both,
                Cli.THREADS))
        .isZero();
    List<String> end =
        screen.toString().lines().dropWhile(line -> !line.contains("G' against gamma0")).toList();

    assertThat(end)
        .hasSizeBetween(12, 23)
        .allSatisfy(line -> assertThat(line).hasSizeLessThanOrEqualTo(80))
        .endsWith("Report: " + out.resolve("report.html"));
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
    StringWriter screen = new StringWriter();
    PrintWriter both = new PrintWriter(screen);
    Path out = temp.resolve("o");
    Path sweep =
        Cli.sweepFile(
            Stream.of(
                    "[" + names.get(0) + ", " + names.get(2) + "], box_x: 8, box_y: 8",
                    names.get(1) + ", box_x: 495.381, box_y: 495.381")
                .map(
                    keys ->
                        "{system: file, omega: 0, cycles: 2, mu: [1e-3, 0.01, 0.1], gamma0: [1e-6, 1e-5, 1e-4], packing: "
                            + keys
                            + "}\n")
                .collect(Collectors.joining("---\n")),
            out);
    assertThat(
            Main.execute(
                new String[] {"run", sweep.toString(), "--out", out.toString()},
                both,
                both,
                Cli.THREADS))
        .isZero();

    assertThat(screen.toString().lines().dropWhile(line -> !line.contains("G' against gamma0")))
        .allSatisfy(line -> assertThat(line).hasSizeLessThanOrEqualTo(80));
    // The text leaves no room, so the plot has its least 8 lines, above a table of 6 curves.
    assertThat(
            screen
                .toString()
                .lines()
                .dropWhile(line -> !line.contains("G' against gamma0"))
                .takeWhile(line -> !line.startsWith("a: ")))
        .hasSize(8 + 1 + 6);
    String all = screen.toString().replaceAll("\\s+", " ");
    assertThat(all)
        .contains(
            "f: packing=", "Relaxing moved grains", "Relaxing moved the other packings no further")
        .doesNotContain("...");
    assertThat(Duck.column(out, "select distinct message from $warnings"))
        .hasSizeGreaterThan(2)
        .allSatisfy(message -> assertThat(all).containsOnlyOnce((String) message));
  }

  @Test
  void warningsNameOnlyKeysThatVaryAndThatTheSystemHas() throws IOException {
    Path out = temp.resolve("out");
    Cli.Result result =
        Cli.run(
                "{particles: 32, phi: [0.6, 0.87], mu: 0.1, gamma0: 1e-5, omega: 0, preparation: quasistatic, cycles: 1}",
                out)
            .succeeded();

    assertThat(
            Duck.rows(
                out,
                "select about, phi from $warnings w join $moduli using (run_id) where kind = 'unjammed'"))
        .containsExactly(List.of("phi=0.6", 0.6));
    assertThat(result.err()).contains("raise phi", "(phi=0.6)").doesNotContain("particles=");
  }

  @Test
  void aSelectionOfCurvesChangesOneKeyAtATime() throws IOException {
    String summary =
        Cli.run(
                "system: theory\nkt: [1, 2, 3, 4, 5]\nmu: [1e-3, 1e-2, 0.1]\ngamma0: [1e-7, 1e-6, 1e-5, 1e-4]\nloop_samples: 0\n",
                temp.resolve("out"))
            .succeeded()
            .out();

    assertThat(summary)
        .contains("a  kt=1  ", "e  kt=5  ", "These are 5 of the curves, at mu=1e-3")
        .doesNotContain("mu=0.");
  }

  @Test
  void eachOfManyCurvesShowsBothEndsAndTheRowsAreCalledASelection() throws IOException {
    String sweep =
        "{system: theory, gamma0: 1e-6, mu: [0.1, 0.2, 0.3, 0.4, 0.5], kt: [1, 2, 3, 4, 5, 6]}";

    assertThat(Cli.run(sweep, temp.resolve("out")).succeeded().out().replaceAll(" +", " "))
        .contains(
            "a mu=0.1 1 ", "a mu=0.1 6 ", "e mu=0.5 1 ", "e mu=0.5 6 ", "The rows are a selection");
  }

  @Test
  void everyFamilyGivesItsRByLinearResponseEvenWithoutAFit() throws IOException {
    Path out = temp.resolve("out");
    String summary =
        Cli.run(
                "{particles: 32, omega: 0, mu: 0.01, prepare_mu: 0, pressure: [0.01, 0.02, 0.03], gamma0: [4e-3, 5e-3, 6e-3], cycles: 1}",
                out)
            .succeeded()
            .out();

    assertThat(Duck.rows(out, "select pressure, ratio_predicted from $linear"))
        .hasSize(3)
        .allSatisfy(
            row ->
                assertThat(summary)
                    .contains(
                        "pressure=%s: R = %s by linear response; the curves give no fit"
                            .formatted(row.get(0), NumberFormat.rounded((double) row.get(1), 2))));
  }

  @Test
  void aSweepOverMuSaysWhenItsPackingsDiffer() throws IOException {
    String sweep =
        "{particles: 32, pressure: 0.01, omega: 0, mu: [0, 0.1], gamma0: 1e-6, cycles: 1";

    assertThat(Cli.run(sweep + "}", temp.resolve("own")).succeeded().out())
        .contains("Each mu has its own packing");
    assertThat(Cli.run(sweep + ", prepare_mu: 0}", temp.resolve("same")).succeeded().out())
        .doesNotContain("own packing", "a selection");
  }

  @Test
  void aFrequencySweepKeepsItsAxisBesideAnAmplitudeSweep() throws IOException {
    String keys = "{system: lattice, mu: 0.01, cycles: 2, ";
    String sweep =
        keys
            + "omega: 0.3, gamma0: [1e-7, 1e-6, 1e-5, 1e-4]}\n---\n"
            + keys
            + "omega: [0.1, 0.2, 0.5, 1, 2], gamma0: 1e-6}";

    assertThat(Cli.run(sweep, temp.resolve("out")).succeeded().out())
        .contains("G' against omega", "These are 1 of the curves");
  }

  @Test
  void aMissingRIsSaidToBeMissing() throws IOException {
    String sweep =
        "{particles: 32, phi: 0.6, preparation: quasistatic, omega: 0, gamma0: [1e-6, 1e-5, 1e-4], cycles: 1, mu: 0.1}";

    assertThat(Cli.run(sweep, temp.resolve("loose")).succeeded().out()).contains("R is not known");
  }

  @Test
  void theLoosestOfSeveralDensitiesIsNamedByItsDensity() throws IOException {
    assertThat(
            Cli.run(
                    "{particles: 32, pressure: 0.01, mu: 0.5, prepare_mu: [0, 0.5], gamma0: [1e-7, 1e-6], cycles: 2}",
                    temp.resolve("out"))
                .succeeded()
                .out())
        .contains("a  prepare_mu=0 ", "b  prepare_mu=0.5");
  }

  @Test
  void aMeanSaysHowManyOfItsPackingsAreUnjammed() throws IOException {
    Path out = temp.resolve("out");
    String summary =
        Cli.run(
                "{particles: 32, phi: 0.83, seed: {from: 1, to: 6}, mu: 0.1, prepare_mu: 0, gamma0: 1e-6, omega: 0, preparation: quasistatic, cycles: 2}",
                out)
            .succeeded()
            .out();

    long unjammed = (long) Duck.number(out, "select count(*) from $moduli where not jammed");
    assertThat(unjammed).isBetween(1L, 5L);
    assertThat(summary.replaceAll("\\s+", " ")).contains("a has " + unjammed + " unjammed of 6");
    assertThat(Duck.column(out, "select unjammed from $ensemble")).containsExactly(unjammed);
  }

  @Test
  void aSandIsSummedUpInAnEngineersWordsAndAnEditedSieveIsToldApart() throws IOException {
    Path out = temp.resolve("out");
    String sweep =
        "{material: sand, particles: 60, sizes: sieve.csv, pressure: 100 kPa, gamma0: [1e-6, 1e-5, 1e-4], cycles: 2}";
    Files.writeString(temp.resolve("sieve.csv"), "size,passing\n0.3,0\n0.4,100\n");

    Cli.Result result = Cli.run(sweep, out).succeeded();

    List<String> expected =
        Duck.rows(out, "select void_ratio_reached, g_max / 1e6, vs from $soil, $packings limit 1")
            .get(0)
            .stream()
            .map(value -> NumberFormat.rounded((double) value, 3))
            .toList();
    assertThat(result.out().replaceAll(" +", " "))
        .contains(
            "G/Gmax against strain (%)",
            "e0 p kPa Gmax MPa Vs m/s",
            "a " + expected.get(0) + " 100 " + expected.get(1) + " " + expected.get(2) + " 0.01%",
            "The grains are spheres, drained")
        .doesNotContain("plateau", "R =");
    assertThat(result.err()).doesNotContain("warning");

    Files.writeString(temp.resolve("sieve.csv"), "size,passing\n0.3,0\n0.5,100\n");
    String both = Cli.run(sweep, out).succeeded().out();
    String exported = Cli.call("export", out, "--as", "curves").succeeded().out();
    assertThat(Duck.column(out, "select distinct left(packing_hash, 4) from $moduli"))
        .hasSize(2)
        .allSatisfy(
            hash -> {
              assertThat(both).contains("sizes=sieve.csv #" + hash);
              assertThat(exported).contains("file #" + hash);
            });
  }

  @Test
  void aSoilsVoidRatioIsThatOfItsOwnSeeds() throws IOException {
    Path out = temp.resolve("out");
    String sand =
        "{material: sand, particles: 60, pressure: 100 kPa, prepare_mu: 0, gamma0: 1e-6, cycles: 1, ";

    String summary =
        Cli.run(sand + "mu: 0.1, seed: 1}\n---\n" + sand + "mu: 0.5, seed: 2}", out)
            .succeeded()
            .out();

    List<String> ratios =
        Duck.column(out, "select void_ratio_reached from $packings order by seed").stream()
            .map(value -> NumberFormat.rounded((double) value, 3))
            .toList();
    assertThat(ratios).hasSize(2).doesNotHaveDuplicates();
    assertThat(summary.replaceAll(" +", " "))
        .contains("a " + ratios.get(0) + " ", "b " + ratios.get(1) + " ");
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
