package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A directory of every released format still opens whole. Each fixture was written by its release
 * from the sweep file beside it, and killed during its last run; never write one anew.
 */
class FormatTest {
  @TempDir Path temp;

  static IntStream formats() {
    return IntStream.rangeClosed(1, 4);
  }

  private static Path fixture(int format) {
    return Path.of("src/test/resources/format-" + format);
  }

  @ParameterizedTest
  @MethodSource("formats")
  void everyCommandTakesIt(int format) throws IOException {
    Path old = fixture(format).resolve("results");
    Path out = Cli.copy(old, temp.resolve("out"));
    Path fresh = temp.resolve("fresh");
    Path sweep = fixture(format).resolve("sweep.yaml");

    assertThat(Cli.call("status", out).succeeded().out())
        .contains("finished     9", "failed       1", "outstanding  1 (1 checkpoint)");
    assertThat(Cli.call("export", out, "--table", "moduli").succeeded().out()).hasLineCount(10);
    Cli.call("report", out).succeeded();
    Cli.Result resumed = Cli.call("run", sweep, "--out", out);
    Cli.call("run", sweep, "--out", fresh);

    assertThat(resumed.out()).contains("2 computed now, 9 stored already; 1 failed");
    assertThat(resumed.err())
        .contains("resuming runs from their checkpoints")
        .doesNotContain("damaged");
    for (String table :
        List.of("moduli", "cycles", "loops", "harmonics", "laos", "linear", "failures")) {
      String columns =
          Duck.column(old, "describe select * from $" + table).stream()
              .map(String::valueOf)
              .collect(Collectors.joining(", "));
      String query = "select " + columns + " from $" + table;
      assertThat(Duck.column(out, "describe select * from $" + table))
          .startsWith(Duck.column(old, "describe select * from $" + table).toArray());
      assertThat(Duck.rows(out, query)).as(table).containsAll(Duck.rows(old, query));
    }
    assertThat(
            Duck.rows(
                out, "select regime, g_storage_limit, g_loss_limit, limit_error from $moduli"))
        .hasSize(10)
        .allSatisfy(row -> assertThat(row).doesNotContainNull());
    // The first format kept no creep, so its runs' limits cannot allow for that.
    Duck.assertSameBits(
        out, fresh, column -> format > 1 || !column.matches("creep|regime|.*limit.*"));
  }

  @Test
  void aNewerFormatIsRefusedByName() throws IOException {
    Path out = Cli.copy(fixture(1).resolve("results"), temp.resolve("out"));
    Path sweep = fixture(1).resolve("sweep.yaml");
    Path run = Cli.files(out.resolve("_store/runs")).get(0);
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(run)).putInt(16, 99);
    CRC32C header = new CRC32C();
    header.update(bytes.array(), 16, bytes.getInt(8));
    Files.write(run, bytes.putInt(12, (int) header.getValue()).array());

    assertThat(Cli.call("run", sweep, "--out", out).err()).contains(run + " has format version 99");
    assertThat(run).hasBinaryContent(bytes.array());

    Files.writeString(out.resolve("_store/format"), "shearsweep results, format 98\n");
    for (Cli.Result result :
        List.of(
            Cli.call("run", sweep, "--out", out),
            Cli.call("status", out),
            Cli.call("report", out),
            Cli.call("export", out, "--table", "fits"))) {
      assertThat(result.err()).contains(out + " has format version 98");
      assertThat(result.status()).isEqualTo(2);
    }
  }

  @Test
  void aCheckpointOutlivesAChangeOfOutput() throws IOException {
    Path out = Cli.copy(fixture(4).resolve("results"), temp.resolve("out"));
    Path fresh = temp.resolve("fresh");
    Path sweep = fixture(4).resolve("sweep.yaml");

    assertThat(Cli.call("run", sweep, "--out", out, "loop_samples=9", "frames=2").err())
        .contains("resuming runs from their checkpoints");
    Cli.call("run", sweep, "--out", fresh, "loop_samples=9", "frames=2");
    Duck.assertSameBits(out, fresh);
  }
}
