package org.shearsweep.job.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shearsweep.job.sweep.Grid;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Sweep;

class ClusterTest {
  @ParameterizedTest
  @CsvSource({"4, 2, 30000, 2", "4, 3, 30000, 1", "4, 1, 1000, 1", "1, 1, 30000, 1"})
  void aTaskGetsASecondCoreOnlyIfItIsIdleAndOfUse(int cores, int runs, int disks, int given) {
    Cluster cluster = new Cluster("local[" + cores + "]", Map.of());
    Map<Parameter, double[]> axes =
        Map.of(
            Parameter.SYSTEM, new double[] {0},
            Parameter.MU, new double[] {0.1},
            Parameter.GAMMA0, new double[] {1e-4},
            Parameter.PARTICLES, new double[] {disks},
            Parameter.SEED, IntStream.range(0, runs).asDoubleStream().toArray());
    cluster.lendIdleCores(Sweep.of(List.of(Grid.of(axes, null, null))));

    try (JavaSparkContext spark = cluster.start()) {
      assertThat(spark.parallelize(List.of(0), 1).map(unused -> TaskContext.get().cpus()).collect())
          .containsExactly(given);
    }
  }
}
