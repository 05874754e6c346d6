package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shearsweep.job.sweep.NumberFormat;

/** Packings as people bring them. Most hold the same 100 disks, whose G' is 0.0801. */
class PackingFilesTest {
  private static final String SHEAR = "system: file, gamma0: 1e-6, omega: 1e-2, cycles: 2";
  private static final String BOX = "box_x: 8.256350784690712, box_y: 8.256350784690712";

  @TempDir Path temp;
  private Path out;

  @BeforeEach
  void copyTheFiles() throws IOException {
    Cli.copy(Path.of("src/test/resources/packings"), temp);
    out = temp.resolve("out");
  }

  private static String sweep(String... documents) {
    return Stream.of(documents)
        .map(keys -> "{" + SHEAR + ", " + (keys.contains("mu:") ? "" : "mu: 0, ") + keys + "}\n")
        .collect(Collectors.joining("---\n"));
  }

  private Cli.Result plan(String keys) throws IOException {
    return Cli.call("plan", Cli.sweepFile(sweep(keys), out));
  }

  /** Reads and judges the files, as {@code plan} does, but without timing this machine. */
  private String diagnosis(String keys) throws IOException {
    return Cli.call("stage", Cli.sweepFile(sweep(keys), out), "--out", out).succeeded().err();
  }

  @Test
  void everyFormatGivesTheRightModulusAndNoWarning() throws IOException {
    for (String keys :
        List.of(
            "packing: yade.txt, " + BOX,
            "packing: paraview.csv, " + BOX,
            "packing: frames.csv, packing_frame: 1, " + BOX,
            "packing: [ext.xyz, mercury.data, xz.dump]",
            "packing: twoframes_cut.dump, packing_frame: 0")) {
      assertThat(Cli.run(sweep(keys), out).succeeded().err())
          .as(keys)
          .contains("100 disks", "phi 0.87, coordination 4.6, in balance");
    }
    Cli.run(sweep("packing: tilt.csv, mu: 0.1, box_tilt: 3.3025403138762848, " + BOX), out)
        .succeeded();

    assertThat(
            Duck.number(out, "select max(abs(g_storage - if(mu = 0, 0.0801, 0.254))) from $moduli"))
        .isLessThan(5e-4);
    assertThat(Duck.rows(out, "select message from $warnings where run_id is null")).isEmpty();
  }

  @Test
  void eachFaultIsNamedInTheTerminalTheTableAndTheReport() throws IOException {
    Cli.Result result =
        Cli.run(
                sweep(
                    "packing: [cutnum.dump, rad_as_d.data, wall.data]",
                    "packing: px.csv, box_x: 495.381, box_y: 495.381",
                    "packing: ok.csv, box_x: 8, box_y: 8",
                    "packing: tilt.csv, mu: 0.1, box_tilt: [0, 0.4], " + BOX),
                out)
            .succeeded();

    assertThat(
            Duck.column(
                out,
                "select distinct packing || ' ' || kind from $warnings where kind not in ('transient', 'unsettled', 'unresolved', 'unbalanced')"))
        .containsExactlyInAnyOrder(
            "cutnum.dump cut",
            "rad_as_d.data radii",
            "rad_as_d.data unjammed",
            "wall.data walls",
            "px.csv coarse",
            "px.csv negative",
            "ok.csv box",
            "tilt.csv tilt");
    assertThat(result.err())
        .contains("try box_tilt: 3.30254", "Try box_x: 8.256350")
        .doesNotContain("raise phi");
    String page = Files.readString(out.resolve("report.html"));
    for (Object message : Duck.column(out, "select message from $warnings where kind <> 'tilt'")) {
      assertThat(result.err().replaceAll("\\s+", " ")).contains((String) message);
      assertThat(page).contains((String) message);
    }
    assertThat(page).contains("Relaxing moved grains by up to");
    assertThat(result.out().replaceAll("\\s+", " "))
        .contains(
            "Relaxing moved grains by up to "
                + NumberFormat.rounded(Duck.number(out, "select max(moved) from $packings"), 2));
    assertThat(Duck.number(out, "select moved from $packings where packing = 'px.csv'"))
        .isGreaterThan(0.01);

    // They are of the directory, and not of the latest sweep.
    List<List<Object>> before = Duck.rows(out, "select * from $warnings where run_id is null");
    Cli.run("system: theory\nmu: 0.1\ngamma0: 1e-4\n", out).succeeded();
    assertThat(Duck.rows(out, "select * from $warnings where run_id is null")).isEqualTo(before);
  }

