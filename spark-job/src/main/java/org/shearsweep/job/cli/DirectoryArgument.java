package org.shearsweep.job.cli;

import org.shearsweep.job.store.ResultsDirectory;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** An existing results directory. */
final class DirectoryArgument {
  @Mixin private SparkOptions options = new SparkOptions();

  @Parameters(
      index = "0",
      paramLabel = "DIR",
      description = "The results directory: a path or a Hadoop URI.")
  private String location = "";

  ResultsDirectory open() {
    return ResultsDirectory.open(options.storage(location));
  }
}
