package org.shearsweep.job.spark;

import java.util.List;
import java.util.Map;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.store.RunFiles;
import org.shearsweep.job.store.Storage;
import org.shearsweep.job.store.StoredRun;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.tables.FamilyTables;
import org.shearsweep.job.tables.OlderRuns;
import org.shearsweep.job.tables.Part;
import org.shearsweep.job.tables.RunFamily;
import org.shearsweep.job.tables.RunTables;
import scala.Tuple2;

/** The Spark jobs that write the run and family tables. No run is collected to the driver. */
final class TableJobs {
  /** A shuffle key: the hash chooses the part, and the parameters give the order within it. */
  public record RowKey(long hash, Run run) implements Comparable<RowKey> {
    @Override
    public int compareTo(RowKey other) {
      int byRun = run.compareTo(other.run);
      return byRun != 0 ? byRun : Long.compare(hash, other.hash);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof RowKey key && key.hash == hash;
    }

    @Override
    public int hashCode() {
      return (int) hash & Integer.MAX_VALUE;
    }
  }

  private TableJobs() {}

  static List<Part> draft(
      ResultsDirectory directory,
      JavaRDD<RunFiles.Selection> files,
      int parts,
      Map<Long, double[]> plateaus) {
    // Both kinds of table start from this one shuffle, so the stored files are read once.
    JavaRDD<byte[]> runs = sorted(files, directory, parts);
    // One job for both, so that they are written at the same time even if each has only one part.
    Storage storage = directory.storage();
    return runTables(runs, storage).union(familyTables(runs, storage, parts, plateaus)).collect();
  }

  private static JavaRDD<byte[]> sorted(
      JavaRDD<RunFiles.Selection> files, ResultsDirectory directory, int parts) {
    return files
        .flatMapToPair(
            file ->
                OlderRuns.forTables(directory, file)
                    .map(
                        stored ->
                            new Tuple2<>(
                                new RowKey(stored.head().id(), stored.run()), stored.encode()))
                    .iterator())
        .repartitionAndSortWithinPartitions(new HashPartitioner(parts))
        .values();
  }

  private static JavaRDD<Part> runTables(JavaRDD<byte[]> sorted, Storage storage) {
    return sorted.mapPartitionsWithIndex(
        (part, runs) -> {
          RunTables tables = new RunTables(storage, part);
          runs.forEachRemaining(bytes -> tables.add(StoredRun.decode(bytes)));
          return tables.finish().iterator();
        },
        false);
  }

  private static JavaRDD<Part> familyTables(
      JavaRDD<byte[]> sorted, Storage storage, int parts, Map<Long, double[]> plateaus) {
    return sorted
        .mapPartitions(runs -> RunFamily.of(runs).iterator())
        .mapToPair(family -> new Tuple2<>(new RowKey(family.hash(), family.shared()), family))
        .repartitionAndSortWithinPartitions(new HashPartitioner(parts))
        .values()
        .mapPartitionsWithIndex(
            (part, pieces) -> {
              FamilyTables tables = new FamilyTables(storage, part, plateaus);
              RunFamily.mergeAdjacent(pieces, tables::add);
              return tables.finish().iterator();
            },
            false);
  }
}
