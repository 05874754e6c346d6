package org.shearsweep.engine.io;

import java.io.IOException;

/**
 * A file is not a usable packing. The message gives the line, if one is at fault, and the cause.
 */
public final class PackingFormatException extends IOException {
  private static final long serialVersionUID = 1;

  PackingFormatException(String message) {
    super(message);
  }
}
