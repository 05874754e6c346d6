package org.shearsweep.engine.internal.sievesheet;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** What a column gives for each sieve. Of several columns, the first kind here is read. */
enum SieveAmount {
  PERCENT_PASSING("percent passing"),
  CUMULATIVE_PERCENT_RETAINED("cumulative percent retained"),
  PERCENT_RETAINED("percent retained"),
  RETAINED("amounts retained"),
  CUMULATIVE_RETAINED("cumulative amounts retained"),
  /** Masses that do not say which. They are read only if the sheet has a pan or a total. */
  MASS("masses retained");

  private static final Predicate<String> PASSES =
      has("pass|finer|undersize|(volume|%) under|grat_perp|durchgang|tamisat|pasa");
  private static final Predicate<String> STAYS =
      has("retain|coarser|oversize|r(ü|ue)ckstand|refus|retenid");
  private static final Predicate<String> SUMMED = has("cum|total|summe|coarser|oversize");
  static final Predicate<String> SHARE = has("%|perc|per cent|pct|fraction");
  private static final Predicate<String> WEIGHED =
      has("mass|weight(?!ed)|gewicht|\\bwt\\b|(?<![a-z])(k?g|grams?)(?![a-z])");

  /** Such as "sieve + soil retained". */
  private static final Predicate<String> WITH_THE_SIEVE =
      has(
          "\\+|&|\\b(and|with|plus|empty|tare|gross)\\b|of (the )?(sieve|pan)|^sieve (mass|weight|wt)");

  private static final Predicate<String> SOIL_ALONE = has("\\b(net|netto|soil|sand|sample)\\b");
  private static final Predicate<String> SECOND_WEIGHING = has("\\b(final|after|full|loaded)\\b");

  /** What a specification allows, which is no measurement. */
  static final Predicate<String> LIMIT =
      has(
          "\\b(min(imum)?|max(imum)?|specs?|specifi\\w+|limits?|lower|upper|target|require\\w+|allow\\w+|envelope)\\b");

  static final Predicate<String> COUNTED =
      has(
          "number|count|\\bq0\\b|anzahl|(\\b(nos?|nr|num|n)\\b\\.?|#) ?(of|retained|particles|grains)\\b|^(particles|grains) retained$");

  /** Any amount, even one that cannot be read, and so no size. */
  static final Predicate<String> ANY = PASSES.or(STAYS).or(WEIGHED);

  final String words;

  SieveAmount(String words) {
    this.words = words;
  }

  /** What a column of this name holds; empty if it is none of these. */
  static Optional<SieveAmount> namedIn(String name) {
    boolean share = SHARE.test(name);
    boolean weighed = WEIGHED.test(name);
    boolean summed = SUMMED.test(name);
    if (PASSES.test(name)) {
      return Optional.of(PERCENT_PASSING).filter(any -> share || !weighed);
    }
    if (!share && WITH_THE_SIEVE.test(name)) {
      return Optional.empty();
    }
    if (!STAYS.test(name)) {
      return Optional.of(MASS).filter(any -> weighed && !summed && !share);
    }
    if (summed) {
      boolean isPercent = share || !(weighed || COUNTED.test(name));
      return Optional.of(isPercent ? CUMULATIVE_PERCENT_RETAINED : CUMULATIVE_RETAINED);
    }
    return Optional.of(share ? PERCENT_RETAINED : RETAINED);
  }

  /**
   * Whether a column of masses may be of the sieve and the soil together. Beside one other weighing
   * it is likely the second of the pair, and beside two it is their difference.
   */
  static boolean mayIncludeTheSieve(String name, List<String> otherNames) {
    return namedIn(name).equals(Optional.of(MASS))
        && !SOIL_ALONE.test(name)
        && (SECOND_WEIGHING.test(name) || otherNames.stream().filter(WITH_THE_SIEVE).count() == 1);
  }

  /** A test of whether a heading has one of these words. */
  static Predicate<String> has(String words) {
    return Pattern.compile(words).asPredicate();
  }

  boolean isPercent() {
    return compareTo(PERCENT_RETAINED) <= 0;
  }

  /** Whether each row holds only what lies between its sieve and the next coarser. */
  boolean isPerSieve() {
    return this == PERCENT_RETAINED || this == RETAINED || this == MASS;
  }
}
