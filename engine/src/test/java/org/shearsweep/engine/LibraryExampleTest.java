package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example in the manual compiles and runs as it stands. */
class LibraryExampleTest {
  @TempDir Path temp;

  @Test
  void itPrintsTheModuliOfAStuckPacking() throws Exception {
    String page = Files.readString(Path.of("../docs/library.md"));
    Path source =
        Files.writeString(
            temp.resolve("Example.java"),
            page.substring(page.indexOf("```java") + 7).split("```")[0]);
    Matcher printed =
        Pattern.compile("G' = (\\S+), G'' = (\\S+)")
            .matcher(
                Samples.fork(
                    Path.of(System.getProperty("java.home")),
                    source.toString(),
                    "--add-modules=jdk.incubator.vector"));

    assertThat(printed.find()).isTrue();
    // Other codes find the first plateau of such packings between 0.292 and 0.297, give or take a
    // seed.
    assertThat(Double.parseDouble(printed.group(1))).isCloseTo(0.2945, withinPercentage(3));
    assertThat(Double.parseDouble(printed.group(2))).isBetween(0.0, 0.003);
  }
}
