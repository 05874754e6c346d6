package org.shearsweep.job.spark;

import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One progress bar for all the rounds of a sweep. How many there will be is not known, so each
 * takes a share of what is left of the bar, which therefore never goes back.
 */
final class RoundsProgress implements AutoCloseable {
  /** Small, since the last rounds have few runs, but those of the largest amplitudes. */
  private static final double SHARE_OF_A_ROUND = 0.25;

  private final Console console;
  private Console.@Nullable Progress bar;
  private double reached;

  RoundsProgress(Console console) {
    this.console = console;
  }

  /** Starts a round, and returns where to report the share of it that is done. */
  DoubleConsumer round(boolean surelyLast) {
    Console.Progress shown = bar == null ? console.step("shearing") : bar;
    bar = shown;
    double start = reached;
    double width = (1 - start) * (surelyLast ? 1 : SHARE_OF_A_ROUND);
    reached += width;
    return done -> shown.show(start + width * Math.min(1, done));
  }

  /** Says that no round follows. */
  void finish() {
    if (bar != null) {
      bar.show(1);
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
    }
  }
}
