package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples in the manual compile and run as they stand. */
class LibraryExampleTest {
  @TempDir Path temp;

  private String run(int example) throws Exception {
    String page = Files.readString(Path.of("../docs/library.md"));
    Path source =
        Files.writeString(
            temp.resolve("Example.java"), page.split("```java")[example].split("```")[0]);
    return Samples.fork(
        Path.of(System.getProperty("java.home")),
        source.toString(),
        "--add-modules=jdk.incubator.vector");
  }

  /** The moduli are those of reference/lattice.csv. */
  @Test
  @Tag("slow")
  void theSecondIsCancelledAndResumed() throws Exception {
    assertThat(run(2))
        .containsPattern(
            "Cancelled.. after 1\\.\\d+ cycles\nModuli.storage=0.61[78]\\d+, loss=0.136\\d+.");
  }

  @Test
  @Tag("slow")
  void theThirdPrintsAPathToItsAxialStrain() throws Exception {
    assertThat(run(3)).containsPattern("(?m)^0\\.0 \\S+\n(\\S+ \\S+\n){18}0\\.0(1|0999)");
  }

  @Test
  void theFirstPrintsTheModuliOfAStuckPacking() throws Exception {
    Matcher printed = Pattern.compile("G' = (\\S+), G'' = (\\S+)").matcher(run(1));
    assertThat(printed.find()).isTrue();
    // Other codes find the first plateau of such packings between 0.292 and 0.297, give or take a
    // seed.
    assertThat(Double.parseDouble(printed.group(1))).isCloseTo(0.2945, withinPercentage(3));
    assertThat(Double.parseDouble(printed.group(2))).isBetween(0.0, 0.003);
  }
}
