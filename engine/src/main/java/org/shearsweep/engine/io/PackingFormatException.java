package org.shearsweep.engine.io;

import java.io.IOException;
import java.util.Locale;

/**
 * A file is not a usable packing. The message gives the line, if one is at fault, and the cause.
 */
public final class PackingFormatException extends IOException {
  private static final long serialVersionUID = 1;

  static final String BAD_GZIP = "the gzip file is damaged or cut short";

  PackingFormatException(String message) {
    super(message);
  }

  static PackingFormatException of(String format, Object... values) {
    return new PackingFormatException(String.format(Locale.ROOT, format, values));
  }
}