  /** YADE made these spheres in a cube whose side is 0.00224169. */
  @ParameterizedTest
  @ValueSource(doubles = {0.0024, 0.0025})
  void noBoxIsAdvisedInWhichTheGrainsDoNotBalance(double side) throws IOException {
    Files.copy(
        Path.of("src/test/resources/other-programs/unwrapped.txt"), temp.resolve("unwrapped.txt"));
    String box = "box_x: " + side + ", box_y: " + side + ", box_z: " + side;

    assertThat(diagnosis("packing: unwrapped.txt, contact: hertz, pressure: 1e-5, " + box))
        .contains("warning", "the keys for the box")
        .doesNotContain("Try box_x");
  }

  @Test
  void aBoxTooLongIsMendedFromTheSpanThatItsWarningGives() throws IOException {
    String keys = "packing: ok.csv, box_x: 8.256350784690712, box_y: ";
    String span =
        found(
            "walls at the ends of y, or the box is too long.* span \\S+ by ([\\d.]*\\d)",
            diagnosis(keys + 9.5));
    String advised = found("Try (.*)", diagnosis(keys + span));

    assertThat(Double.parseDouble(found("box_y: (.*)", advised)))
        .isCloseTo(8.256350784690712, within(1e-6));
    assertThat(diagnosis("packing: ok.csv, " + advised))
        .contains("in balance")
        .doesNotContain("warning");
  }

  private static String found(String pattern, String text) {
    Matcher match = Pattern.compile(pattern).matcher(text);
    assertThat(match.find()).as("%s in %s", pattern, text).isTrue();
    return match.group(1);
  }

  @Test
  void aFewSpheresThatFlyApartAreToldThatTheirBoxIsTooSmall() throws IOException {
    Cli.run(
        "{dimension: 3, contact: hertz, particles: 8, size_ratio: 10, pressure: 1e-5, mu: 0, seed: 1, gamma0: 0.1, cycles: 1}",
        out);

    assertThat(Duck.column(out, "select reason from $failures"))
        .singleElement()
        .asString()
        .contains("the box is too small", "raise particles");
  }

  @Test
  void filesWithTheSameGrainsAreSaidToShareTheirRuns() throws IOException {
    Files.copy(temp.resolve("ok.csv"), temp.resolve("twin.csv"));
    Cli.Result result = Cli.run(sweep("packing: [ok.csv, twin.csv], " + BOX), out).succeeded();
    assertThat((result.out() + result.err()).replaceAll("\\s+", " "))
        .contains("the same grains as ok.csv");
  }

  /** A triangular lattice, with 144 rattlers in its holes that are 164 times smaller. */
  @Test
  void aPackingOfMostlyRattlersIsJammedAndNeedsNoKeyButOmega() throws IOException {
    double spacing = 0.99;
    double rise = spacing * Math.sqrt(3) / 2;
    StringBuilder table = new StringBuilder("x,y,d\n");
    for (int site = 0; site < 16; site++) {
      int row = site / 4;
      double x = spacing * (site % 4 + row % 2 / 2.0);
      table.append(x + "," + row * rise + ",1\n");
      for (int k = 0; k < 9; k++) {
        int up = k / 3;
        table.append(
            (x + spacing / 2 + 0.01 * (k % 3))
                + ","
                + ((row + 1 / 3.0) * rise + 0.01 * up)
                + ","
                + 1 / 164.0
                + "\n");
      }
    }
    // Out of balance, so that it has to be relaxed.
    Files.writeString(temp.resolve("graded.csv"), table.toString().replace("d\n0.0,", "d\n1e-4,"));
    Cli.run(
            "{system: file, packing: graded.csv, mu: 0, gamma0: 1e-6, omega: 0, cycles: 2, box_x: "
                + 4 * spacing
                + ", box_y: "
                + 4 * rise
                + "}",
            out)
        .succeeded();

    assertThat(Duck.rows(out, "select jammed, coordination < 1 from $moduli"))
        .containsExactly(List.of(true, true));
    // √3 k_n/4, less a little for the pressure.
    assertThat(Duck.number(out, "select g_storage from $moduli"))
        .isCloseTo(Math.sqrt(3) / 4, withinPercentage(4));
    assertThat(Duck.rows(out, "select message from $warnings")).isEmpty();
  }

