package org.shearsweep.job.spark;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/** Spreads items of like cost over tasks, in their order. */
final class Partitions {
  private static final int TASKS_PER_CORE = 4;

  /** Unless there are more cores. A task may leave a file. */
  private static final int MOST_TASKS = 500;

  private Partitions() {}

  static <T> JavaRDD<T> of(JavaSparkContext spark, List<T> files) {
    return spark.parallelize(files, Math.max(1, count(spark, files)));
  }

  static <T> List<List<T>> lists(JavaSparkContext spark, List<T> items) {
    int count = count(spark, items);
    long size = items.size();
    return IntStream.range(0, count)
        .mapToObj(k -> items.subList((int) (k * size / count), (int) ((k + 1) * size / count)))
        .toList();
  }

  private static int count(JavaSparkContext spark, List<?> items) {
    int cores = spark.defaultParallelism();
    return Math.min(items.size(), Math.max(cores, Math.min(MOST_TASKS, TASKS_PER_CORE * cores)));
  }
}
