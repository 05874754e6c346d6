package org.shearsweep.engine.io;

/** Where a reader has got to in its file. */
interface Place {
  /** A refusal that names the place. */
  PackingFormatException refuse(String cause);

  /** Whether this is a last line that has no end. */
  default boolean isUnended() {
    return false;
  }
}
