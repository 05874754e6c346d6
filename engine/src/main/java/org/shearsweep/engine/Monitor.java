package org.shearsweep.engine;

/** Watches long work, from the thread that does it. */
@FunctionalInterface
public interface Monitor {
  /** Lets everything run to its end. */
  Monitor NONE = () -> true;

  /**
   * Called many times a second; false cancels the work. From here, the {@link ShearRun}s or the
   * {@link Preparation} may be asked for their progress, and saved.
   */
  boolean keepGoing();
}
