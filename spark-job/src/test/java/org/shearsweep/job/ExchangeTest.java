package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shearsweep.engine.Lattice;
import org.shearsweep.engine.Packing;

/** Packings in and out, with the real LAMMPS and OVITO at the other end. */
class ExchangeTest {
  private static final Path REFERENCE =
      Path.of("../engine/src/test/resources/reference/packing-n1000.data")
          .toAbsolutePath()
          .normalize();
  private static final String FILE =
      "system: file\nmu: 0.01\ngamma0: 1e-4\nomega: 5e-3\ncycles: 1\n";
  private static final String LAMMPS =
      """
      units lj
      dimension 2
      atom_style sphere
      newton off
      comm_modify vel yes
      read_data ${data}
      pair_style granular
      pair_coeff * * hooke 1.0 1.0 tangential linear_history 0.2 1.0 0.0 damping velocity
      compute p all pressure NULL virial
      thermo_style custom step c_p[1] c_p[2]
      dump d all custom 1 from-lammps.dump id type xu yu z diameter
      dump_modify d format float %.17g
      run 0
      print "RESULT $((c_p[1]+c_p[2])/2) $(mass(all))"
      write_data from-lammps.data
      """;

  @TempDir Path temp;

  private double[] lammps(Path data) throws Exception {
    String output =
        Cli.execute(
                temp,
                "lmp",
                "-log",
                "none",
                "-var",
                "data",
                data,
                "-in",
                Files.writeString(temp.resolve("in.lmp"), LAMMPS))
            .succeeded()
            .out();
    return Arrays.stream(
            output
                .substring(output.lastIndexOf("RESULT "))
                .lines()
                .findFirst()
                .orElseThrow()
                .split(" "))
        .skip(1)
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private String ovito(String script, Object... arguments) throws Exception {
    return Cli.execute(
            temp,
            Cli.tool("python/bin/python"),
            "-W",
            "ignore",
            "-c",
            "import sys, numpy, ovito.io, ovito.modifiers\n" + script,
            Cli.words(arguments))
        .succeeded()
        .out();
  }

  @Test
  @Tag("tools")
  void whatLammpsAndOvitoWriteGivesTheSameModuli() throws Exception {
    lammps(REFERENCE);
    ovito(
        """
        pipeline = ovito.io.import_file(sys.argv[1])
        ovito.io.export_file(pipeline, "from-ovito.data.gz", "lammps/data", atom_style="sphere")
        ovito.io.export_file(pipeline, "from-ovito.dump", "lammps/dump", columns=["Radius", "Position.X", "Position.Y", "Position.Z"])
        """,
        REFERENCE);
    Files.copy(REFERENCE, temp.resolve("own.data"));
    Path out = temp.resolve("out");
    Cli.run(
            FILE
                + "packing: [own.data, from-lammps.data, from-lammps.dump, from-ovito.data.gz, from-ovito.dump]\n",
            out)
        .succeeded();

    assertThat(Cli.call("plan", out + ".yaml").out())
        .contains("from-lammps.data", "from-lammps.dump", "from-ovito.data.gz", "from-ovito.dump");
    assertThat(Duck.number(out, "select count(*) from $moduli")).isGreaterThan(1);
    assertThat(Duck.number(out, "select max(g_storage) / min(g_storage) - 1 from $moduli"))
        .isLessThan(1e-4);
    assertThat(Duck.number(out, "select max(abs(g_stuck / 0.29404 - 1)) from $linear"))
        .isLessThan(1e-3);
  }

  @Test
  @Tag("tools")
  void lammpsReadsAnExportedPackingAndOvitoItsFrames() throws Exception {
    Path out = temp.resolve("out");
    Cli.run(
            "particles: 100\nmu: 0.1\ngamma0: [1e-6, 0.7]\nomega: 1e-3\ncycles: 1\nframes: 4\n",
            out)
        .succeeded();
    String gentle =
        (String) Duck.column(out, "select run_id from $moduli where gamma0 < 0.1").get(0);
    String violent =
        (String) Duck.column(out, "select run_id from $moduli where gamma0 > 0.1").get(0);
    double[] pressureAndMass =
        lammps(
            Files.writeString(
                temp.resolve("exported.data"),
                Cli.call("export", out, "--run", gentle.substring(0, 6), "--as", "data")
                    .succeeded()
                    .out()));

    assertThat(pressureAndMass[0])
        .isCloseTo(
            Duck.number(out, "select p0 from $moduli where gamma0 < 0.1"), withinPercentage(1e-3));
    assertThat(pressureAndMass[1]).isCloseTo(50 + 50 / 1.96, within(1e-10));

    // OVITO finds the contacts and the non-affine moves for itself, from the positions and the
    // cell.
    List<String> frames =
        ovito(
                """
        disks = ovito.io.import_file(sys.argv[1] + ".dump")
        disks.modifiers.append(ovito.modifiers.CalculateDisplacementsModifier(affine_mapping=ovito.pipeline.ReferenceConfigurationModifier.AffineMapping.ToCurrent))
        forces = ovito.io.import_file(sys.argv[1] + ".contacts.dump", columns=["Particle Identifiers.1", "Particle Identifiers.2", "rx", "ry", "fn", "ft"])
        for frame in range(disks.num_frames):
            data = disks.compute(frame)
            p = data.particles
            finder = ovito.data.CutoffNeighborFinder(1, data)
            touching = [sum(n.distance < p["Radius"][i] + p["Radius"][n.index] and n.delta[2] == 0 for n in finder.find(i)) for i in range(p.count)]
            moves = numpy.hypot(p["Displacement"][:, 0] - p["nonaffine_x"], p["Displacement"][:, 1] - p["nonaffine_y"])
            print(round(data.cell[0, 1] / data.cell[1, 1], 9) + 0.0, round(data.cell[0, 0] / data.cell[1, 1], 9), touching == list(p["contacts"]),
                  2 * forces.compute(frame).particles.bonds.count == sum(touching), numpy.median(moves) < 1e-9)
        """,
                out.resolve("frames/" + violent))
            .lines()
            .toList();

    assertThat(frames)
        .containsExactly(
            "0.0 1.0 True True True",
            "0.7 1.0 True True True",
            "0.0 1.0 True True True",
            "-0.7 1.0 True True True",
            "0.0 1.0 True True True");
  }

  @Test
  void aPackingThatIsNotAtRestIsRelaxedAndItsNameStaysText() throws IOException {
    // A lattice of 2 mm disks, with every third pushed aside.
    Packing lattice = new Lattice(4, 2, 0.01).packing();
    StringBuilder csv = new StringBuilder("Tray 3\nD;X;Y\n");
    for (int i = 0; i < lattice.size(); i++) {
      csv.append(
          String.format(
              Locale.GERMANY,
              "2;%.12f;%.12f%n",
              2 * lattice.x()[i] + (i % 3 == 0 ? 0.004 : 0),
              2 * lattice.y()[i]));
    }
    Files.writeString(temp.resolve("=cmd|' a'!A0.csv"), csv);
    Path out = temp.resolve("out");
    Cli.Result result =
        Cli.run(
                FILE + "packing: \"=cmd|' a'!A0.csv\"\n",
                out,
                "mu=0",
                "box_x=7.92",
                "box_y=" + 7.92 * Math.sqrt(3) / 2)
            .succeeded();

    assertThat(result.err()).contains("is not at rest", "relaxed before it is sheared");
    // The pre-stress lowers a frictionless lattice's modulus by three quarters of its pressure.
    assertThat(Duck.number(out, "select g_storage from $moduli"))
        .isCloseTo(Math.sqrt(3) / 4 * (1 - 3 * 0.01 / 0.99), withinPercentage(0.1));
    assertThat(Cli.call("export", out, "--table", "moduli").out())
        .contains(",file,'=cmd|' a'!A0.csv,");
    assertThat(Cli.call("export", out, "--run", "zz", "--as", "data").err())
        .contains("no finished run");
  }

  @Test
  void aPackingAtRestIsLeftAsItIsWhateverItsName() throws IOException {
    Files.writeString(
        temp.resolve("windows.data"), "\ufeff" + Files.readString(REFERENCE).replace("\n", "\r\n"));
    Path out = temp.resolve("out");
    Cli.Result result =
        Cli.run(FILE + "packing: [windows.data, '" + REFERENCE.toUri() + "']\n", out).succeeded();

    assertThat(result.err())
        .contains("1 run, none stored")
        .doesNotContain("not at rest", "preparing");
    assertThat(Duck.number(out, "select p0 from $linear")).isCloseTo(0.0145672, within(1e-7));
  }

  @Test
  @Tag("tools")
  void liggghtsReadsAnExportWithItsSprings() throws Exception {
    Path out = temp.resolve("out");
    Cli.run(
            "dimension: 3\ncontact: hertz\npressure: 1e-4\nparticles: 40\nmu: 0.3\ngamma0: 0\n",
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
    Files.writeString(temp.resolve("final.data"), data);
    Path script =
        Files.writeString(
            temp.resolve("in.liggghts"),
            "atom_style granular\nboundary p p p\nunits si\nread_data final.data\n");

    assertThat(data).contains("# spring ");
    assertThat(Cli.execute(temp, "liggghts", "-log", "none", "-in", script).succeeded().out())
        .contains("40 atoms");
  }
}
