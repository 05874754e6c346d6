package org.shearsweep.job.sweep;

/** The user must change something, and nothing has been started. Each line names one mistake. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message);
  }
}
