package org.shearsweep.job.compute;

import java.util.function.Consumer;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.shearsweep.engine.Rheometer;

/**
 * Passes on the warnings that the engine logs in this thread, such as that of a kernel which Java
 * has not optimised. They would otherwise go to Spark's log, which is off or on another machine.
 */
public final class EngineWarnings extends Handler implements AutoCloseable {
  private static final Logger ENGINE = Logger.getLogger(Rheometer.class.getPackageName());

  private final Thread thread = Thread.currentThread();
  private final Consumer<String> notices;

  private EngineWarnings(Consumer<String> notices) {
    this.notices = notices;
    setLevel(Level.WARNING);
  }

  /** Lasts until it is closed. */
  public static EngineWarnings forwardTo(Consumer<String> notices) {
    EngineWarnings handler = new EngineWarnings(notices);
    ENGINE.addHandler(handler);
    return handler;
  }

  @Override
  public void publish(LogRecord entry) {
    if (isLoggable(entry) && thread.equals(Thread.currentThread())) {
      notices.accept(entry.getMessage());
    }
  }

  @Override
  public void flush() {}

  @Override
  public void close() {
    ENGINE.removeHandler(this);
  }
}
