package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.shearsweep.engine.Moduli;

/**
 * A directory of every released format still opens whole. Each fixture was written by its release
 * from the sweep file beside it, and killed during its last run; never write one anew.
 *
 * <p>Across releases, stored runs never change, and time stepping keeps its bits. Quasistatic work,
 * which includes preparing most packings, need only agree within its stated accuracy.
 */
class FormatTest {
  private static final int NEWEST_FIXTURE = 6;

  /** Of format 5, with the kinds of run that the fixture of that format lacks. */
  private static final Path RELEASE_3 = Path.of("src/test/resources/format-5-release-3");

  /** Its two runs whose last cycle was cut short, and which it closed with a straight line. */
  private static final String CUT_SHORT = "('9d5ca58e196cc94c', '0faec60652a803ee')";

  /** The stated accuracy of quasistatic moduli, as a share of |G*|. */
  private static final double QUASISTATIC_ACCURACY = 0.002;

  /**
   * Two runs of 16 and 24 grains whose first cycle is sensitive to the strain steps. Their stored
   * moduli are themselves 0.9% and 0.6% from those with eight times the steps and a thousandth of
   * the tolerance, so no solver could be within the stated accuracy of both.
   */
  private static final List<Object> SENSITIVE_RUNS =
      List.of("c90626d609786757", "994c7ca9be49c0e3");

  /** The plateaus are solved for anew, by a method that may round differently. */
  private static final String FROM_PLATEAUS =
      "g_stuck|g_free|ratio_predicted|(g_max|g_over_gmax)(_mean|_sem)?";

  /** The columns that are null for runs stored in older formats. */
  private static final String SINCE_FORMAT_5 =
      "compaction(_mean|_sem)?|pressure_ratio_mean|r_u|cycles_to_failure|period|msd|msd_total|contacts_changed|sigma_xx|sigma_yy|sigma_zz";

  /** And those that are null for the runs of release 3 too. */
  private static final String SINCE_RELEASE_3 = "axial_strain|state";

  private static final List<String> RUN_TABLES =
      List.of("moduli", "cycles", "loops", "harmonics", "laos", "failures");

  @TempDir Path temp;

  static Stream<Arguments> formats() {
    return Stream.concat(
        IntStream.rangeClosed(1, NEWEST_FIXTURE)
            .mapToObj(format -> Arguments.of(format, fixture(format))),
        Stream.of(Arguments.of(5, RELEASE_3)));
  }

  private static Path fixture(int format) {
    return Path.of("src/test/resources/format-" + format);
  }

  @ParameterizedTest
  @Tag("slow")
  @MethodSource("formats")
  void everyCommandTakesIt(int format, Path fixture) throws IOException {
    Path old = fixture.resolve("results");
    Path out = Cli.copy(old, temp.resolve("out"));
    Path sweep = sweepWithoutItsLastRun(fixture);

    assertThat(Cli.call("status", out).succeeded().out())
        .contains("finished     9", "failed       1", "outstanding  1 (1 checkpoint)");
    assertThat(Cli.call("export", out, "--table", "moduli").succeeded().out()).hasLineCount(10);
    Cli.call("report", out).succeeded();
    Cli.Result again = Cli.call("run", sweep, "--out", out);

    assertThat(again.out()).contains("1 computed now, 9 stored already; 1 failed");
    assertThat(again.err()).doesNotContain("damaged");
    assertKeepsItsRows(old, out, 9);
    assertAgreesWithAFreshRun(format, sweep, out);
  }

  /** Slow, since the interrupted runs are long ones. */
  @Tag("slow")
  @ParameterizedTest
  @MethodSource("formats")
  void itsInterruptedRunIsFinished(int format, Path fixture) throws IOException {
    Path old = fixture.resolve("results");
    Path out = Cli.copy(old, temp.resolve("out"));
    Path sweep = fixture.resolve("sweep.yaml");

    Cli.Result resumed = Cli.call("run", sweep, "--out", out);

    assertThat(resumed.out()).contains("2 computed now, 9 stored already; 1 failed");
    assertAcceptedTheCheckpoint(format, resumed);
    assertKeepsItsRows(old, out, 10);
    assertAgreesWithAFreshRun(format, sweep, out);
  }

  /** A time-stepped run resumes. The quasistatic ones of formats 2 to 4 start again. */
  private static void assertAcceptedTheCheckpoint(int format, Cli.Result result) {
    assertThat(result.err()).doesNotContain("damaged");
    assertThat(result.err().contains("resuming runs from their checkpoints"))
        .as(result.err())
        .isEqualTo(format == 1 || format > 4);
  }

  /** The fixture's sweep file less its last document, beside the files that it names. */
  private Path sweepWithoutItsLastRun(Path fixture) throws IOException {
    Path sweep = Cli.copy(fixture, temp.resolve("fixture")).resolve("sweep.yaml");
    String text = Files.readString(sweep);
    return Files.writeString(sweep, text.substring(0, text.lastIndexOf("---")));
  }

