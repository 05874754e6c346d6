package org.shearsweep.job.spark;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.store.RunFiles;
import org.shearsweep.job.store.Storage;
import org.shearsweep.job.store.StoredLinear;
import org.shearsweep.job.store.StoredRun;
import org.shearsweep.job.store.StoredRunIndex;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.tables.FamilyTables;
import org.shearsweep.job.tables.PackingTables;
import org.shearsweep.job.tables.Part;
import org.shearsweep.job.tables.RunFamily;
import org.shearsweep.job.tables.RunTables;
import scala.Tuple2;

/** Writes every table anew from the stored runs. No run comes back to the driver. */
final class TableJobs {
  /** Sorts by the parameters, and falls into a part by a hash, whatever the number of parts. */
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

  static void write(
      JavaSparkContext spark,
      ResultsDirectory directory,
      StoredRunIndex inventory,
      List<StoredLinear> linear) {
    Storage storage = directory.storage();
    int parts = Part.count(storage, inventory);
    // Both jobs start from this one shuffle, so the stored files are read once.
    JavaRDD<byte[]> runs = sorted(Partitions.of(spark, inventory.selections()), directory, parts);
    List<Part> drafts = new ArrayList<>(runTables(runs, storage));
    drafts.addAll(familyTables(runs, storage, parts, FamilyTables.plateaus(linear)));
    PackingTables packings = new PackingTables(storage);
    linear.stream().sorted(Comparator.comparing(StoredLinear::packing)).forEach(packings::add);
    drafts.addAll(packings.finish());
    Part.publish(storage, drafts);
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
        .mapToPair(kin -> new Tuple2<>(new RowKey(kin.hash(), kin.shared()), kin))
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
