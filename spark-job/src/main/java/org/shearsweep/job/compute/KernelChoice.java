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

  private static final String WHERE =
      " (Java's options are set with SHEARSWEEP_JAVA_OPTS, or spark.driver.extraJavaOptions and spark.executor.extraJavaOptions)";

  /** A class of its own, so that the race is run once, and only if it is asked for. */
  private static final class Race {
    static final boolean VECTOR_WINS = Speeds.vectorWins();
  }

  /** Refuses a JVM that cannot give what was asked, or where no run would ever end. */
  public void check() {
    Kernel.obstacle()
        .or(
            () ->
                Kernel.vectorObstacle()
                    .filter(why -> this == VECTOR)
                    .map(why -> "--kernel vector: " + why))
        .ifPresent(
            why -> {
              throw new BadInputException(why + WHERE);
            });
  }

  /** Tells {@code notices} why, if it falls back. */
  public Kernel resolve(Consumer<String> notices) {
    check();
    if (this != AUTO) {
      return this == VECTOR ? Kernel.vector() : Kernel.scalar();
    }
    Optional<String> obstacle = Kernel.vectorObstacle();
    if (obstacle.isPresent()) {
      notices.accept(
          "using the scalar kernel, which is many times slower: " + obstacle.get() + WHERE);
      return Kernel.scalar();
    }
    if (Kernel.vectorIsProven() || Race.VECTOR_WINS) {
      return Kernel.vector();
    }
    notices.accept(
        "using the scalar kernel, since the vector kernel was timed as the slower one here; a newer JDK may compile it better");
    return Kernel.scalar();
  }
}
