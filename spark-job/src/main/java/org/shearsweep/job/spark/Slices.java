package org.shearsweep.job.spark;

import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/** Spreads stored files over tasks. */
final class Slices {
  private static final int TASKS_PER_CORE = 4;

  private Slices() {}

  static <T> JavaRDD<T> of(JavaSparkContext spark, List<T> files) {
    return spark.parallelize(files, count(spark, files));
  }

  static int count(JavaSparkContext spark, List<?> files) {
    return Math.max(1, Math.min(files.size(), TASKS_PER_CORE * spark.defaultParallelism()));
  }
}
