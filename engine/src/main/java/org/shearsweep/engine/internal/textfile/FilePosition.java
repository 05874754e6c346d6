package org.shearsweep.engine.internal.textfile;

import org.shearsweep.engine.Packing;
import org.shearsweep.engine.io.PackingFormatException;

/** The line or the frame that a reader has reached, for error messages. */
public interface FilePosition {
  /** An exception whose message starts with this position. The cause is a format for the values. */
  PackingFormatException error(String cause, Object... values);

  default PackingFormatException tooMany() {
    return error("more than the limit of " + Packing.MOST_DISKS + " disks");
  }

  /** Whether this is the file's last line, and it lacks its line feed. */
  default boolean isUnterminated() {
    return false;
  }
}
