package org.shearsweep.job.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.store.RunFiles;
import org.shearsweep.job.store.Storage;
import org.shearsweep.job.store.StoredRun;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.tables.FamilyTables;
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
    // Both jobs start from this one shuffle, so the stored files are read once.
    JavaRDD<byte[]> runs = sorted(files, directory, parts);
    List<Part> drafts = new ArrayList<>(runTables(runs, directory.storage()));
    drafts.addAll(familyTables(runs, directory.storage(), parts, plateaus));
    return drafts;
  }

  private static JavaRDD<byte[]> sorted(
      JavaRDD<RunFiles.Selection> files, ResultsDirectory directory, int parts) {
    return files
        .flatMapToPair(
            file ->
                directory
                    .runs()
                    .read(file)
                    .map(
                        stored ->
                            new Tuple2<>(
                                new RowKey(stored.head().id(), stored.run()),
                                stored.withoutPacking().encode()))
                    .iterator())
        .repartitionAndSortWithinPartitions(new HashPartitioner(parts))
        .values();
  }

  private static List<Part> runTables(JavaRDD<byte[]> sorted, Storage storage) {
    return sorted
        .mapPartitions(
            runs -> {
              RunTables tables = new RunTables(storage, TaskContext.getPartitionId());
              runs.forEachRemaining(bytes -> tables.add(StoredRun.decode(bytes)));
              return tables.finish().iterator();
            })
        .collect();
  }

  private static List<Part> familyTables(
      JavaRDD<byte[]> sorted, Storage storage, int parts, Map<Long, double[]> plateaus) {
    return sorted
        .mapPartitions(runs -> RunFamily.of(runs).iterator())
        .mapToPair(family -> new Tuple2<>(new RowKey(family.hash(), family.shared()), family))
        .repartitionAndSortWithinPartitions(new HashPartitioner(parts))
        .values()
        .mapPartitions(
            pieces -> {
              FamilyTables tables =
                  new FamilyTables(storage, TaskContext.getPartitionId(), plateaus);
              RunFamily.mergeAdjacent(pieces, tables::add);
              return tables.finish().iterator();
            })
        .collect();
  }
}
