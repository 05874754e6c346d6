package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shearsweep.engine.Lattice;
import org.shearsweep.engine.io.LammpsWriter;

/** A driver whose files came by spark-submit's --files, into its working directory. */
@Tag("slow")
class ShippingTest {
  @TempDir Path temp;

  @Test
  void oneCopyDoesNotPassForTwoPackings() throws Exception {
    try (Writer data = Files.newBufferedWriter(temp.resolve("final.data"))) {
      LammpsWriter.writeData(Lattice.PAPER.packing(), "", data);
    }
    assertThat(stage("dense/final.data").succeeded().out()).contains("_store/staged/");
    for (String other : List.of("loose/final.data", "final.data")) {
      stage("[dense/final.data, " + other + "]")
          .endedWith(2, "--files cannot tell", "shearsweep stage");
    }
  }

  private Cli.Result stage(String packings) throws Exception {
    Files.writeString(
        temp.resolve("sweep.yaml"), "system: file\nmu: 0.1\ngamma0: 1e-4\npacking: " + packings);
    return Cli.execute(
        temp,
        Cli.java(),
        "stage",
        "sweep.yaml",
        "--out",
        "out",
        "--conf",
        "spark.submit.deployMode=cluster");
  }
}
