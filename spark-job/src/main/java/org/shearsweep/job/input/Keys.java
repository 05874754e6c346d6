package org.shearsweep.job.input;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** The ways in which a key may be spelt. */
final class Keys {
  private static final Map<String, String> SYMBOLS =
      Map.of(
          "μ", "mu", "γ", "gamma", "φ", "phi", "ε", "epsilon", "ω", "omega", "α", "alpha", "η",
          "eta", "δt", "dt");

  // As in "young" for youngs_modulus, and "poisson_ratio" for poisson.
  private static final int SHORTEST_STEM = 5;
  private static final int MOST_ADDED_LETTERS = 5;

  private Keys() {}

  /**
   * Without case, separators, subscripts or Greek. NFKC also unites µ with μ, ϕ with φ, ϵ with ε.
   */
  static String plain(String text) {
    String plain =
        Normalizer.normalize(text, Normalizer.Form.NFKC)
            .toLowerCase(Locale.ROOT)
            .replaceAll("[\\p{Pd}_ ]", "");
    for (Map.Entry<String, String> symbol : SYMBOLS.entrySet()) {
      plain = plain.replace(symbol.getKey(), symbol.getValue());
    }
    return plain;
  }

  /** The index of the choice that the text spells; −1 if none. */
  static int indexIn(List<String> choices, String text) {
    return choices.stream().map(Keys::plain).toList().indexOf(plain(text));
  }

  /** "did you mean ...", or else all the choices. */
  static String suggest(String text, List<String> choices) {
    return nearest(text, choices)
        .map(choice -> "did you mean " + choice + "?")
        .orElse("the choices are " + String.join(", ", choices));
  }

  /** The choice of which the text is a slight misspelling, or the start, or a longer form. */
  static Optional<String> nearest(String text, List<String> choices) {
    String plain = plain(text);
    return choices.stream()
        .filter(choice -> isClose(plain, plain(choice)))
        .min(Comparator.comparing(choice -> edits(plain, plain(choice))));
  }

  private static boolean isClose(String text, String choice) {
    if (text.length() > choice.length() + MOST_ADDED_LETTERS) {
      return false;
    }
    // Two wrong letters turn one short word into another, unless they only changed places.
    int allowed =
        text.length() >= 8 || Arrays.equals(letters(text), letters(choice))
            ? 2
            : text.length() >= 3 ? 1 : 0;
    return edits(text, choice) <= allowed
        || (Math.min(text.length(), choice.length()) >= SHORTEST_STEM
            && (choice.startsWith(text) || text.startsWith(choice)));
  }

  private static int edits(String text, String choice) {
    return LevenshteinDistance.getDefaultInstance().apply(text, choice);
  }

  private static int[] letters(String text) {
    return text.chars().sorted().toArray();
  }
}
