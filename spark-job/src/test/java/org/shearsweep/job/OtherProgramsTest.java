package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Files as YADE, HOOMD, ASE and laboratories write them, and whether the advice that they draw
 * works.
 */
class OtherProgramsTest {
  private static final String QUARTZ =
      "contact: hertz, youngs_modulus: 70e9, mu: 0.3, gamma0: 1e-6, omega: 0, cycles: 1";
  private static final String CLUMPS = ", pressure: 1e5, box_x: 0.004, box_y: 0.004, box_z: 0.004";

  @TempDir Path temp;
  private Path out;

  @BeforeEach
  void copyTheFiles() throws IOException {
    for (String folder : List.of("other-programs", "sieves", "packings")) {
      Cli.copy(Path.of("src/test/resources", folder), temp);
    }
    out = temp.resolve("out");
  }

  private static String file(String keys) {
    return "{system: file, " + QUARTZ + ", packing: " + keys + "}";
  }

  /** Reads and judges a sweep's files, as {@code plan} does, but without timing this machine. */
  private Cli.Result read(String sweep) throws IOException {
    return Cli.call("stage", Cli.sweepFile(sweep, out), "--out", out);
  }

  private String said(String sweep) throws IOException {
    return read(sweep).succeeded().err();
  }

  private static String found(String pattern, String text) {
    Matcher match = Pattern.compile(pattern).matcher(text);
    assertThat(match.find()).as("%s in %s", pattern, text).isTrue();
    return match.group(1);
  }

  private double result(String sweep, String query) throws IOException {
    assertThat(Cli.run(sweep, out).succeeded().err()).doesNotContain("packing: ");
    return Duck.number(out, query);
  }

  @Tag("slow")
  @Test
  void aRoundedBoxIsNamedDespiteAPressureAndTheAdvisedOneIsRight() throws IOException {
    String keys = "unwrapped.txt, pressure: 368900, ";
    String advised =
        found(
            "the box has the wrong size.* Try (.*)",
            said(file(keys + "box_x: 0.00225, box_y: 0.00225, box_z: 0.00225")));

    assertThat(Double.parseDouble(found("box_x: ([^,]+)", advised)))
        .isCloseTo(0.002241689934, withinPercentage(1e-4));
    assertThat(result(file(keys + advised), "select g_storage from $moduli"))
        .isCloseTo(326e6, withinPercentage(0.5));
  }

  @Tag("slow")
  @Test
  void aMissingTiltIsNamedAndTheAdvisedOneGivesYadesPressure() throws IOException {
    String advised = found("tilt is missing.* Try (.*)", said(file("sheared.txt")));
    assertThat(result(file("sheared.txt, " + advised), "select p0 from $packings"))
        .isCloseTo(92.5e3, withinPercentage(0.5));

    assertThat(Double.parseDouble(found("box_tilt: (.*)", advised)))
        .isCloseTo(4.48338e-5, withinPercentage(0.1));
  }

  @Tag("slow")
  @Test
  void missingDiametersAreNamedAndWritingThemGivesTheRightModulus() throws IOException {
    assertThat(said(file("nodiam.gsd, pressure: 368900")))
        .contains("default diameter of 1", "write particles.diameter");
    assertThat(
            result(file("with-diameters.gsd, pressure: 368900"), "select g_storage from $moduli"))
        .isCloseTo(326e6, withinPercentage(0.5));
  }

  @Test
  void whatCannotBeShearedIsRefusedByName() throws IOException {
    read(file("clumps.txt" + CLUMPS)).endedWith(2, "members of clumps");
    read(file("ellipsoids.gsd")).endedWith(2, "the shape Ellipsoid");
    read(file("bonded-dimers.gsd")).endedWith(2, "joined by bonds");
    Files.writeString(
        temp.resolve("bonded.data"),
        Files.readString(temp.resolve("wall.data")).replaceFirst("atoms\n", "atoms\n50 bonds\n"));
    read(file("bonded.data")).endedWith(2, "it has bonds");
    assertThat(said(file("clumps_text.txt" + CLUMPS)))
        .contains("overlap by 0.5 of a diameter", "clumps");
  }

  @Test
  void aGsdFileWithoutABoxHasTheUnitCube() throws IOException {
    assertThat(said(file("unit-box.gsd")))
        .contains("300 spheres", "phi 0.655", "in balance")
        .doesNotContain("warning");
  }

  @Test
  void asesDefaultIsRefusedWithItsMend() throws IOException {
    String advised = found("pbc=True, or write (pbc=\".*\")", read(file("ase-nopbc.xyz")).err());
    Path xyz = temp.resolve("ase-nopbc.xyz");
    Files.writeString(xyz, Files.readString(xyz).replace("pbc=\"F F F\"", advised));

    assertThat(said(file("ase-nopbc.xyz"))).contains("in balance").doesNotContain("warning");
  }

