package org.shearsweep.job.spark;

/** The cluster gave the sweep nothing to compute on. Its message is for the user. */
public final class NoExecutorException extends RuntimeException {
  private static final long serialVersionUID = 1;

  NoExecutorException(String message) {
    super(message);
  }
}
