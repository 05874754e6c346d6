package org.shearsweep.engine.internal.sievesheet;

import static org.shearsweep.engine.internal.sievesheet.SieveAmount.has;
import static org.shearsweep.engine.text.NumberText.quote;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.shearsweep.engine.internal.sievesheet.SieveSize.Unit;
import org.shearsweep.engine.internal.textfile.Cells;
import org.shearsweep.engine.internal.textfile.LineReader;
import org.shearsweep.engine.io.PackingFormatException;

/**
 * Which columns of a sieve analysis hold the size and the amount, and what those are.
 *
 * @param tied how many columns have as good a heading for the sizes, this one included
 * @param counted whether the amounts are by number, and not by mass
 * @param headings of all the columns, as they are written; empty if the sheet has no header
 */
public record SieveHeader(
    char delimiter,
    int sizeColumn,
    int tied,
    Unit unit,
    int amountColumn,
    SieveAmount amount,
    boolean counted,
    List<String> headings) {
  public static final String DELIMITERS = ";\t|, ";
  public static final String NAME_THEM =
      "name the two columns to read, as in 'FILE | HEADING | HEADING'";

  private static final Predicate<String> SIZE =
      has("size|opening|aperture|diam|gr[öo](ß|ss)e|weite|^d$");
  private static final Predicate<String> SIEVE = has("sieve|sieb|tamis|tamiz|screen|mesh");
  private static final Predicate<String> OF_SIZES = has("size|diam|point|^(class|bin|geometric) ");
  private static final String MID = "mean|mid(dle|.?points?)?|av(erage|e|g)|median|cent(re|er)";
  public static final String SIZE_WORDS =
      "(" + MID + "|geometric|particle|grain|size|diameter|\\W)++";
  private static final Predicate<String> NO_OPENING =
      has("wire(?!.*(open|aper|cloth|sieve|mesh))|(?=.*wire).*(dia|thick)")
          .or(has("(\\b|_|\\bd)(" + MID + ")(size)?(?![a-z]| open| aper| mesh)"));

  /**
   * Parses the line as a header, if it names both of those columns.
   *
   * @param named the user's choice of columns, if any
   * @param choice which of the tied columns of sizes to take, from 0
   */
  public static Optional<SieveHeader> of(
      String line, List<String> named, int choice, LineReader lines) throws PackingFormatException {
    String text = Normalizer.normalize(line, Normalizer.Form.NFKC).replaceFirst("^#\\h+", "");
    for (char delimiter : DELIMITERS.toCharArray()) {
      List<String> headings = Cells.split(text, delimiter).stream().map(String::strip).toList();
      List<String> names = headings.stream().map(heading -> meaning(heading, named)).toList();
      List<String> measured = withoutLimits(names);
      Optional<SieveAmount> amount = bestAmount(measured);
      List<Integer> sizes = sizeColumns(names);
      // Split at spaces, a header must have just two words, or a title could pass for one.
      if (sizes.size() > choice && amount.isPresent() && (delimiter != ' ' || names.size() == 2)) {
        int size = sizes.get(choice);
        Unit unit = Unit.namedIn(names.get(size));
        int column = amountColumn(measured, amount.get(), lines);
        checkAmounts(names, size, column, headings.get(column), lines);
        boolean counted = SieveAmount.COUNTED.test(names.get(column));
        return Optional.of(
            new SieveHeader(
                delimiter, size, sizes.size(), unit, column, amount.get(), counted, headings));
      }
    }
    return Optional.empty();
  }

  /** A heading in its normal form, or what the user says that it means. Empty to leave it out. */
  private static String meaning(String heading, List<String> named) {
    String name = Cells.normalize(heading);
    for (String given : named) {
      if (given.equals(name) || given.startsWith(name + " as ")) {
        return given.equals(name) ? name : given.substring((name + " as ").length());
      }
    }
    return named.isEmpty() ? name : "";
  }

  /** For rows of two numbers under no header: they are the size and the percent passing. */
  public static SieveHeader implied(char delimiter) {
    return new SieveHeader(
        delimiter, 0, 1, Unit.UNKNOWN, 1, SieveAmount.PERCENT_PASSING, false, List.of());
  }

  /** With a unit that stands in a row of its own, under the names. */
  SieveHeader withUnit(Unit given) {
    return new SieveHeader(
        delimiter, sizeColumn, tied, given, amountColumn, amount, counted, headings);
  }

  /** The heading of the sizes, in its normal form. */
  String sizeName() {
    return headings.isEmpty() ? "" : Cells.normalize(headings.get(sizeColumn));
  }

  /** Whether the sizes cannot be sieve numbers. Columns of inches often hold those too. */
  boolean rulesOutNumbers() {
    return List.of(Unit.MILLIMETRES, Unit.MICROMETRES, Unit.PHI).contains(unit)
        && !SieveSize.NUMBERED.test(sizeName());
  }

  /** Whether this "header" is only the units under a heading such as "mean size" or "wire". */
  public boolean isUnitsOfNoOpening(String above) {
    List<String> names = Cells.split(above, delimiter);
    String name = Cells.at(names, sizeColumn);
    String next = Cells.at(names, amountColumn);
    boolean isNote = next.isEmpty() ? !OF_SIZES.test(name) : next.matches("\\d.*");
    return !isNote && NO_OPENING.test(name) && sizeName().matches("\\W*[mμu]m\\W*");
  }

  /** Those of the size and the amount, if the sheet has a header. */
  List<String> usedHeadings() {
    Stream<Integer> used = Stream.of(sizeColumn, amountColumn);
    return headings.isEmpty() ? headings : used.map(headings::get).toList();
  }

  /** The columns with the best kind of heading for sizes. */
  private static List<Integer> sizeColumns(List<String> names) {
    Predicate<String> numbered = name -> Unit.namedIn(name) == Unit.NUMBER;
    return Stream.<Predicate<String>>of(
            name -> Unit.namedIn(name).isLength(),
            name -> Unit.namedIn(name) == Unit.PHI,
            SIZE.and(numbered.negate()),
            SIEVE.and(numbered.negate()),
            SIEVE)
        .map(test -> Cells.where(names, test.and(NO_OPENING.or(SieveAmount.ANY).negate())))
        .filter(columns -> !columns.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** Blanks the names of a specification's limits, if another column gives amounts. */
  private static List<String> withoutLimits(List<String> names) {
    List<String> measured =
        names.stream().map(name -> SieveAmount.LIMIT.test(name) ? "" : name).toList();
    return bestAmount(measured).isPresent() ? measured : names;
  }

  private static Optional<SieveAmount> bestAmount(List<String> names) {
    return names.stream().flatMap(name -> SieveAmount.namedIn(name).stream()).sorted().findFirst();
  }

  /** Refuses a column that may not hold the sample's own amounts. */
  private static void checkAmounts(
      List<String> names, int size, int amount, String heading, LineReader lines)
      throws PackingFormatException {
    String name = names.get(amount);
    List<String> others = new ArrayList<>(names);
    others.removeAll(List.of("", name, names.get(size)));
    if (SieveAmount.LIMIT.test(name)
        && others.stream().anyMatch(other -> sizeColumns(List.of(other)).isEmpty())) {
      throw lines.error(
          "the column %s looks like a specification; head the column to be read 'percent passing' or 'mass retained'",
          quote(heading));
    }
    if (SieveAmount.mayIncludeTheSieve(name, others)) {
      throw lines.error(
          "the column %s may include the sieve's own mass; give the mass of the soil alone in a column 'mass retained'",
          quote(heading));
    }
  }

  private static int amountColumn(List<String> names, SieveAmount amount, LineReader lines)
      throws PackingFormatException {
    Predicate<String> holdsIt = name -> SieveAmount.namedIn(name).equals(Optional.of(amount));
    for (var test : List.of(holdsIt, SieveAmount.SHARE, SieveAmount.COUNTED.negate())) {
      List<Integer> columns = Cells.where(names, holdsIt.and(test));
      if (columns.size() == 1) {
        return columns.get(0);
      }
    }
    throw lines.error("several columns give " + amount.words + "; " + NAME_THEM);
  }
}
