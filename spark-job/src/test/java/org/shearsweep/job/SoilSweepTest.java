package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real grains, from a sweep file to the programs that soil engineers use. */
class SoilSweepTest {
  static final Path SPHERES =
      Path.of("../engine/src/test/resources/reference/spheres-n300.data")
          .toAbsolutePath()
          .normalize();

  static final String SAND =
      """
      dimension: 3
      contact: hertz
      youngs_modulus: 70e9
      pressure: [400e3, 3200e3]
      sizes: sieve.csv
      particles: 60
      prepare_mu: 0
      seed: [1, 2]
      mu: 0.3
      gamma0: [1e-7, 1e-4, 1e-3]
      cycles: 2
      """;

  @TempDir static Path temp;
  private static Path out;

  @BeforeAll
  static void run() throws IOException {
    Files.copy(Path.of("../sweeps/sand-sieve.csv"), temp.resolve("sieve.csv"));
    out = temp.resolve("sand");
    Cli.run(
            SAND
                + "frames: 2\n---\n"
                + SAND.replace("[400e3, 3200e3]", "400e3").replace("[1e-7, 1e-4, 1e-3]", "3e-4"),
            out)
        .succeeded();
  }

  @Test
  void theTablesAreInPascalsAndAgreeWithOneAnother() {
    assertThat(
            Duck.rows(
                out,
                "select distinct dimension, contact, poisson, sizes, omega, rotation, preparation, phi, kt from $moduli"))
        .containsExactly(
            Arrays.asList(3L, "hertz", 0.25, "sieve.csv", 0.0, true, "quasistatic", null, null));
    assertThat(Duck.number(out, "select max(abs(p0 / pressure - 1)) from $packings"))
        .isLessThan(1e-3);
    assertThat(
            Duck.number(
                out,
                "select count(*) from $packings where phi_reached between 0.6 and 0.68 and backbone_coordination between 5.8 and 7"))
        .isEqualTo(4);
    assertThat(
            Duck.number(
                out,
                """
        select count(*) from $soil s join $laos l using (run_id) join $moduli m using (run_id)
        where g_secant = g_large_strain and abs(damping - g_loss / 2 / g_secant) < 1e-12 and abs(g_over_gmax * g_max / g_secant - 1) < 1e-12"""))
        .isEqualTo(14);
    assertThat(Duck.number(out, "select max(abs(g_over_gmax - 1)) from $soil where gamma0 = 1e-7"))
        .isLessThan(1e-3);
    assertThat(
            Duck.number(
                out, "select max(g_over_gmax) from $soil where gamma0 = 1e-3 and pressure = 400e3"))
        .isLessThan(0.8);
    // Walton's effective medium is an upper estimate, and not a far one.
    assertThat(
            Duck.column(
                out,
                """
        select g_stuck / (0.6 * 4 / 1.75 * cbrt((p.coordination * phi_reached * 28e9) ^ 2 * pressure / (18 * (pi() * 0.75) ^ 2)))
        from $linear join $packings p using (pressure, seed)"""))
        .hasSize(4)
        .allSatisfy(share -> assertThat((Double) share).isBetween(0.55, 1.0));
    // k_t/k_n is 6/7 at this Poisson ratio.
    assertThat(
            Duck.number(
                out,
                """
        select max(abs(x * m.mu * m.p0 / (6 / 7 * k_n * gamma0) - 1)) from (select run_id, x from $collapse) join $moduli m using (run_id)
        join $packings using (pressure, seed)"""))
        .isLessThan(1e-9);
  }

  @Test
  void aCurveIsKnownByItsContents() throws IOException {
    Path copy = Cli.copy(out, temp.resolve("copy"));
    Files.writeString(
        temp.resolve("lab.csv"),
        "Size [µm];% finer\r\n850;100\r\n600;100\r\n500;92,0\r\n425;70\r\n355;38\r\n300;12\r\n250;0\r\nPan;0\r\n",
        StandardCharsets.UTF_16);
    assertThat(Cli.run(SAND, copy, "sizes=lab.csv").succeeded().out())
        .contains("12 runs: 0 computed now");
    Files.writeString(temp.resolve("lab.csv"), "size,passing\n600,100\n400,0\n");
    assertThat(Cli.run(SAND, copy, "sizes=lab.csv", "seed=1", "gamma0=1e-7").succeeded().out())
        .contains("2 runs: 2 computed now");

    String staged =
        Cli.call("stage", copy + ".yaml", "--out", copy, "sizes=lab.csv").succeeded().out().strip();
    assertThat(
            Cli.call("run", staged, "--out", copy, "sizes=lab.csv", "seed=1", "gamma0=1e-7")
                .succeeded()
                .out())
        .contains("0 computed now");
  }

