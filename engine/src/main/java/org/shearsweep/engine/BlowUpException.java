package org.shearsweep.engine;

/** The time stepping has failed. The message says when, and what to change. */
public final class BlowUpException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BlowUpException(String message) {
    super(message);
  }
}
