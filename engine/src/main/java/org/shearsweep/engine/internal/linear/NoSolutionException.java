package org.shearsweep.engine.internal.linear;

/** The linear response has no sound answer. The message says why, in words for the user. */
public final class NoSolutionException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public NoSolutionException(String reason) {
    super(reason);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }

  static NoSolutionException unstable() {
    return new NoSolutionException(
        "the packing is unstable: some motion of its grains meets no restoring force");
  }
}
