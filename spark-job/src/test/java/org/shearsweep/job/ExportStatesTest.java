package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which grains and contacts an export gives. Python's tests check the matrix and the stress. */
class ExportStatesTest {
  private static final String SWEEP =
      """
      {particles: 30, pressure: 0.01, mu: 0.2, strain: 0.7, inertial_number: 0.05}
      ---
      {particles: 30, pressure: 0.01, mu: 0.02, stress_ratio: 0.05, omega: 0, cycles: 1, path_samples: 4}
      ---
      {particles: 30, phi: 0.7, preparation: quasistatic, mu: 0.2, gamma0: 0, omega: 0}
      ---
      {system: theory, mu: 0.1, gamma0: 1e-4}
      ---
      {system: lattice, mu: 1, gamma0: 1e-4, dt: 0.28, omega: 1e-2, cycles: 2}
      """;

  /** One frame of 16 disks, and no final springs. */
  private static final Path OLD = Path.of("src/test/resources/format-1/results");

  private static final String OLD_RUN = "37b5e337664d6c3d";

  @TempDir static Path temp;
  private static Path out;

  @BeforeAll
  static void run() throws IOException {
    out = temp.resolve("out");
    Cli.run(SWEEP, out).endedWith(3, "1 failed");
  }

  private static Cli.Result export(String rows, String what, String... options) {
    Object id = Duck.column(out, "select run_id from " + rows).get(0);
    return Cli.call("export", out, "--run", id, "--as", what, List.of(options));
  }

  private static List<String> column(Cli.Result csv, String name) {
    List<String> lines = csv.succeeded().out().lines().toList();
    int at = List.of(lines.get(0).split(",")).indexOf(name);
    return lines.stream().skip(1).map(line -> line.split(",", -1)[at]).toList();
  }

  private static double[] numbers(Cli.Result csv, String name) {
    return column(csv, name).stream().mapToDouble(Double::parseDouble).toArray();
  }

  /** In the flow, dashpots take contacts to their limit, and the final packing has another box. */
  @Test
  void theFinalStateHasTheStrainAndTheSlidingOfThePathsLastRow() {
    for (String test : List.of("strain > 0", "stress_ratio > 0")) {
      String last = "$path where " + test + " order by step desc limit 1";
      Cli.Result contacts = export(last, "contacts");
      List<String> sliding = column(contacts, "sliding");

      assertThat(sliding).contains("true", "false");
      assertThat((double) sliding.stream().filter("true"::equals).count() / sliding.size())
          .isCloseTo(Duck.number(out, "select slipping from " + last), within(1e-12));
      assertThat(numbers(contacts, "gamma"))
          .containsOnly(Duck.number(out, "select gamma from " + last))
          .doesNotContain(0);
    }
  }

  @Test
  void atRestTheContactsHaveThePressureThatWasSet() {
    Cli.Result contacts = export("$outcomes", "contacts", "--at-rest");
    Cli.Result grains = export("$outcomes", "grains", "--at-rest");
    double[] force = numbers(contacts, "f_n");
    double[] x = numbers(contacts, "r_x");
    double[] y = numbers(contacts, "r_y");
    double virial =
        IntStream.range(0, x.length).mapToDouble(k -> force[k] * Math.hypot(x[k], y[k])).sum();

    assertThat(virial / (2 * numbers(grains, "l_x")[0] * numbers(grains, "l_y")[0]))
        .isCloseTo(0.01, withinPercentage(0.1));
    assertThat(numbers(contacts, "gamma")).containsOnly(0);
  }

  @Test
  void whatHasNoContactsSaysWhy() {
    String loose = "$moduli where phi = 0.7";
    assertThat(column(export(loose, "grains"), "id")).hasSize(30);
    export(loose, "contacts").endedWith(2, "is loose at its end");
    export(loose, "stiffness", "--at-rest").endedWith(2, "is loose at rest");
    export("$moduli where system = 'theory'", "grains").endedWith(2, "its system is theory");
    export("$failures", "masses").endedWith(2, "failed: blew up");
  }

  @Test
  void anOldDirectoryGivesWhatItHasAndNamesWhatItLacks() throws IOException {
    Cli.Result frames = Cli.call("export", OLD, "--run", OLD_RUN, "--as", "contacts");
    assertThat(column(frames, "sliding")).hasSize(33).containsOnly("");
    assertThat(frames.err()).contains("do not tell which contacts slide");
    Cli.call("export", OLD, "--run", OLD_RUN, "--as", "contacts", "--final")
        .endedWith(2, "without its friction springs");

    Path copy = Cli.copy(OLD, temp.resolve("old"));
    Path dump = copy.resolve("frames/" + OLD_RUN + ".dump");
    Files.write(dump, Files.readAllLines(dump).subList(0, 12));
    Cli.call("export", copy, "--run", OLD_RUN, "--as", "grains").endedWith(1, "cut short");
    Files.delete(dump);
    Cli.call("export", copy, "--run", OLD_RUN, "--as", "grains").endedWith(1, "or deleted");
  }
}
