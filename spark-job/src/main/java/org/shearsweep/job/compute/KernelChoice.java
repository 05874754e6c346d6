package org.shearsweep.job.compute;

import java.util.Optional;
import java.util.function.Consumer;
import org.shearsweep.engine.Kernel;
import org.shearsweep.job.sweep.BadInputException;

/** The kernel that the user asked for. Each executor resolves it for its own JVM. */
public enum KernelChoice {
  AUTO,
  VECTOR,
  SCALAR;

  private static final String OPTIONS_HINT =
      " (Java's options are set with SHEARSWEEP_JAVA_OPTS, or spark.driver.extraJavaOptions and spark.executor.extraJavaOptions)";

  /** Refuses a JVM that lacks the chosen kernel, or on which every kernel would be far too slow. */
  public void check() {
    Kernel.obstacle()
        .or(
            () ->
                Kernel.vectorObstacle()
                    .filter(why -> this == VECTOR)
                    .map(why -> "--kernel vector: " + why))
        .ifPresent(
            why -> {
              throw new BadInputException(why + OPTIONS_HINT);
            });
  }

  /** The kernel for this JVM. If AUTO falls back to the scalar one, {@code notices} is told why. */
  public Kernel resolve(Consumer<String> notices) {
    check();
    if (this != AUTO) {
      return this == VECTOR ? Kernel.vector() : Kernel.scalar();
    }
    Optional<String> obstacle = Kernel.vectorObstacle();
    if (obstacle.isPresent()) {
      notices.accept(
          "using the scalar kernel, which is several times slower: "
              + obstacle.get()
              + OPTIONS_HINT);
      return Kernel.scalar();
    }
    return Kernel.vector();
  }
}
