package org.shearsweep.engine.io;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a column of a sieve analysis gives for each sieve. Of several columns, the first kind here
 * is read.
 */
enum SieveAmount {
  PERCENT_PASSING("percent passing"),
  CUMULATIVE_PERCENT_RETAINED("cumulative percent retained"),
  PERCENT_RETAINED("percent retained"),
  RETAINED("amounts retained"),
  CUMULATIVE_RETAINED("cumulative amounts retained"),
  /**
   * A column of masses that does not say which. It is read only if the sheet has a pan or a total.
   */
  MASS("masses retained");

  private static final Pattern PASSES =
      Pattern.compile("pass|finer|undersize|durchgang|tamisat|pasa");
  private static final Pattern STAYS =
      Pattern.compile("retain|coarser|oversize|r(ü|ue)ckstand|refus|retenid");
  private static final Pattern SUMMED = Pattern.compile("cum|total|summe|coarser|oversize");
  private static final Pattern SHARE = Pattern.compile("%|perc|per cent|pct|fraction");
  private static final Pattern WEIGHED =
      Pattern.compile("mass|weight|gewicht|\\bwt\\b|(?<![a-z])(k?g|grams?)(?![a-z])");

  /** Such as "sieve + soil retained". */
  private static final Pattern WITH_THE_SIEVE =
      Pattern.compile(
          "\\+|&|\\b(and|with|plus|empty|tare|gross)\\b|of (the )?(sieve|pan)|^sieve (mass|weight|wt)");

  private static final Pattern SOIL_ALONE = Pattern.compile("\\b(net|netto|soil|sand|sample)\\b");
  private static final Pattern SECOND_WEIGHING = Pattern.compile("\\b(final|after|full|loaded)\\b");

  private static final Pattern LIMIT =
      Pattern.compile(
          "\\b(min(imum)?|max(imum)?|specs?|specifi\\w+|limits?|lower|upper|target|require\\w+|allow\\w+|envelope)\\b");

  private static final Pattern COUNTED =
      Pattern.compile(
          "number|count|\\bq0\\b|anzahl|(\\b(nos?|nr|num|n)\\b\\.?|#) ?(of|retained|particles|grains)\\b|^(particles|grains) retained$");

  final String words;

  SieveAmount(String words) {
    this.words = words;
  }

  /** What a column of this name holds; empty if it is none of these. */
  static Optional<SieveAmount> namedIn(String name) {
    boolean share = SHARE.matcher(name).find();
    boolean weighed = WEIGHED.matcher(name).find();
    boolean summed = SUMMED.matcher(name).find();
    if (PASSES.matcher(name).find()) {
      return Optional.of(PERCENT_PASSING).filter(any -> share || !weighed);
    }
    if (!share && WITH_THE_SIEVE.matcher(name).find()) {
      return Optional.empty();
    }
    if (!STAYS.matcher(name).find()) {
      return Optional.of(MASS).filter(any -> weighed && !summed && !share);
    }
    if (summed) {
      return Optional.of(
          share || !(weighed || isCounted(name))
              ? CUMULATIVE_PERCENT_RETAINED
              : CUMULATIVE_RETAINED);
    }
    return Optional.of(share ? PERCENT_RETAINED : RETAINED);
  }

  /**
   * Whether a column of this name holds some amount, even one that cannot be read, and so no size.
   */
  static boolean isAnyAmount(String name) {
    return Stream.of(PASSES, STAYS, WEIGHED).anyMatch(word -> word.matcher(name).find());
  }

  /** Whether a column of this name counts grains, and does not weigh them. */
  static boolean isCounted(String name) {
    return COUNTED.matcher(name).find();
  }

  /** Whether a column of this name gives what a specification allows, and no measurement. */
  static boolean isLimit(String name) {
    return LIMIT.matcher(name).find();
  }

  /**
   * Whether a column of masses may be of the sieve and the soil together. Beside one other weighing
   * it is likely the second of the pair, and beside two it is their difference.
   */
  static boolean mayIncludeTheSieve(String name, List<String> otherNames) {
    return namedIn(name).equals(Optional.of(MASS))
        && !SOIL_ALONE.matcher(name).find()
        && (SECOND_WEIGHING.matcher(name).find()
            || otherNames.stream().filter(WITH_THE_SIEVE.asPredicate()).count() == 1);
  }

  static boolean isShare(String name) {
    return SHARE.matcher(name).find();
  }

  boolean isPercent() {
    return compareTo(PERCENT_RETAINED) <= 0;
  }

  /** Whether each row holds only what lies between its sieve and the next coarser. */
  boolean isPerSieve() {
    return this == PERCENT_RETAINED || this == RETAINED || this == MASS;
  }
}
