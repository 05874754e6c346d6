package org.shearsweep.engine.io;

import org.shearsweep.engine.text.NumberText;

/** One sieve, whose {@code size} is in its cell's unit, or else in the column's. */
record SieveRow(SieveSize cell, double size, double amount, String text, long line) {
  String quoted() {
    return NumberText.quote(text);
  }

  PackingFormatException error(String cause) {
    return new PackingFormatException("line " + line + ": " + cause);
  }
}
