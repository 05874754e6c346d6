package org.shearsweep.engine.io;

import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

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
          names.stream()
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
        int column = amountColumn(names, amount.get(), lines);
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
