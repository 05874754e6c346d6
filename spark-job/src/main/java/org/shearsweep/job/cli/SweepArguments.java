package org.shearsweep.job.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.shearsweep.job.input.InputFiles;
import org.shearsweep.job.input.SweepFile;
import org.shearsweep.job.spark.Cluster;
import picocli.CommandLine.Parameters;

/** A sweep file and the overrides of its keys. */
final class SweepArguments {
  @Parameters(
      index = "0",
      paramLabel = "SWEEP.yaml",
      description = "The sweep file: a path or a URI.")
  private String file = "";

  @Parameters(
      index = "1..*",
      paramLabel = "KEY=VALUE",
      description = "Overrides a key of the file, with the value in YAML: 'mu=[0, 0.1]'.")
  private List<String> overrides = new ArrayList<>();

  SweepLocation location(Cluster cluster, Terminal terminal) {
    return new SweepLocation(file, cluster, terminal);
  }

  /** Tells {@code describe} what each packing file holds. */
  SweepFile read(InputFiles files, Terminal terminal, Consumer<String> describe) {
    SweepFile read = SweepFile.read(files, overrides);
    read.descriptions().forEach(describe);
    read.warnings().forEach(terminal::warn);
    return read;
  }
}
