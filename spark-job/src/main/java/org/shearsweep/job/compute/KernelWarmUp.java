package org.shearsweep.job.compute;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.shearsweep.engine.Kernel;
import org.shearsweep.engine.Monitor;
import org.shearsweep.engine.Outcome;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Rheometer;
import org.shearsweep.engine.ShearRun;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/**
 * Has the JIT compile a run's kernels on an idle core while Spark starts, which saves the first
 * tasks some seconds on the scalar kernel. It computes a small copy of the run, and discards the
 * results.
 */
public final class KernelWarmUp implements AutoCloseable {
  private static final int GRAINS = 200;

  private volatile boolean closed;

  /**
   * Starts in the background. Only a disordered packing can be made smaller.
   *
   * @param notices gets the engine's warnings, each of which comes only once in a JVM
   */
  public void start(Run example, Kernel kernel, Consumer<String> notices) {
    if (example.system() == GrainSystem.DISORDERED && example.grainCount() > GRAINS) {
      Run small = example.with(Parameter.PARTICLES, GRAINS).with(Parameter.GAMMA0, 1e-4);
      Thread thread =
          new Thread(
              () -> {
                try (EngineWarnings unused = EngineWarnings.forwardTo(notices)) {
                  compute(small, kernel);
                }
              },
              "shearsweep-warm-up");
      thread.setDaemon(true);
      // Fewer grains may not fit the run's sizes or law. Any real fault is reported by its tasks.
      thread.setUncaughtExceptionHandler((source, thrown) -> {});
      thread.start();
    }
  }

  private void compute(Run run, Kernel kernel) {
    Rheometer rheometer = new Rheometer(kernel);
    Monitor untilClosed = () -> !closed;
    if (rheometer.prepare(new PackingSpec(run).compressing(List.of()), untilClosed)
        instanceof Outcome.Finished<Packing> packing) {
      // Runs in lanes and a run alone have different kernels.
      for (int count : List.of(kernel.lanes(), 1)) {
        List<ShearRun> runs =
            Stream.generate(() -> ShearRun.start(run.loading())).limit(count).toList();
        rheometer.shear(packing.value(), runs, untilClosed, (ended, outcome) -> {});
      }
    }
  }

  @Override
  public void close() {
    closed = true;
  }
}
