package org.shearsweep.job.compute;

import java.util.function.Consumer;
import org.shearsweep.engine.Kernel;
import org.shearsweep.job.sweep.BadInputException;

/** The kernel that the user asked for. Each executor resolves it for its own JVM. */
public enum KernelChoice {
  AUTO,
  VECTOR,
  SCALAR;

  /** Tells {@code notices} why, if it falls back. */
  public Kernel resolve(Consumer<String> notices) {
    if (this == SCALAR) {
      return Kernel.scalar();
    }
    Kernel.vectorObstacle()
        .ifPresent(
            why -> {
              String advice =
                  why
                      + " (set them with SHEARSWEEP_JAVA_OPTS, or spark.driver.extraJavaOptions and spark.executor.extraJavaOptions)";
              if (this == VECTOR) {
                throw new BadInputException("--kernel vector: " + advice);
              }
              notices.accept("using the scalar kernel, which is many times slower: " + advice);
            });
    return Kernel.fastest();
  }
}
