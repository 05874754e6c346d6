package org.shearsweep.job.spark;

/** The cluster provided no executor in time. The message is for the user. */
public final class NoExecutorException extends RuntimeException {
  private static final long serialVersionUID = 1;

  NoExecutorException(String message) {
    super(message);
  }
}
