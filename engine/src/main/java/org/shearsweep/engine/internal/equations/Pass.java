package org.shearsweep.engine.internal.equations;

/**
 * One small loop over a block of pairs. A step is a sequence of passes, and each is generated and
 * compiled once, whatever the others are.
 */
public interface Pass {
  /** The name of its generated class. Passes that compute differently must differ in it. */
  String name();

  /** Called once, by the build, which writes what it computes into a loop. */
  void apply(Pair pair);

  /** Joins the words that are not empty. */
  static String name(String... words) {
    StringBuilder name = new StringBuilder(words[0]);
    for (int k = 1; k < words.length; k++) {
      name.append(words[k].isEmpty() ? "" : "_").append(words[k]);
    }
    return name.toString();
  }

  /** A word of a name, or nothing. */
  static String word(boolean applies, String word) {
    return applies ? word : "";
  }

  static String dimension(int dimension) {
    return dimension == 2 ? "disks" : "spheres";
  }
}