  @Test
  void aStrainThatASeedLacksIsNamed() throws IOException {
    Path copy = Cli.copy(out, temp.resolve("uneven"));
    Cli.Result run = Cli.run(SAND, copy, "pressure=3200e3", "seed=1", "gamma0=2e-7").succeeded();
    Cli.Result export = Cli.call("export", copy, "--as", "curves").succeeded();

    assertThat(List.of(run.err().replaceAll("\\s+", " "), export.err(), export.out()))
        .allSatisfy(text -> assertThat(text).containsOnlyOnce("leaves out 0.00002% strain"));
  }

  @Test
  void aPackingThatHoldsItsPressureIsJammedHoweverFewItsContacts() throws IOException {
    Path sparse = temp.resolve("sparse");
    Cli.run("pressure: 1e-5\nmu: 0.3\nparticles: 150\nomega: 0\ngamma0: 1e-9\ncycles: 2\n", sparse)
        .succeeded();
    assertThat(
            Duck.rows(
                sparse,
                "select jammed, coordination < 2.5, g_secant > 0 from $moduli join $soil using (run_id)"))
        .containsExactly(List.of(true, true, true));
  }

  @Test
  void aFileOfSpheresAndACrystal() throws IOException {
    Path other = temp.resolve("other");
    Cli.Result result =
        Cli.run(
                "system: file\npacking: '"
                    + SPHERES
                    + "'\ncontact: hertz\nmu: 0.3\ngamma0: 1e-3\ncycles: 3\n---\n"
                    + "system: lattice\ndimension: 3\nnx: 2\nny: 1\ncontact: [linear, hertz]\nkt: 0.5\npressure: 1.0059e-6\nmu: 1\ngamma0: 1e-8\nomega: [0, 5e-3]\ncycles: 2\n",
                other)
            .succeeded();
    assertThat(result.err()).doesNotContain("not at rest");
    assertThat(
            Duck.number(
                other, "select g_storage from $moduli where system = 'file' and dimension = 3"))
        .isCloseTo(0.0146988, withinPercentage(0.1));
    assertThat(
            Duck.column(
                other,
                "select g_storage / if(contact = 'hertz', 0.0070037, 1.5 / sqrt(2)) from $moduli where system = 'lattice'"))
        .hasSize(4)
        .allSatisfy(ratio -> assertThat((Double) ratio).isCloseTo(1, within(1e-3)));
    assertThat(
            Cli.call(
                    "plan",
                    Cli.sweepFile(
                        "system: file\npacking: '"
                            + SPHERES
                            + "'\nmu: 0\ngamma0: 1e-3\ndimension: 2\n",
                        other))
                .err())
        .contains("is a 3D packing");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "phi=0.64|phi: it excludes pressure",
        "kt=0.5|kt: contact hertz does not have it",
        "poisson=0.5|poisson: must be above -1 and below 0.5",
        "poisson=-1|poisson: must be above -1 and below 0.5",
        "youngs_modulus=1|overlaps above a tenth of a diameter; it is in the unit of youngs_modulus",
        "pressure=1e-3|which rounding swamps",
        "contact=linear|youngs_modulus: linear contacts do not have it",
        "preparation=paper|the paper's is only for disks",
        "size_ratio=2|the sieve curve sets the sizes",
        "sizes=unifrom|is neither two nor uniform",
        "sizes=bent.csv|bent.csv: line 3: the sieve curve is not monotonic",
        "sizes=wide.csv|60 is too few to represent the curve",
        "dimension=1|must be a whole number from 2 to 3"
      })
  void badInputIsRefusedWithItsCause(String key, String cause) throws IOException {
    Files.writeString(temp.resolve("bent.csv"), "size,passing\n1,100\n0.5,40\n0.25,45\n");
    Files.writeString(temp.resolve("wide.csv"), "size,passing\n2,100\n0.5,40\n0.075,0\n");
    Cli.Result result = Cli.run(SAND, temp.resolve("bad"), key);
    assertThat(result.err()).contains(cause);
    assertThat(result.status()).isEqualTo(2);
    assertThat(temp.resolve("bad")).doesNotExist();
  }

  private static String python(String script, Object... arguments) throws Exception {
    return Cli.execute(
            temp, Cli.tool("python/bin/python"), "-W", "ignore", "-c", script, Cli.words(arguments))
        .succeeded()
        .out();
  }

  @Test
  @Tag("tools")
  void pySeismoSoilAndPystrataLoadTheCurves() throws Exception {
    Path curves =
        Files.writeString(
            temp.resolve("curves.txt"),
            Cli.call("export", out, "--as", "curves").succeeded().out());
    assertThat(curves).content().contains("# soil 1: disordered", "pressure = 400000");
    String[] found =
        python(
                """
        import sys, numpy, pandas, pystrata
        from PySeismoSoil.class_curves import Multiple_GGmax_Damping_Curves
        soils = Multiple_GGmax_Damping_Curves(data=sys.argv[1])
        reduction, damping = soils.get_MGC_MDC_objects()
        print(soils.n_layer, reduction[1].strain[-1], reduction[1].GGmax[-1], damping[1].damping[-1])
        rows = pandas.read_parquet(sys.argv[2]).query("pressure == 3200e3 and seed == 1")
        soil = pystrata.site.SoilType("ours", 18,
            pystrata.site.NonlinearProperty("ours", rows["gamma0"], rows["g_over_gmax"], "mod_reduc"),
            pystrata.site.NonlinearProperty("ours", rows["gamma0"], rows["damping"], "damping"))
        print(soil.mod_reduc(1e-3), soil.damping(1e-3))
        """,
                curves,
                out.resolve("soil"))
            .strip()
            .split("\\s+");
    String last = " from $soil where pressure = 3200e3 and gamma0 = 1e-3";
    assertThat(Stream.of(found).mapToDouble(Double::parseDouble).toArray())
        .containsExactly(
            new double[] {
              2,
              0.1,
              Duck.number(out, "select avg(g_over_gmax)" + last),
              Duck.number(out, "select 100 * avg(damping)" + last),
              Duck.number(out, "select g_over_gmax" + last + " and seed = 1"),
              Duck.number(out, "select damping" + last + " and seed = 1")
            },
            within(1e-6));
  }

  @Test
  @Tag("tools")
  void theLeastDampingLeavesPySeismoSoilsAnalysisAlone() throws Exception {
    Path plain =
        Files.writeString(
            temp.resolve("plain.txt"), Cli.call("export", out, "--as", "curves").succeeded().out());
    Path raised =
        Files.writeString(
            temp.resolve("raised.txt"),
            Cli.call("export", out, "--as", "curves", "--least-damping", "2").succeeded().out());
    List<Double> found =
        python(
                """
        import sys, numpy
        from PySeismoSoil.helper_simulations import equiv_linear
        time = numpy.arange(1, 257) * 0.01
        motion = numpy.c_[time, 2 * numpy.sin(20 * time) * numpy.hanning(256)]
        profile = numpy.array([[10, 200, 0.01, 1800, 1], [0, 800, 0.01, 2200, 0]])
        for name in sys.argv[1:]:
            curves = numpy.loadtxt(name)
            surface = equiv_linear(profile, motion, curves, verbose=False)[3]
            print(curves[:, 3].min(), abs(surface[:, 1]).max(), sep="\\n")
        """,
                plain,
                raised)
            .lines()
            .map(Double::valueOf)
            .toList();

    assertThat(found.get(0)).isLessThan(0.1);
    assertThat(found.get(2)).isCloseTo(2, within(1e-6));
    assertThat(found.get(3))
        .as("peak acceleration")
        .isCloseTo(found.get(1), withinPercentage(1e-4));
  }

  @Test
  @Tag("tools")
  void theReportsEmpiricalCurvesAreThoseOfPystrata() throws Exception {
    assertThat(
            Double.parseDouble(
                python(
                    """
        import json, re, sys, numpy, pystrata
        page = json.loads(re.search('id="data"[^>]*>(.*?)</script>', open(sys.argv[1], encoding="utf-8").read(), re.S)[1])
        sands = next(f["sands"] for f in page["families"] if f["sands"]["pascals"] == 400e3) | page["measured"]
        strains = numpy.logspace(-6, -2, 33)
        theirs = {
            "darendeli": pystrata.site.DarendeliSoilType(stress_mean=400, strains=strains),
            "menq": pystrata.site.MenqSoilType(uniformity_coeff=sands["uniformity"], diam_mean=sands["median"], stress_mean=400, strains=strains),
            "seedAndIdriss": pystrata.site.SoilType.from_published(model="Seed & Idriss, Sand Mean"),
        }
        print(max(abs(numpy.array(sands[name])[:, 1:] / numpy.c_[soil.mod_reduc.values, soil.damping.values] - 1).max() for name, soil in theirs.items()))
        """,
                    out.resolve("report.html"))))
        .isLessThan(1e-3);
  }

  @Test
  @Tag("tools")
  void lammpsReadsTheExportAndOvitoTheFrames() throws Exception {
    String which = " from $moduli where pressure = 3200e3 and seed = 1 and gamma0 = 1e-7";
    String id = (String) Duck.column(out, "select run_id" + which).get(0);
    Files.writeString(
        temp.resolve("sand.data"),
        Cli.call("export", out, "--run", id, "--as", "data").succeeded().out());
    Files.writeString(
        temp.resolve("in.lmp"),
        """
        units lj
        atom_style sphere
        newton off
        comm_modify vel yes
        read_data sand.data
        pair_style granular
        pair_coeff * * hertz/material 70e9 0 0.25 tangential mindlin NULL 0 0 damping velocity
        compute p all pressure NULL virial
        thermo_style custom step c_p
        dump d all custom 1 back.dump id type xs ys zs radius
        dump_modify d format float %.17g
        run 0
        print "RESULT $(c_p) END"
        write_data back.data
        """);
    String log = Cli.execute(temp, "lmp", "-log", "none", "-in", "in.lmp").succeeded().out();
    assertThat(Double.parseDouble(log.replaceFirst("(?s).*RESULT (\\S+) END.*", "$1")))
        .isCloseTo(Duck.number(out, "select p0" + which), withinPercentage(1e-3));

    Path back = temp.resolve("back");
    Cli.run(
            "system: file\npacking: [back.data, back.dump]\ncontact: hertz\nyoungs_modulus: 70e9\nmu: 0.3\ngamma0: 1e-7\ncycles: 2\n",
            back)
        .succeeded();
    assertThat(Duck.column(back, "select g_storage from $moduli"))
        .isNotEmpty()
        .allSatisfy(
            g ->
                assertThat((Double) g)
                    .isCloseTo(
                        Duck.number(out, "select g_storage" + which), withinPercentage(0.01)));

    // OVITO finds the contacts for itself, from the positions and the cell.
    List<String> counts =
        python(
                """
        import sys, ovito.io, ovito.data
        frame = ovito.io.import_file(sys.argv[1] + ".dump").compute(1)
        radius, finder = frame.particles["Radius"], ovito.data.CutoffNeighborFinder(1, frame)
        print(sum(n.distance < radius[i] + radius[n.index] for i in range(frame.particles.count) for n in finder.find(i)))
        print(int(sum(frame.particles["contacts"])))
        print(2 * ovito.io.import_file(sys.argv[1] + ".contacts.dump", columns=["Particle Identifiers.1", "Particle Identifiers.2", *"abcdefgh"]).compute(1).particles.bonds.count)
        """,
                out.resolve("frames/" + id))
            .lines()
            .toList();
    assertThat(counts).hasSize(3).containsOnly(counts.get(0)).doesNotContain("0");
  }
}
