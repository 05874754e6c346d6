package org.shearsweep.engine;

import java.util.concurrent.CancellationException;

/** How a piece of work ended. */
@SuppressWarnings("UnusedTypeParameter") // It is the type of a finished one's value.
public sealed interface Outcome<T> {
  /** It reached its end. */
  record Finished<T>(T value) implements Outcome<T> {}

  /** It cannot go on. The reason says when, and what to change. */
  record Failed<T>(String reason) implements Outcome<T> {}

  /** Its {@link Monitor} stopped it. It can be saved, or handed to a rheometer again. */
  record Cancelled<T>() implements Outcome<T> {}

  /**
   * The value.
   *
   * @throws BlowUpException if it failed
   * @throws CancellationException if it was cancelled
   */
  default T orThrow() {
    if (this instanceof Finished<T> finished) {
      return finished.value();
    }
    throw this instanceof Failed<T> failed
        ? new BlowUpException(failed.reason())
        : new CancellationException("its monitor stopped it");
  }
}
