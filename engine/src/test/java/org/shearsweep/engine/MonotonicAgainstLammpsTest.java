package org.shearsweep.engine;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Monotonic tests against LAMMPS, on the same packings. */
@Tag("tools")
class MonotonicAgainstLammpsTest {
  private static final Path REFERENCE = Path.of("src/test/resources/reference").toAbsolutePath();
  private static final double MU = 0.3;
  private static final double KT = 0.5;

  /** Long enough that a block's mean stress is only weakly correlated with the next one's. */
  private static final double BLOCK = 0.5;

  private static final int BLOCKS_OF_START_UP = 2;

  @TempDir Path temp;

  /**
   * The slow limit may be off by 0.3%. LAMMPS runs at an inertial number of 1e-5, and is given 0.2%
   * for that and for its servo's lag. By this strain q has outgrown the pressure at rest.
   */
  @ParameterizedTest
  @EnumSource(names = {"VOLUME", "PRESSURE"})
  void aTriaxialTestAtSmallStrainAgrees(Hold hold) throws Exception {
    double strain = 5e-3;
    double allowed = 5e-3;
    String data = "linear-n300.data";
    double[] theirs =
        lammps(
                "triaxial-slow.lmp",
                data,
                Map.of("strain", strain, "hold", hold.name().toLowerCase(Locale.ROOT)))
            .get(0);
    double p = (theirs[0] + theirs[1] + theirs[2]) / 3;
    double q = theirs[1] - (theirs[0] + theirs[2]) / 2;

    ContactLaw law = ContactLaw.of(MU, KT).withRotation(true);
    List<PathPoint> path =
        Samples.VECTOR
            .shear(
                Samples.read(data),
                Monotonic.of(law, Deformation.TRIAXIAL, hold, strain).withPathSamples(2))
            .path();
    Stress ours = path.get(path.size() - 1).stress();

    assertThat(ours.pressure()).isCloseTo(p, within(allowed * p));
    assertThat(ours.q()).isCloseTo(q, within(allowed * q));
    assertThat(ours.compaction()).isCloseTo(theirs[3], within(allowed * strain));
  }

  /** LAMMPS's rolling sds with twisting sds. Its rate raises or lowers each figure by up to 1%. */
  @Test
  void soDoesOneWithInterlocking() throws Exception {
    String data = "linear-n300.data";
    double[] theirs =
        lammps(
                "triaxial-interlocking.lmp",
                data,
                Map.of("interlocking", 0.3, "share", 0.2, "strain", 0.01, "rate", 4e-7))
            .get(0);
    ContactLaw law = ContactLaw.of(MU, KT).withRotation(true).withInterlocking(0.3, 0.2);
    Packing start = Samples.read(data);
    Stress ours =
        Samples.VECTOR
            .shear(start, Monotonic.of(law, Deformation.TRIAXIAL, Hold.VOLUME, 0.01))
            .packing()
            .stress(law);

    assertThat(ours.q() / ours.pressure()).isCloseTo(theirs[1], withinPercentage(1.5));
    assertThat(ours.pressure() / start.stress(law).pressure())
        .isCloseTo(theirs[2], withinPercentage(1.5));
  }

  /** The flow is chaotic, so only its means can agree. The box's tilt wraps at each unit strain. */
  @ParameterizedTest
  @CsvSource({"packing-n1000.data, 30", "linear-n300.data, 82"})
  void steadyFlowAgreesWithinItsScatter(String data, int blocks) throws Exception {
    double rate = 1e-3;
    double dt = 0.1;
    double eta = 0.5;
    Packing packing = Samples.read(data);
    List<double[]> theirs =
        lammps(
            "steady-flow.lmp",
            data,
            Map.of(
                "dimension", packing.dimension(),
                "eta", eta,
                "rate", rate,
                "dt", dt,
                "blocks", blocks,
                "block", BLOCK));

    ContactLaw law = ContactLaw.of(MU, KT).withRotation(true).withViscosities(eta, 0);
    List<PathPoint> path =
        Samples.VECTOR
            .shear(
                packing,
                Monotonic.of(law, Deformation.SHEAR, Hold.VOLUME, blocks * BLOCK)
                    .atRate(rate, dt)
                    .withPathSamples(200 * blocks))
            .path();

    assertThat(theirs).hasSize(blocks);
    assertSameMean("σ", blockMeans(path, blocks, Stress::shear), column(theirs, 0));
    assertSameMean("P", blockMeans(path, blocks, Stress::pressure), column(theirs, 1));
  }

  private static double[] blockMeans(
      List<PathPoint> path, int blocks, ToDoubleFunction<Stress> quantity) {
    return IntStream.range(BLOCKS_OF_START_UP, blocks)
        .mapToDouble(
            block ->
                path.stream()
                    .filter(point -> (int) (point.gamma() / BLOCK) == block)
                    .map(PathPoint::stress)
                    .mapToDouble(quantity)
                    .average()
                    .orElseThrow())
        .toArray();
  }

  private static double[] column(List<double[]> blocks, int k) {
    return blocks.stream().skip(BLOCKS_OF_START_UP).mapToDouble(block -> block[k]).toArray();
  }

  /** Within four standard errors, since another build of LAMMPS takes another trajectory. */
  private static void assertSameMean(String name, double[] ours, double[] theirs) {
    double error = Math.sqrt((StatUtils.variance(ours) + StatUtils.variance(theirs)) / ours.length);
    double mean = StatUtils.mean(theirs);
    assertThat(error / mean).as("the error of " + name).isLessThan(0.015);
    assertThat(StatUtils.mean(ours)).as(name).isCloseTo(mean, within(4 * error));
  }

  /** The numbers on each line that starts with RESULT. */
  private List<double[]> lammps(String script, String data, Map<String, Object> variables)
      throws Exception {
    String tools =
        requireNonNull(System.getenv("SHEARSWEEP_TOOLS"), "set SHEARSWEEP_TOOLS, as .ci/run does");
    List<String> command = new ArrayList<>(List.of(tools + "/lammps/bin/lmp_serial"));
    command.addAll(List.of("-log", "none", "-in", REFERENCE.resolve(script).toString()));
    for (Map<String, ?> some :
        List.of(variables, Map.of("data", REFERENCE.resolve(data), "mu", MU, "kt", KT))) {
      some.forEach((name, value) -> command.addAll(List.of("-var", name, value.toString())));
    }
    Path log = temp.resolve("lammps.log");
    Process process =
        new ProcessBuilder(command)
            .directory(temp.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("LAMMPS ended in time").isTrue();
    } finally {
      process.destroyForcibly();
    }
    String output = Files.readString(log);
    assertThat(process.exitValue()).as(output).isZero();
    return output
        .lines()
        .filter(line -> line.startsWith("RESULT "))
        .map(line -> Arrays.stream(line.split(" ", -1)).skip(1))
        .map(words -> words.mapToDouble(Double::parseDouble).toArray())
        .toList();
  }
}