  private static void assertKeepsItsRows(Path old, Path out, int finishedRuns) {
    for (String table :
        Stream.of(
                "moduli",
                "cycles",
                "loops",
                "harmonics",
                "laos",
                "linear",
                "failures",
                "states",
                "path")
            .filter(name -> Files.exists(old.resolve(name)))
            .toList()) {
      String columns =
          Duck.column(old, "describe select * from $" + table).stream()
              .map(String::valueOf)
              .collect(Collectors.joining(", "));
      String query =
          "select "
              + columns
              + " from $"
              + table
              + (RUN_TABLES.contains(table) ? " where run_id not in " + CUT_SHORT : "");
      assertThat(Duck.column(out, "describe select * from $" + table))
          .startsWith(Duck.column(old, "describe select * from $" + table).toArray());
      assertThat(Duck.rows(out, query)).as(table).containsAll(Duck.rows(old, query));
    }
    assertThat(
            Duck.rows(
                out,
                "select regime, g_storage_limit, g_loss_limit, limit_error from $moduli where run_id not in "
                    + CUT_SHORT))
        .allSatisfy(row -> assertThat(row).doesNotContainNull());
    assertThat(Duck.column(out, "select run_id from $moduli")).hasSize(finishedRuns);
  }

  private void assertAgreesWithAFreshRun(int format, Path sweep, Path out) throws IOException {
    // Format 1 has only time stepping, so even its packings must come out the same.
    Path fresh = format == 1 ? temp.resolve("fresh") : directoryWith(out, "packings");
    Cli.call("run", sweep, "--out", fresh);
    if (format == 1) {
      // The first format kept no creep, so its runs' limits cannot allow for that.
      Duck.assertSameBits(
          out,
          fresh,
          column ->
              !column.matches(
                  "creep|regime|.*limit.*|"
                      + SINCE_FORMAT_5
                      + "|"
                      + SINCE_RELEASE_3
                      + "|"
                      + FROM_PLATEAUS));
      for (String sum :
          List.of("select sum(g_stuck) from $linear", "select sum(g_free) from $linear")) {
        assertThat(Duck.number(out, sum) / Duck.number(fresh, sum)).isBetween(1 - 1e-8, 1 + 1e-8);
      }
    } else {
      assertOtherRunsKeepTheirBits(format, out, fresh);
      assertQuasistaticRunsAgree(out, fresh);
    }
  }

  /** A new results directory that has only these parts of another's store. */
  private Path directoryWith(Path results, String... parts) throws IOException {
    Path directory = temp.resolve("fresh");
    for (String part : parts) {
      Cli.copy(results.resolve("_store/" + part), directory.resolve("_store/" + part));
    }
    return directory;
  }

  private static void assertOtherRunsKeepTheirBits(int format, Path stored, Path fresh) {
    for (String table : RUN_TABLES) {
      String query =
          "select columns(c -> not regexp_full_match(c, 'kernel|seconds|version|"
              + SINCE_RELEASE_3
              + (format < 5 ? "|" + SINCE_FORMAT_5 : "")
              + "')) from $"
              + table
              + " where omega is distinct from 0 order by all";
      assertThat(Duck.rows(fresh, query))
          .as(table)
          .isNotEmpty()
          .isEqualTo(Duck.rows(stored, query));
    }
  }

  private static void assertQuasistaticRunsAgree(Path stored, Path fresh) {
    String query =
        "select run_id, g_storage, g_loss from $moduli where omega = 0 and run_id not in "
            + CUT_SHORT
            + " order by run_id";
    List<List<Object>> expected = Duck.rows(stored, query);
    List<List<Object>> found = Duck.rows(fresh, query);
    assertThat(found).isNotEmpty().hasSameSizeAs(expected);
    for (int row = 0; row < found.size(); row++) {
      assertThat(found.get(row).get(0)).isEqualTo(expected.get(row).get(0));
      assertThat(moduli(found.get(row)).driftFrom(moduli(expected.get(row))))
          .as("|ΔG*|/|G*| of run %s", found.get(row).get(0))
          .isLessThanOrEqualTo(
              SENSITIVE_RUNS.contains(found.get(row).get(0)) ? 0.015 : QUASISTATIC_ACCURACY);
    }
  }

  private static Moduli moduli(List<Object> row) {
    return new Moduli((double) row.get(1), (double) row.get(2));
  }

  @Test
  void whatRelease3DidNotComputeIsDroppedOrNamed() throws IOException {
    Path out = Cli.copy(RELEASE_3.resolve("results"), temp.resolve("out"));
    Cli.call("run", sweepWithoutItsLastRun(RELEASE_3), "--out", out);

    assertThat(
            Duck.rows(
                out,
                "select stress_ratio, failure, g_storage is null from $moduli where cycles_to_failure > 0 order by stress_ratio"))
        .containsExactly(
            List.of(0.3, "liquefied", true),
            List.of(0.5, "strain", true),
            Arrays.asList(null, "liquefied", false));
    for (String table : List.of("loops", "harmonics", "laos")) {
      assertThat(
              Duck.column(
                  out, "select distinct stress_ratio from $" + table + " where stress_ratio > 0"))
          .containsExactly(0.01);
    }
    assertThat(
            Duck.column(
                out,
                "select k0 from $warnings join $moduli using (run_id) where kind = 'unchecked'"))
        .containsExactly(0.9);
  }

