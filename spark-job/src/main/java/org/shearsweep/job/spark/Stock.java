package org.shearsweep.job.spark;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.shearsweep.job.plan.RunSummary;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.store.RunFiles;
import org.shearsweep.job.store.StoredRunIndex;

/** What the driver knows of the stored runs. */
final class Stock {
  private final JavaSparkContext spark;
  private final ResultsDirectory directory;
  private final Consumer<String> notices;
  private final StoredRunIndex inventory = new StoredRunIndex();

  Stock(JavaSparkContext spark, ResultsDirectory directory, Consumer<String> notices) {
    this.spark = spark;
    this.directory = directory;
    this.notices = notices;
  }

  StoredRunIndex inventory() {
    return inventory;
  }

  /** Checks the stored files that it has not seen yet, and salvages any that are damaged. */
  void update() {
    ResultsDirectory shared = directory;
    List<String> unseen =
        directory.runs().files().stream().filter(name -> !inventory.knows(name)).toList();
    boolean salvaged = false;
    for (RunFiles.Contents contents :
        Partitions.of(spark, unseen).map(name -> shared.runs().contents(name)).collect()) {
      if (contents.damaged()) {
        notices.accept(
            directory.runs().show(contents.file())
                + " is damaged; the runs lost from it are computed again when a sweep asks for them");
        directory.runs().keepIntactRuns(contents.file());
        salvaged = true;
      } else {
        inventory.add(contents);
      }
    }
    if (salvaged) {
      update();
    }
  }

  /** Of those of these runs that have finished. */
  List<RunSummary> readings(long[] ids) {
    ResultsDirectory shared = directory;
    long[] wanted = Arrays.stream(ids).sorted().toArray();
    return Partitions.of(spark, inventory.selections(wanted))
        .flatMap(
            file ->
                shared
                    .runs()
                    .read(file)
                    .filter(run -> Arrays.binarySearch(wanted, run.head().id()) >= 0)
                    .flatMap(
                        run ->
                            Stream.ofNullable(run.response())
                                .map(response -> RunSummary.of(run.run(), response)))
                    .iterator())
        .collect();
  }
}
