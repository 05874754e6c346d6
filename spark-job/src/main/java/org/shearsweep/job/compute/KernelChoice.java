package org.shearsweep.job.compute;

import java.util.Optional;
import java.util.function.Consumer;
import org.shearsweep.engine.Kernel;
import org.shearsweep.job.plan.Speeds;
import org.shearsweep.job.sweep.BadInputException;

/** The kernel that the user asked for. Each executor resolves it for its own JVM. */
public enum KernelChoice {
  AUTO,
  VECTOR,
  SCALAR;

  private static final String OPTIONS_HINT =
      " (Java's options are set with SHEARSWEEP_JAVA_OPTS, or spark.driver.extraJavaOptions and spark.executor.extraJavaOptions)";

  /** A lazy holder, so that the kernels are timed once in a JVM, and only if necessary. */
  private static final class Timing {
    static final boolean VECTOR_WINS = Speeds.vectorWins();
  }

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
    CompilerDirectives.keepKernelsOptimisable();
    if (this != AUTO) {
      return this == VECTOR ? Kernel.vector() : Kernel.scalar();
    }
    Optional<String> obstacle = Kernel.vectorObstacle();
    if (obstacle.isPresent()) {
      notices.accept(
          "using the scalar kernel, which is many times slower: " + obstacle.get() + OPTIONS_HINT);
      return Kernel.scalar();
    }
    if (Kernel.vectorIsProven() || Timing.VECTOR_WINS) {
      return Kernel.vector();
    }
    notices.accept(
        "using the scalar kernel, since the vector kernel was timed as the slower one here; a newer JDK may compile it better");
    return Kernel.scalar();
  }
}
