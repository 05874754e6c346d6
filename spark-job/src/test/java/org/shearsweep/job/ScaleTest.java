package org.shearsweep.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScaleTest {
  @TempDir Path temp;

  @Test
  @Tag("slow")
  void aHundredThousandRunsFitASmallDriverFewFilesAndASmallPage() throws Exception {
    Path out = temp.resolve("large");
    String sweep =
        "system: theory\nkt: {from: 0.1, to: 5, step: 0.1}\nmu: {from: 0.01, to: 0.2, step: 0.01}\ngamma0: {from: 1e-7, to: 1e-2, per_decade: 19.8}\nloop_samples: 0\n";
    Cli.execute(temp, Cli.java("-Xmx1g"), "run", Cli.sweepFile(sweep, out), "--out", out)
        .succeeded();

    assertThat(Duck.number(out, "select count(*) from $moduli")).isEqualTo(100_000);
    assertThat(Cli.files(out)).hasSizeLessThan(2000);
    assertThat(Files.size(out.resolve("report.html"))).isLessThan(10_000_000);

    // A part takes a million rows, their number is a power of two, and a run has 15 harmonics.
    assertThat(Cli.files(out.resolve("moduli"))).hasSize(2);

    // Ten with loops so long that the tables must split into more parts.
    String ten =
        "---\nsystem: theory\nmu: 0.5\ngamma0: {from: 1e-4, to: 1e-3, step: 1e-4}\nloop_samples: 1e5\n";
    assertThat(Cli.runOnSpark(sweep + ten, out).succeeded().out())
        .contains("10 computed now, 100000 stored");
    assertThat(Cli.files(out.resolve("moduli"))).hasSize(4);
    Cli.runOnSpark(ten.replace("0.5", "[0.6, 0.7]"), out).succeeded();
    assertThat(Cli.files(out.resolve("moduli"))).hasSize(8);
    assertThat(Duck.rows(out, "select count(*), count(distinct run_id) from $moduli"))
        .containsExactly(List.of(100_030L, 100_030L));
    assertThat(Duck.number(out, "select count(*) from $fits")).isEqualTo(50);
  }

  @Test
  @Tag("slow")
  void inputsPastTheLimitsAreRefusedUnderASmallHeap() throws Exception {
    try (Writer csv =
        new OutputStreamWriter(
            new GZIPOutputStream(Files.newOutputStream(temp.resolve("many.csv.gz"))), UTF_8)) {
      csv.write("x,y,r\n" + "1,1,1\n".repeat(3_000_000));
    }
    Map<String, String> refusals =
        Map.of(
            "system: file\npacking: many.csv.gz\nbox_x: 9\nbox_y: 9\nmu: 0\ngamma0: 1e-4\n",
            "limit of 2000000 disks",
            "mu: {from: 0, to: 9e5, step: 0.1}\ngamma0: {from: 1e-6, to: 9, step: 1e-6}\n",
            "past the limit of 10,000,000 runs",
            "mu: [" + "0, ".repeat(300_000) + "]\ngamma0: [" + "1, ".repeat(100) + "]\n",
            "past the limit of 10,000,000 runs",
            "# " + "x".repeat(5_000_000),
            "limit of 1 MB");
    for (Map.Entry<String, String> refusal : refusals.entrySet()) {
      Cli.Result result =
          Cli.execute(
              temp,
              Cli.java("-Xmx256m"),
              "plan",
              Files.writeString(temp.resolve("big.yaml"), refusal.getKey()));

      assertThat(result.err()).contains(refusal.getValue());
      assertThat(result.status()).isEqualTo(2);
    }
  }
}