  @Test
  void anOldDirectoryGainsItsStatesAndNoPath() throws IOException {
    Path out = Cli.copy(fixture(5).resolve("results"), temp.resolve("out"));

    Cli.call("run", sweepWithoutItsLastRun(fixture(5)), "--out", out);

    String states =
        " from $states s join $moduli m using (run_id) join $packings p on p.packing_id = m.packing_id";
    assertThat(
            Duck.column(
                out, "select s.pressure / m.p0" + states + " where moment = 'end' and m.omega = 0"))
        .hasSizeGreaterThan(3)
        .allSatisfy(ratio -> assertThat((double) ratio).isCloseTo(1, within(1e-3)));
    assertThat(
            Duck.column(
                out,
                "select s.phi = p.phi_reached"
                    + states
                    + " where moment = 'start' and m.stage = 1"))
        .hasSizeGreaterThan(6)
        .containsOnly(true);
    assertThat(
            Duck.column(
                out,
                "select s.phi <> p.phi_reached"
                    + states
                    + " where moment = 'start' and m.stage = 2"))
        .containsExactly(true);
    assertThat(Duck.rows(out, "select * from $path")).isEmpty();
  }

  /** Format 1 kept no final packings, or none with springs, so its run is computed again. */
  @Test
  void aStageGoesOnFromTheWholeStateOfAnOldRun() throws IOException {
    Path out = Cli.copy(fixture(1).resolve("results"), temp.resolve("out"));
    Path fresh = temp.resolve("fresh");
    String sweep =
        "{particles: 16, phi: 0.9, mu: 0.1, gamma0: 0.01, rotation: true, omega: 1e-2, cycles: 2, loop_samples: 4, stages: [{}, {cycles: 1}]}";

    assertThat(Cli.run(sweep, out).succeeded().out()).contains("2 computed now");
    Cli.run(sweep, fresh).succeeded();

    String second = "select parent_id, g_storage, g_loss from $moduli where stage = 2";
    assertThat(Duck.rows(out, second)).hasSize(1).isEqualTo(Duck.rows(fresh, second));
    assertThat(Duck.column(fixture(1).resolve("results"), "select run_id from $moduli"))
        .contains(Duck.rows(out, second).get(0).get(0));
    assertThat(Cli.run(sweep, out).out()).contains("0 computed now");
  }

  @Test
  void aNewerFormatIsRefusedByName() throws IOException {
    Path out = Cli.copy(fixture(1).resolve("results"), temp.resolve("out"));
    Path sweep = fixture(1).resolve("sweep.yaml");
    Path run = Cli.files(out.resolve("_store/runs")).get(0);
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(run)).putInt(16, 99);
    CRC32C header = new CRC32C();
    header.update(bytes.array(), 16, bytes.getInt(8));
    Files.write(run, bytes.putInt(12, (int) header.getValue()).array());

    assertThat(Cli.call("run", sweep, "--out", out).err()).contains(run + " has format version 99");
    assertThat(run).hasBinaryContent(bytes.array());

    Files.writeString(out.resolve("_store/format"), "shearsweep results, format 98\n");
    for (Cli.Result result :
        List.of(
            Cli.call("run", sweep, "--out", out),
            Cli.call("status", out),
            Cli.call("report", out),
            Cli.call("export", out, "--table", "fits"))) {
      assertThat(result.err()).contains(out + " has format version 98");
      assertThat(result.status()).isEqualTo(2);
    }
  }

  @Test
  @Tag("slow")
  void aCheckpointOutlivesAChangeOfOutput() throws IOException {
    Path out = Cli.copy(fixture(NEWEST_FIXTURE).resolve("results"), temp.resolve("out"));
    Path fresh = directoryWith(out, "packings", "linear", "cautions");
    Path sweep = fixture(NEWEST_FIXTURE).resolve("sweep.yaml");

    assertAcceptedTheCheckpoint(
        NEWEST_FIXTURE, Cli.call("run", sweep, "--out", out, "loop_samples=9", "frames=2"));
    Cli.call("run", sweep, "--out", fresh, "loop_samples=9", "frames=2");
    // The fixture's run at gamma0: 0 has no output to change, so it stays without a state.
    Duck.assertSameBits(out, fresh, column -> !column.equals("state"));
    assertThat(Duck.rows(out, "select distinct state, jammed from $moduli"))
        .containsOnly(List.of("jammed", true), Arrays.asList(null, true));
  }
}
