package org.shearsweep.engine.io;

import static org.shearsweep.engine.text.NumberText.quote;

/** One sieve, whose {@code size} is in its cell's unit, or else in the column's. */
record SieveRow(SieveSize cell, double size, double amount, String text, long line) {
  String quoted() {
    return quote(text);
  }

  PackingFormatException error(String cause, Object... values) {
    return new PackingFormatException("line " + line + ": " + cause, values);
  }
}
