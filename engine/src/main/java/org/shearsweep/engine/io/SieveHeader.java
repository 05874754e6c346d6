package org.shearsweep.engine.io;

import java.util.List;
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

  /** Parses the line as a header, if it names both of those columns. */
  static Optional<SieveHeader> of(String line, LineReader lines) throws PackingFormatException {
    for (char delimiter : DELIMITERS.toCharArray()) {
      List<String> names =
          CsvHeader.split(CsvHeader.normalize(line).replaceFirst("^#\\h+", ""), delimiter).stream()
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
      // Prefer a column with a unit of length, then one named as a size, then one named as a
      // sieve. A sieve's number, as in "sieve no.", is not its size.
      Optional<Integer> size =
          Stream.of(LENGTH, SIZE, SIEVE)
              .flatMap(
                  pattern ->
                      where(
                          names,
                          name ->
                              pattern.matcher(name).find()
                                  && !PASSING.matcher(name).find()
                                  && !MASS.matcher(name).find()
                                  && (pattern.equals(LENGTH) || !NUMBERED.matcher(name).find()))
                          .stream())
              .findFirst();
      // Split at spaces, a header must have just two words, or a title could pass for one.
      if (size.isPresent() && !passing.isEmpty() && (delimiter != ' ' || names.size() == 2)) {
        if (passing.size() > 1) {
          throw lines.error("several columns give percent passing; keep that of one sample");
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

  /** The last unit of length that the text names; empty if it names none. */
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
