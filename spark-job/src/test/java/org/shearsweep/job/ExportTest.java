package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.io.PackingReader;

/** The packings and frames that a run under a held pressure hands to other programs. */
class ExportTest {
  private static final String SWEEP =
      "particles: 64\npressure: 0.01\nmu: 0.3\nrotation: true\nrolling: 0.05\ngamma0: 0.03\nomega: 0\nhold: pressure\ncycles: 2\nframes: 4\n";

  @TempDir static Path temp;
  private static Path out;
  private static String id;

  @BeforeAll
  static void run() throws IOException {
    out = temp.resolve("out");
    Cli.run(SWEEP, out).succeeded();
    id = (String) Duck.column(out, "select run_id from $moduli").get(0);
  }

  private static Packing exported(String... options) throws IOException {
    String text =
        Cli.call("export", out, "--run", id, "--as", "data", List.of(options)).succeeded().out();
    return PackingReader.DEFAULT.read(
        new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
  }

  @Test
  void thePackingAtRestHasItsOwnBoxAndTheFinalOneTheMovedBox() throws IOException {
    Packing atRest = exported("--at-rest");
    double compaction = Duck.number(out, "select compaction from $moduli");

    assertThat(atRest.stress().pressure()).isCloseTo(0.01, withinPercentage(0.1));
    assertThat(atRest.isAtRest()).isTrue();
    assertThat(Math.abs(compaction)).isGreaterThan(1e-4);
    assertThat(Math.log(atRest.box().volume() / exported().box().volume()))
        .isCloseTo(compaction, withinPercentage(0.2));
    Cli.call("export", out, "--table", "moduli", "--at-rest").endedWith(2, "only with --run");
  }

  @Test
  void whatAnExportCannotCarryIsSaidInTheFileAndOnTheTerminal() throws IOException {
    Cli.Result rolling = Cli.call("export", out, "--run", id, "--as", "data").succeeded();
    assertThat(List.of(rolling.out(), rolling.err()))
        .allMatch(text -> text.contains("rolling friction are left out"));

    Path rough = temp.resolve("rough");
    Cli.run(
            "system: lattice\ncontact: hertz\nroughness: 0.1\nmu: 0.3\ngamma0: 0\nomega: 0\n",
            rough)
        .succeeded();
    Cli.Result result =
        Cli.call(
                "export",
                rough,
                "--run",
                Duck.column(rough, "select run_id from $moduli").get(0),
                "--as",
                "data")
            .succeeded();
    assertThat(List.of(result.out(), result.err()))
        .allMatch(text -> text.contains("no law for rough grains"));
  }

  /** One column of one frame's grains. */
  private static double[] column(String frame, String name) {
    List<String> lines = frame.substring(frame.indexOf("ITEM: ATOMS ") + 12).lines().toList();
    int at = List.of(lines.get(0).split(" ")).indexOf(name);
    return lines.stream()
        .skip(1)
        .mapToDouble(line -> Double.parseDouble(line.split(" ")[at]))
        .toArray();
  }

  @Test
  void framesCloseTheCycleAndCarryTheMotion() throws IOException {
    List<String> frames =
        Stream.of(Files.readString(out.resolve("frames/" + id + ".dump")).split("ITEM: TIMESTEP"))
            .skip(1)
            .toList();

    assertThat(frames.stream().mapToDouble(frame -> column(frame, "gamma")[0]).toArray())
        .containsExactly(new double[] {0, 0.03, 0, -0.03, 0}, within(1e-12));
    for (String frame : frames.subList(1, 5)) {
      assertThat(column(frame, "cycle")).containsOnly(2);
      assertThat(Arrays.stream(column(frame, "angle_z")).map(Math::abs).max().orElseThrow())
          .isGreaterThan(1e-3);
      // One comes from the positions and the box, and the other from the engine's record. The first
      // frame is relaxed on its own, so it lies a little off the start of the cycle.
      for (String axis : List.of("x", "y")) {
        double[] nonaffine = column(frame, "nonaffine_" + axis);
        double[] offset = column(frames.get(0), "moved_" + axis);
        double mean = Arrays.stream(nonaffine).average().orElseThrow();
        assertThat(column(frame, "moved_" + axis))
            .containsExactly(
                IntStream.range(0, offset.length)
                    .mapToDouble(i -> nonaffine[i] - mean + offset[i])
                    .toArray(),
                within(0.01 * 0.03));
      }
    }
  }

  private static void cut(Path file) throws IOException {
    byte[] whole = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(whole, whole.length - 3));
  }

  @Test
  void aCutFrameFileOrRequestIsNamedAndMended() throws IOException {
    Path copy = Cli.copy(out, temp.resolve("copy"));
    String contacts = "frames/" + id + ".contacts.dump";
    cut(copy.resolve(contacts));
    cut(copy.resolve("_store/request"));

    Cli.call("status", copy).endedWith(1, "request is damaged", "run that sweep again");
    Cli.run(SWEEP, copy).endedWith(0, "cut or changed");

    assertThat(copy.resolve(contacts)).hasSameBinaryContentAs(out.resolve(contacts));
    Cli.call("status", copy).endedWith(0, "finished     1", "outstanding  0");
  }
}
