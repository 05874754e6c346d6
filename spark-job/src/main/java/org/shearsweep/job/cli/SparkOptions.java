package org.shearsweep.job.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shearsweep.job.spark.Cluster;
import org.shearsweep.job.store.Storage;
import org.shearsweep.job.sweep.BadInputException;
import picocli.CommandLine.Option;

/** The settings of Spark and Hadoop, which every command that opens a file takes. */
final class SparkOptions {
  @Option(
      names = "--conf",
      paramLabel = "K=V",
      description = "A Spark setting. Hadoop's start with spark.hadoop.")
  private Map<String, String> settings = new LinkedHashMap<>();

  Cluster cluster(@Nullable String master) {
    return new Cluster(master, settings);
  }

  Storage storage(String location) {
    if (location.isBlank()) {
      throw new BadInputException("the directory's name is empty; give a path or a URI");
    }
    return new Storage(location, cluster(null).hadoop());
  }
}
