package org.shearsweep.engine.io;

import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.shearsweep.engine.text.NumberText;

/**
 * Which columns of a sieve analysis hold the size and the amount, and what those are.
 *
 * @param counted whether the amounts are by number, and not by mass
 * @param headings of all the columns, as they are written; empty if the sheet has no header
 */
record SieveHeader(
    char delimiter,
    int sizeColumn,
    SieveSize.Unit unit,
    int amountColumn,
    SieveAmount amount,
    boolean counted,
    List<String> headings) {
  static final String DELIMITERS = ";\t|, ";

  private static final Pattern SIZE =
      Pattern.compile("size|opening|aperture|diam|gr[öo](ß|ss)e|weite|^d$");
  private static final Pattern SIEVE = Pattern.compile("sieve|sieb|tamis|tamiz|screen|mesh");

  /** Parses the line as a header, if it names both of those columns. */
  static Optional<SieveHeader> of(String line, LineReader lines) throws PackingFormatException {
    String text = Normalizer.normalize(line, Normalizer.Form.NFKC).replaceFirst("^#\\h+", "");
    for (char delimiter : DELIMITERS.toCharArray()) {
      List<String> headings = CsvHeader.split(text, delimiter).stream().map(String::strip).toList();
      List<String> names = headings.stream().map(CsvHeader::normalize).toList();
      Optional<SieveAmount> amount =
          withoutLimits(names).stream()
              .flatMap(name -> SieveAmount.namedIn(name).stream())
              .min(Comparator.naturalOrder());
      Optional<Integer> size = sizeColumn(names);
      // Split at spaces, a header must have just two words, or a title could pass for one.
      if (size.isPresent() && amount.isPresent() && (delimiter != ' ' || names.size() == 2)) {
        String sizeName = names.get(size.get());
        SieveSize.Unit unit = SieveSize.Unit.namedIn(sizeName);
        if (sizeName.contains("tyler") && !unit.isLength()) {
          throw lines.error(
              "Tyler's mesh numbers are not ASTM's; add a column 'size (mm)' with the openings");
        }
        int column = amountColumn(withoutLimits(names), amount.get(), lines);
        Optional<String> doubt = doubtAboutAmounts(names, size.get(), column);
        if (doubt.isPresent()) {
          throw lines.error(
              "the column " + NumberText.quote(headings.get(column)) + " " + doubt.get());
        }
        return Optional.of(
            new SieveHeader(
                delimiter,
                size.get(),
                unit,
                column,
                amount.get(),
                SieveAmount.isCounted(names.get(column)),
                headings));
      }
    }
    return Optional.empty();
  }

  /** For rows of two numbers under no header: they are the size and the percent passing. */
  static SieveHeader implied(char delimiter) {
    return new SieveHeader(
        delimiter, 0, SieveSize.Unit.UNKNOWN, 1, SieveAmount.PERCENT_PASSING, false, List.of());
  }

  /** With a unit that stands in a row of its own, under the names. */
  SieveHeader withUnit(SieveSize.Unit given) {
    return new SieveHeader(delimiter, sizeColumn, given, amountColumn, amount, counted, headings);
  }

  /** The heading of the sizes, in its normal form. */
  String sizeName() {
    return headings.isEmpty() ? "" : CsvHeader.normalize(headings.get(sizeColumn));
  }

  /** Whether the heading rules out sieve numbers. Columns of inches often hold those too. */
  boolean hasPlainUnit() {
    return switch (unit) {
      case MILLIMETRES, MICROMETRES, PHI -> !SieveSize.mentionsNumbers(sizeName());
      default -> false;
    };
  }

  int width() {
    return headings.isEmpty() ? 2 : headings.size();
  }

  /** Those of the size and the amount, if the sheet has a header. */
  List<String> usedHeadings() {
    return headings.isEmpty()
        ? headings
        : List.of(headings.get(sizeColumn), headings.get(amountColumn));
  }

  private static Optional<Integer> sizeColumn(List<String> names) {
    List<Predicate<String>> bestFirst =
        List.of(
            name -> SieveSize.Unit.namedIn(name).isLength(),
            name -> SieveSize.Unit.namedIn(name) == SieveSize.Unit.PHI,
            name ->
                SIZE.matcher(name).find() && SieveSize.Unit.namedIn(name) != SieveSize.Unit.NUMBER,
            name ->
                SIEVE.matcher(name).find() && SieveSize.Unit.namedIn(name) != SieveSize.Unit.NUMBER,
            name -> SIEVE.matcher(name).find());
    return bestFirst.stream()
        .flatMap(test -> where(names, test.and(name -> !SieveAmount.isAnyAmount(name))).stream())
        .findFirst();
  }

  /** Blanks the names of a specification's limits, if another column gives amounts. */
  private static List<String> withoutLimits(List<String> names) {
    List<String> measured =
        names.stream().map(name -> SieveAmount.isLimit(name) ? "" : name).toList();
    return measured.stream().anyMatch(name -> SieveAmount.namedIn(name).isPresent())
        ? measured
        : names;
  }

  /** Why the chosen column may not hold the sample's own amounts, and what to do about it. */
  private static Optional<String> doubtAboutAmounts(List<String> names, int size, int amount) {
    String name = names.get(amount);
    List<String> others =
        IntStream.range(0, names.size())
            .filter(k -> k != size && k != amount && !names.get(k).isEmpty())
            .mapToObj(names::get)
            .toList();
    if (SieveAmount.isLimit(name)
        && others.stream().anyMatch(other -> sizeColumn(List.of(other)).isEmpty())) {
      return Optional.of(
          "looks like a specification; head the column to be read 'percent passing' or 'mass retained'");
    }
    if (SieveAmount.mayIncludeTheSieve(name, others)) {
      return Optional.of(
          "may include the sieve's own mass; give the mass of the soil alone in a column 'mass retained'");
    }
    return Optional.empty();
  }

  private static int amountColumn(List<String> names, SieveAmount amount, LineReader lines)
      throws PackingFormatException {
    Predicate<String> holdsIt = name -> SieveAmount.namedIn(name).equals(Optional.of(amount));
    Predicate<String> byMass = holdsIt.and(name -> !SieveAmount.isCounted(name));
    for (Predicate<String> test : List.of(holdsIt, holdsIt.and(SieveAmount::isShare), byMass)) {
      List<Integer> columns = where(names, test);
      if (columns.size() == 1) {
        return columns.get(0);
      }
    }
    throw lines.error("several columns give " + amount.words + "; keep that of one sample");
  }

  private static List<Integer> where(List<String> names, Predicate<String> test) {
    return IntStream.range(0, names.size()).filter(k -> test.test(names.get(k))).boxed().toList();
  }
}
