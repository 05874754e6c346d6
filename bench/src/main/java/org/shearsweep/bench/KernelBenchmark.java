package org.shearsweep.bench;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.shearsweep.engine.Kernel;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.motion.Dynamics;

/**
 * One step of 1000 disks. That of {@code runs-in-lanes} is a step of as many runs as it has lanes.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(
    value = 1,
    jvmArgsAppend = {"--add-modules=jdk.incubator.vector", "-XX:+UseG1GC"})
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class KernelBenchmark {
  @Param({"runs-in-lanes", "pairs-in-lanes", "scalar"})
  public String kernel = "";

  @Param({"false", "true"})
  public boolean rotation;

  private @Nullable Dynamics dynamics;

  @Setup
  public void load() {
    Kernel chosen = kernel.equals("scalar") ? Kernel.scalar() : Kernel.vector();
    dynamics =
        FullLanes.loaded(
            Reference.tiled(1, 1),
            kernel.equals("runs-in-lanes") ? Layout.together(chosen) : Layout.alone(chosen),
            rotation);
  }

  @Benchmark
  public int step() {
    return requireNonNull(dynamics).step();
  }
}
