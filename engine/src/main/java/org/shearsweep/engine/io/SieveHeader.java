package org.shearsweep.engine.io;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which columns of a sieve analysis hold the size and the share that passes. */
record SieveHeader(char delimiter, int size, int passing, String unit, int width) {
  static final String DELIMITERS = ";\t|, ";

  private static final Pattern PASSING =
      Pattern.compile("pass|finer|undersize|durchgang|tamisat|pasa");
  private static final Pattern SHARE = Pattern.compile("%|perc|pct|fraction");

  /** "in" is inches only at the end of a name, not as in "size in mm". */
  private static final Pattern LENGTH =
      Pattern.compile("(?<![a-zμ])([mμu]m|microns?|in(?=\\W*$)|inch(es)?)(?![a-z])");

  private static final Pattern MASS =
      Pattern.compile("mass|weight|gewicht|retain|(?<![a-z])(k?g|grams?)(?![a-z])");
  private static final Pattern SIZE =
      Pattern.compile("size|opening|aperture|diam|gr[öo](ß|ss)e|weite|^d$");
  private static final Pattern SIEVE = Pattern.compile("sieve|sieb|tamis|tamiz|screen");
  private static final Pattern NUMBERED =
      Pattern.compile("\\b(no|nr|number|designation|id)\\b|#|mesh$");

  /** The header that this line is, if it names both. */
  static Optional<SieveHeader> of(String line, Lines lines) throws PackingFormatException {
    for (char delimiter : DELIMITERS.toCharArray()) {
      List<String> names =
          CsvHeader.split(plain(line).replaceFirst("^#\\h+", ""), delimiter).stream()
              .map(String::strip)
              .toList();
      List<Integer> passing =
          where(
              names,
              name ->
                  PASSING.matcher(name).find()
                      && (SHARE.matcher(name).find() || !MASS.matcher(name).find()));
      if (passing.size() > 1) {
        passing = where(names, name -> PASSING.matcher(name).find() && SHARE.matcher(name).find());
      }
      // The best evidence first: a sieve's number is no size.
      Optional<Integer> size =
          Stream.of(LENGTH, SIZE, SIEVE)
              .flatMap(
                  sign ->
                      where(
                          names,
                          name ->
                              sign.matcher(name).find()
                                  && !PASSING.matcher(name).find()
                                  && !MASS.matcher(name).find()
                                  && (sign.equals(LENGTH) || !NUMBERED.matcher(name).find()))
                          .stream())
              .findFirst();
      // Words split at spaces are a header only if there are no others, or a title would be one.
      if (size.isPresent() && !passing.isEmpty() && (delimiter != ' ' || names.size() == 2)) {
        if (passing.size() > 1) {
          throw lines.refuse("several columns give percent passing; keep that of one sample");
        }
        return Optional.of(
            new SieveHeader(
                delimiter,
                size.get(),
                passing.get(0),
                unitOf(names.get(size.get())),
                names.size()));
      }
    }
    return Optional.empty();
  }

  /** NFKC unites µ with μ. */
  static String plain(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
  }

  /** Empty if the text names none. */
  static String unitOf(String text) {
    return LENGTH
        .matcher(text)
        .results()
        .reduce((first, last) -> last)
        .map(unit -> unit.group(1))
        .orElse("");
  }

  private static List<Integer> where(List<String> names, Predicate<String> test) {
    return IntStream.range(0, names.size()).filter(k -> test.test(names.get(k))).boxed().toList();
  }
}
