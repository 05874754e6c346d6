package org.shearsweep.engine.internal.run;

/**
 * Says when a loop should next call its monitor. Counting steps is not enough, since the time of a
 * step varies a hundredfold with the law, the lanes, and whether Java has optimised the kernel yet.
 */
public final class MonitorTimer {
  private static final long MOST_NANOS = 100_000_000;

  private final int mostSteps;
  private int steps;
  private final long since = System.nanoTime();

  public MonitorTimer(int mostSteps) {
    this.mostSteps = mostSteps;
  }

  /** Counts a step. True from the most steps on, or a tenth of a second after it was made. */
  public boolean isDueAfterStep() {
    return ++steps >= mostSteps || System.nanoTime() - since >= MOST_NANOS;
  }
}
