package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shearsweep.engine.EmpiricalCurves;
import org.shearsweep.engine.MeasuredSand;

/** Holds {@code material: quartz_sand} to the measurements that it was fitted to. */
@Tag("slow")
class QuartzSandTest {
  /** These seeds had no part in the fit. */
  private static final String SAND =
      "material: quartz_sand\npressure: 100 kPa\nseed: [21, 22, 23, 24]\n";

  @TempDir Path temp;

  private Path run(String test) throws IOException {
    Path out = temp.resolve("out");
    Cli.run(SAND + test, out).succeeded();
    return out;
  }

  @Test
  void itsStiffnessIsThatOfMeasuredSands() throws IOException {
    Path out = run("gamma0: [1e-4, 3e-4, 1e-3, 3e-3]\n");

    // Five published laws give this range at a void ratio of 0.675.
    assertThat(Duck.number(out, "select avg(void_ratio_reached) from $packings"))
        .isCloseTo(0.675, within(0.01));
    assertThat(Duck.number(out, "select avg(g_max) from $soil")).isBetween(93e6, 123e6);
    assertThat(EmpiricalCurves.measuredReduction().stream().filter(band -> band.gamma0() >= 1e-4))
        .hasSize(4)
        .allSatisfy(
            band ->
                assertThat(
                        Duck.number(
                            out,
                            "select avg(g_over_gmax) from $soil where gamma0 = " + band.gamma0()))
                    .isBetween(band.low(), band.high()));
  }

  @Test
  void itsDrainedStrengthAndCompactionAreThoseOfKarlsruheSand() throws IOException {
    Path out = run("relative_density: [21%, 51%, 63%, 78%, 85%]\ntest: triaxial\nstrain: 25%\n");

    assertThat(MeasuredSand.drainedTests())
        .hasSize(5)
        .allSatisfy(
            test -> {
              String where = " where relative_density = " + test.relativeDensity();
              assertThat(Duck.number(out, "select avg(peak_ratio) from $strength" + where))
                  .isCloseTo(test.peakRatio(), within(0.1));
              assertThat(Duck.number(out, "select avg(final_ratio) from $strength" + where))
                  .isCloseTo(test.finalRatio(), within(0.12));
              assertThat(
                      Duck.number(
                          out,
                          "select avg(compaction) from $path"
                              + where
                              + " and abs(axial_strain - 0.1) < 1e-3"))
                  .isCloseTo(test.compaction().get(1).value(), within(0.02));
            });
  }

  /** The laboratory's ratio for 15 cycles is 0.15, and these two are 30% to either side of it. */
  @Test
  void itsResistanceToLiquefactionIsToo() throws IOException {
    Path out =
        run(
            "relative_density: 65%\ntest: triaxial\nstress_ratio: [0.105, 0.195]\nfailure_strain: 2.5%\ncycles: 15\n");

    assertThat(
            Duck.column(
                out,
                "select count(cycles_to_strain) from $moduli group by stress_ratio order by stress_ratio"))
        .containsExactly(0L, 4L);
  }
}
