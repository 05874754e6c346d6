package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SlidingInFramesTest {
  private static final double MU = 0.1;

  @TempDir Path temp;

  @ParameterizedTest
  @ValueSource(strings = {"omega: 0", "omega: 0\ndimension: 3", "omega: 1e-2\neta_t: 0"})
  @Tag("slow")
  void theDumpFlagsTheContactsThatTheLoopCounts(String keys) throws IOException {
    Path out = temp.resolve("out");
    Cli.run(
            "particles: 100\nmu: 0.1\nrotation: true\npreparation: quasistatic\ngamma0: 1e-2\nframes: 4\nloop_samples: 4\n"
                + keys,
            out)
        .succeeded();
    Object id = Duck.column(out, "select run_id from $moduli").get(0);
    List<Object> slipping = Duck.column(out, "select slipping from $loops order by theta");
    String[] frames =
        Files.readString(out.resolve("frames/" + id + ".contacts.dump"))
            .split("ITEM: ENTRIES .* sliding\n");

    assertThat(slipping).hasSize(4).anyMatch(share -> (double) share > 0.1);
    for (int phase = 0; phase < 4; phase++) {
      List<double[]> contacts =
          frames[phase + 1]
              .lines()
              .takeWhile(line -> !line.startsWith("ITEM"))
              .map(
                  line -> Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray())
              .toList();
      assertThat(contacts.stream().mapToDouble(row -> row[row.length - 1]).average().orElseThrow())
          .isCloseTo((double) slipping.get(phase), within(0.02));
      if (keys.startsWith("omega: 0")) {
        assertThat(contacts)
            .allMatch(
                row ->
                    (Math.abs(row[5]) > (1 - 1e-11) * MU * row[4]) == (row[row.length - 1] == 1));
      }
    }
  }
}
