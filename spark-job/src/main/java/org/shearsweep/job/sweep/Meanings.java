package org.shearsweep.job.sweep;

import java.util.ResourceBundle;

/** The line of help for each key, from {@code meanings.properties}. */
final class Meanings {
  private static final ResourceBundle TEXTS =
      ResourceBundle.getBundle(Meanings.class.getPackageName() + ".meanings");

  private Meanings() {}

  static String of(Parameter key) {
    return TEXTS
        .getString(key.key())
        .replace("{choices}", String.join(", or ", key.domain().choices()));
  }
}
