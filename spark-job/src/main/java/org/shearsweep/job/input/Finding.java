package org.shearsweep.job.input;

import java.util.Optional;

/** A likely fault in a packing file: its kind in the warnings table, and what to tell the user. */
record Finding(String kind, String message) {
  /** With a message in which each %s stands for the next argument. */
  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency.
  static Optional<Finding> of(String kind, String format, Object... arguments) {
    return Optional.of(new Finding(kind, String.format(format, arguments)));
  }
}
