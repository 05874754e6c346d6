package org.shearsweep.job.cli;

import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.tables.Table;
import picocli.CommandLine.Option;

/** A results directory to write to. */
final class OutOption {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The results directory: a path or a Hadoop URI, which every machine can reach.")
  private String location = "";

  ResultsDirectory create(SparkOptions options) {
    return ResultsDirectory.create(options.storage(location), Table.keys());
  }
}
