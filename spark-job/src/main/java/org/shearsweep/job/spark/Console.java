package org.shearsweep.job.spark;

/** Where the driver shows messages and progress to the user. */
public interface Console {
  void say(String message);

  /** Starts showing the progress of a step. */
  Progress step(String name);

  /** A step in progress. */
  interface Progress extends AutoCloseable {
    void show(double share);

    @Override
    void close();
  }
}