  /** The advice names keys, which are added to the sweep. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "packing=tilt.csv box_x=8.256350784690712 box_y=8.256350784690712 box_tilt=0.4|try (box_tilt: [\\d.]*\\d)",
        "packing=ok.csv box_x=8 box_y=8|Try (.*)",
        "packing=ok.csv box_x=8.26 box_y=8.256350784690712 pressure=0.01|Try (.*)",
        "packing=ext.xyz contact=hertz pressure=1e-3|would be with (contact: \\w+)",
        "packing=twoframes_cut.dump|give (packing_frame: \\d)"
      })
  void advisedKeysLeaveNoWarning(String arguments, String advice) throws IOException {
    Map<String, String> keys =
        new HashMap<>(Map.of("system", "file", "mu", "0", "gamma0", "1e-6", "omega", "0"));
    Stream.of(arguments.split(" "))
        .map(pair -> pair.split("=", 2))
        .forEach(pair -> keys.put(pair[0], pair[1]));
    String advised = found(advice, read(keys.toString().replace("=", ": ")).err());
    Stream.of(advised.split(", "))
        .map(pair -> pair.split(": ", 2))
        .forEach(pair -> keys.put(pair[0], pair[1]));

    assertThat(said(keys.toString().replace("=", ": ")))
        .contains("in balance")
        .doesNotContain("warning");
  }

  private static String sieved(String name, String particles) {
    return "{dimension: 3, pressure: 1e5, "
        + QUARTZ
        + ", particles: "
        + particles
        + ", sizes: "
        + name
        + "}";
  }

  /** D50 and C_u are from each sheet's plain table, interpolated in log size. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "by-number|percent passing by number, converted to mass; D50 = 0.322 mm",
        "us-names|ASTM E11 sieves, with percent passing by mass; D50 = 1.64 mm, C_u = 2.86",
        "numbers-only|ASTM E11 sieves, with percent passing by mass; D50 = 0.517 mm, C_u = 2.19",
        "size-with-number|sizes in mm, with percent passing by mass; D50 = 0.762 mm, C_u = 2.37",
        "mass-retained|amounts retained by mass; D50 = 0.501 mm, C_u = 2.12",
        "phi-scale|the phi scale, with percent passing by mass; D50 = 0.364 mm, C_u = 1.73"
      })
  void aSieveSheetIsDescribed(String name, String description) throws IOException {
    assertThat(said(sieved(name + ".csv", "5000"))).contains(description).doesNotContain("too few");
  }

  @Test
  void twoSamplesOfOneSheetAreChosenByTheirColumnsAlsoOnceStaged() throws IOException {
    Path sheet = temp.resolve("two.csv");
    Files.writeString(sheet, "Size (mm),A,B\n1,100,100\n0.5,50,100\n0.25,0,50\n0.125,0,0\n");
    String sample = "two.csv | Size (mm) | %s as percent passing";
    String both = List.of(sample.formatted("A"), sample.formatted("B")).toString();

    String staged = read(sieved(both, "5000")).succeeded().out().strip();
    Files.delete(sheet);

    assertThat(Cli.call("stage", staged, "--out", out).succeeded().err())
        .contains("D50 = 0.5 mm", "D50 = 0.25 mm");
  }

  @Tag("slow")
  @Test
  void namedSievesGiveTheRunsOfThePlainTable() throws IOException {
    Files.writeString(
        temp.resolve("plain.csv"), "size,passing\n2,100\n0.85,88\n0.425,35\n0.25,6\n0.15,0\n");
    Cli.run(sieved("plain.csv", "100"), out).succeeded();

    assertThat(Cli.run(sieved("numbers-only.csv", "100"), out).succeeded().err())
        .contains("1 stored already")
        .doesNotContain("preparing");
  }

  @Tag("slow")
  @Test
  void theAdviceOnTooFewGrainsWorks() throws IOException {
    String count = found("raise particles to (\\d+)", said(sieved("us-names.csv", "1000")));
    assertThat(said(sieved("us-names.csv", count))).doesNotContain("warning");

    String refusal = read(sieved("advice-dead-end.csv", "1000")).err();
    double finest = Double.parseDouble(found("sieves finer than (\\S+) mm", refusal));
    Files.write(
        temp.resolve("shorter.csv"),
        Files.readAllLines(temp.resolve("advice-dead-end.csv")).stream()
            .filter(
                line -> line.startsWith("Size") || Double.parseDouble(line.split(",")[0]) >= finest)
            .toList());
    assertThat(said(sieved("shorter.csv", found("raise particles to (\\d+)", refusal))))
        .doesNotContain("too few");
  }

  @Test
  void adviceOnSizesWorks() throws IOException {
    String disks =
        "{system: file, mu: 0, gamma0: 1e-6, omega: 0, box_x: 8.256350784690712, box_y: 8.256350784690712, packing: ";
    List<String> rows = Files.readAllLines(temp.resolve("nohead.csv"));
    Files.writeString(temp.resolve("small.csv"), "x,y,d\n" + String.join("\n", rows) + "\n");

    read(disks + "nohead.csv}").endedWith(2, "such as x,y,r");
    assertThat(said(disks + "small.csv}")).contains("head a table's column r");
    Files.writeString(temp.resolve("small.csv"), "x,y,r\n" + String.join("\n", rows) + "\n");
    assertThat(said(disks + "small.csv}")).contains("in balance").doesNotContain("warning");
  }

  @Tag("slow")
  @Test
  void aLooseCloudIsAdvisedAPressureAndThenJams() throws IOException {
    Files.writeString(
        temp.resolve("cloud.csv"),
        "x,y,d\n"
            + IntStream.range(0, 36)
                .mapToObj(
                    i ->
                        (1.25 * (i % 6) + 0.1 * Math.sin(i * i))
                            + ","
                            + (1.25 * Math.floorDiv(i, 6) + 0.1 * Math.cos(i * i))
                            + ","
                            + (i % 2 == 0 ? 1 : 0.8)
                            + "\n")
                .collect(Collectors.joining()));
    String cloud =
        "{system: file, mu: 0.3, gamma0: 1e-6, omega: 0, cycles: 1, box_x: 7.5, box_y: 7.5, packing: cloud.csv";

    assertThat(said(cloud + "}")).contains("give pressure");
    assertThat(result(cloud + ", pressure: 0.01}", "select p0 from $moduli where jammed"))
        .isCloseTo(0.01, withinPercentage(1));
  }
}
