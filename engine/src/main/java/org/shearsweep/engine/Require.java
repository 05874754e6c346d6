package org.shearsweep.engine;

/** Checks of arguments, with messages that name them. */
final class Require {
  private Require() {}

  static void positive(String name, double value) {
    that(value > 0 && Double.isFinite(value), name, "positive", value);
  }

  static void notNegative(String name, double value) {
    that(value >= 0 && Double.isFinite(value), name, "zero or positive", value);
  }

  static void that(boolean holds, String name, String what, double value) {
    if (!holds) {
      throw new IllegalArgumentException(name + " must be " + what + ", not " + value);
    }
  }
}
