package org.shearsweep.engine.io;

import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A file is not a usable packing or sieve sheet. The message gives the line, if one is at fault,
 * and the cause.
 */
public final class PackingFormatException extends IOException {
  private static final long serialVersionUID = 1;

  /** With a message as {@link String#format} makes it, the same in every locale. */
  public PackingFormatException(String format, @Nullable Object... values) {
    super(String.format(Locale.ROOT, format, values));
  }
}