  @Test
  void aRefusalSaysWhatToDo() throws IOException {
    assertThat(plan("packing: nohead.csv, " + BOX).err()).contains("such as x,y,r");
    Cli.Result cut = plan("packing: twoframes_cut.dump");
    assertThat(cut.err()).contains("cut short", "The last whole frame is 0");
    assertThat(cut.status()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"omega: 1e-2", "omega: 0, dimension: 3, contact: hertz, youngs_modulus: 70e9"})
  void anExportGivesTheSameModuliWhenReadBack(String model) throws IOException {
    String shear = "{mu: 0.5, gamma0: 1e-6, cycles: 2, " + model;
    Cli.run(
            shear
                + ", particles: 100, "
                + (model.contains("hertz") ? "pressure: 1e7}" : "phi: 0.82}"),
            out)
        .succeeded();
    String data =
        Cli.call(
                "export",
                out,
                "--run",
                Duck.column(out, "select run_id from $moduli").get(0),
                "--as",
                "data")
            .succeeded()
            .out();
    Files.writeString(temp.resolve("kept.data"), data);
    Files.writeString(temp.resolve("bare.data"), data.replaceFirst("# shearsweep springs.*", ""));
    Path again = temp.resolve("again");
    Cli.run(shear + ", system: file, packing: [kept.data, bare.data]}", again).succeeded();

    double storage = Duck.number(out, "select g_storage from $moduli");
    assertThat(Duck.number(again, "select g_storage from $moduli where packing = 'kept.data'"))
        .isCloseTo(storage, withinPercentage(0.2));
    assertThat(Duck.number(again, "select g_storage from $moduli where packing = 'bare.data'"))
        .isNotCloseTo(storage, withinPercentage(2));
    assertThat(
            Duck.rows(
                again,
                "select packing, kind from $warnings where run_id is null and packing is not null"))
        .containsExactly(List.of("bare.data", "unbalanced"));
  }

  @Test
  @Tag("tools")
  void whatAseAndGsdWrite() throws Exception {
    Cli.execute(
            temp,
            Cli.tool("python/bin/python"),
            "-c",
            """
        import sys, numpy, ase, ase.io, gsd.hoomd
        side, tilt = 8.256350784690712, 3.3025403138762848
        x, y, d = numpy.loadtxt("tilt.csv", delimiter=",", skiprows=1).T
        spheres = numpy.loadtxt(sys.argv[1], skiprows=12)
        for name, cell, at, sizes in [
                ("disks", [[side, 0, 0], [tilt, side, 0], [0, 0, 0]], numpy.c_[x, y, 0 * x], d),
                ("spheres", 5.4693213126821796 * numpy.eye(3), spheres[:, 4:7], spheres[:, 2])]:
            cell = numpy.array(cell)
            frames = [ase.Atoms(positions=at * scale, cell=cell, pbc=cell.any(axis=1)) for scale in (0.9, 1)]
            for atoms in frames:
                atoms.new_array("radius", sizes / 2)
            ase.io.write(name + ".xyz", frames)
            for by_type in (False, True):
                with gsd.hoomd.open(f"{name}-{by_type}.gsd", "w") as file:
                    # So many that the index outgrows its place, and moves to the end.
                    for scale in numpy.linspace(0.9, 1, 200):
                        frame = gsd.hoomd.Frame()
                        frame.configuration.box = [*cell.diagonal(), cell[1, 0] / cell[1, 1], 0, 0]
                        frame.particles.N = len(at)
                        frame.particles.position = at * scale - cell.sum(axis=0) / 2
                        if by_type:
                            kinds, frame.particles.typeid = numpy.unique(sizes, return_inverse=True)
                            frame.particles.types = ["small", "large"]
                            frame.particles.type_shapes = [dict(type="Sphere", diameter=float(k)) for k in kinds]
                        else:
                            frame.particles.diameter = sizes
                        file.append(frame)
        """,
            SoilSweepTest.SPHERES)
        .succeeded();
    Cli.run(
            sweep("mu: 0.1, packing: [disks.xyz, disks-False.gsd, disks-True.gsd]")
                + "---\n{system: file, contact: hertz, mu: 0.3, gamma0: 1e-3, cycles: 3, packing: [spheres.xyz, spheres-False.gsd, spheres-True.gsd]}",
            out)
        .succeeded();

    assertThat(
            Duck.column(out, "select g_storage / if(dimension = 2, 0.254, 0.0146988) from $moduli"))
        .hasSize(6)
        .allSatisfy(ratio -> assertThat((Double) ratio).isCloseTo(1, within(3e-3)));
    assertThat(
            Duck.rows(
                out, "select message from $warnings where packing is not null and run_id is null"))
        .isEmpty();
  }
}
