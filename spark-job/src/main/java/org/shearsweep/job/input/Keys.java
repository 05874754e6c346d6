package org.shearsweep.job.input;

import java.text.Normalizer;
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
          "μ", "mu", "γ", "gamma", "φ", "phi", "ε", "epsilon", "ω", "omega", "η", "eta", "δt",
          "dt");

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

  /** The choice of which the text is a slight misspelling. */
  static Optional<String> nearest(String text, List<String> choices) {
    String plain = plain(text);
    LevenshteinDistance withinTwo = new LevenshteinDistance(Math.min(2, plain.length() / 2));
    return choices.stream()
        .filter(choice -> withinTwo.apply(plain, plain(choice)) >= 0)
        .min(Comparator.comparing(choice -> withinTwo.apply(plain, plain(choice))));
  }
}
