package org.shearsweep.engine.internal.sievesheet;

import static java.util.stream.Collectors.joining;
import static org.shearsweep.engine.internal.sievesheet.SieveAmount.has;
import static org.shearsweep.engine.internal.sievesheet.SieveTable.MOST_MISMATCH;
import static org.shearsweep.engine.internal.sievesheet.SieveTable.ROUNDING;
import static org.shearsweep.engine.text.NumberText.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.shearsweep.engine.internal.sievesheet.SieveSize.Unit;
import org.shearsweep.engine.internal.sievesheet.SieveTable.Row;
import org.shearsweep.engine.io.PackingFormatException;
import org.shearsweep.engine.io.SieveSheet;

/** Converts a sieve table to millimetres and shares passing, or refuses one that makes no curve. */
public final class SieveCurve {
  private static final Predicate<String> BY_COUNT =
      has("by (number|count)|number[ -](based|weighted|distribution)");

  /** Ø is the sign for a diameter, but is also typed for φ. */
  private static final Predicate<String> OTHER_SCALE = has("\\b(mesh|tyler|phi)\\b|[φø∅]");

  private final SieveTable table;
  private final SieveHeader header;
  private final SieveNotes notes;

  public SieveCurve(SieveTable table, SieveNotes notes) {
    this.table = table;
    this.notes = notes;
    header = table.header;
  }

  public SieveSheet sheet() throws PackingFormatException {
    List<Unit> units = table.rows.stream().map(this::unitOf).distinct().toList();
    checkTitles(units.contains(Unit.NUMBER));

    List<Row> sieves = new ArrayList<>();
    for (Row row : table.rows) {
      double size = millimetres(row, unitOf(row));
      if (size > 0) {
        sieves.add(new Row(row.unit(), size, row.amount(), row.text(), row.line()));
      } else {
        table.pan = row.amount();
        table.panLine = Math.max(table.panLine, row.line());
      }
    }
    if (sieves.size() < 2) {
      throw notFound(List.of());
    }
    if (header.amount().isPerSieve()) {
      checkScale(sieves, units.equals(List.of(Unit.UNKNOWN)));
    }
    sieves.sort(Comparator.comparingDouble(Row::size));
    double[] finer = sharesPassing(sieves);
    checkOrder(sieves, finer);
    if (finer[finer.length - 1] <= 0) {
      throw new PackingFormatException("nothing passes any sieve");
    }

    // Keep only the finest sieve that passes everything, and the coarsest that passes nothing.
    IntPredicate isNeeded =
        k -> (k == 0 || finer[k - 1] < 1) && (k + 1 == finer.length || finer[k + 1] > 0);
    int[] kept = IntStream.range(0, finer.length).filter(isNeeded).toArray();
    String sizes = units.stream().map(unit -> unit.words).distinct().collect(joining(" and "));
    String byMass = header.amount() == SieveAmount.MASS ? "" : " by mass";
    String basis = header.counted() ? " by number, converted to mass" : byMass;
    return new SieveSheet(
        IntStream.of(kept).mapToDouble(k -> sieves.get(k).size()).toArray(),
        IntStream.of(kept).mapToDouble(k -> Math.max(0, Math.min(1, finer[k]))).toArray(),
        !units.contains(Unit.UNKNOWN),
        header.counted(),
        header.usedHeadings(),
        sizes + ", with " + header.amount().words + basis);
  }

  /** Refuses a title or a heading that shows the numbers to mean something else. */
  private void checkTitles(boolean numbered) throws PackingFormatException {
    if (notes.titleHas(BY_COUNT) && !header.counted()) {
      throw new PackingFormatException(
          "a line above the table says 'by number', but no column does; add 'by number' to the column's heading, or remove that line if it is by mass");
    }
    boolean isTyler = header.sizeName().contains("tyler") && !header.unit().isLength();
    if (isTyler || (numbered && has("\\b(bss?|british)\\b").test(header.sizeName()))) {
      throw new PackingFormatException(
          "Tyler's and British sieve numbers are not ASTM's; add a column 'size (mm)' with the openings");
    }
    if (numbered && notes.titleHas(has("\\btyler\\b"))) {
      throw new PackingFormatException(
          "a line above the table says 'Tyler', whose mesh numbers are not ASTM's; add a column 'size (mm)' with the openings, or remove that line if the sieves are ASTM's");
    }
  }

  /** Among named sieves, a bare number is a sieve's number, and "1 in" is a name too. */
  private Unit unitOf(Row row) {
    Unit unit = row.unit().or(header.unit());
    boolean named =
        header.unit() == Unit.NUMBER || table.rows.stream().anyMatch(any -> any.unit().isName());
    return !named ? unit : unit == Unit.INCHES ? Unit.INCH_NAME : unit.or(Unit.NUMBER);
  }

  /** Zero is the pan. */
  private static double millimetres(Row row, Unit unit) throws PackingFormatException {
    if (row.size() < 0 && unit != Unit.PHI) {
      throw row.error(
          "a size must be positive; if these are on the phi scale, head their column 'phi'");
    }
    if (unit == Unit.NUMBER && row.size() > 0 && !SieveSize.BY_NUMBER.containsKey(row.size())) {
      throw row.error(
          "%s is not the number of a sieve in ASTM E11; give its opening with a unit, such as 0.5 mm or 1 in",
          quote(row.text()));
    }
    double size =
        switch (unit) {
          case UNKNOWN, MILLIMETRES -> row.size();
          case MICROMETRES -> 1e-3 * row.size();
          case INCHES -> 25.4 * row.size();
          case INCH_NAME -> SieveSize.BY_INCHES.getOrDefault(row.size(), 25.4 * row.size());
          case PHI -> StrictMath.pow(2, -row.size());
          case NUMBER -> SieveSize.BY_NUMBER.getOrDefault(row.size(), 0.0);
        };
    if (!(size < 1e12) || (size > 0 && size < 1e-12)) {
      throw row.error("%s is not the size of a grain", quote(row.text()));
    }
    return size;
  }

  /**
   * Sieve numbers and phi rise as the opening falls, so taken for lengths they reverse the grading.
   * Cumulative amounts reveal that by not being monotonic. For others, the sheet's order must tell.
   */
  private void checkScale(List<Row> sieves, boolean noUnit) throws PackingFormatException {
    boolean panIsFirst = table.panLine > 0 && table.panLine < sieves.get(0).line();
    int k = firstOutOfOrder(sieves, panIsFirst);
    boolean named = OTHER_SCALE.test(header.sizeName()) || notes.titleHas(OTHER_SCALE);
    boolean allNumbers =
        sieves.stream().allMatch(row -> SieveSize.BY_NUMBER.containsKey(row.size()));
    if (noUnit && (k > 0 || named || allNumbers)) {
      throw new PackingFormatException(
          "the sizes have no unit, and could be sieve numbers or on the phi scale; head their column 'sieve no.', 'phi', or 'size (mm)' with their unit");
    }
    // Sorting a spreadsheet by size leaves the pan last, beside the coarsest sieve.
    boolean isOnlySorted = header.rulesOutNumbers() && firstOutOfOrder(sieves, !panIsFirst) < 0;
    if (k > 0 && !isOnlySorted && sieves.stream().anyMatch(row -> row.unit() == Unit.UNKNOWN)) {
      String cause =
          "%s is out of order after %s, since sieves get finer towards the pan, so they may be in different units; write each size with its unit, such as 0.6 mm, 3/8 in or No. 8";
      throw sieves
          .get(k)
          .error(cause, quote(sieves.get(k).text()), quote(sieves.get(k - 1).text()));
    }
  }

  /** The index of the first sieve that breaks the order, or −1. */
  private static int firstOutOfOrder(List<Row> sieves, boolean ascending) {
    for (int k = 1; k < sieves.size(); k++) {
      double step = sieves.get(k).size() - sieves.get(k - 1).size();
      if (ascending ? step < 0 : step > 0) {
        return k;
      }
    }
    return -1;
  }

  /** The sieves are in ascending order of size. */
  private double[] sharesPassing(List<Row> sieves) throws PackingFormatException {
    SieveAmount amount = header.amount();
    double pan = table.pan;
    double[] cumulative = sieves.stream().mapToDouble(Row::amount).toArray();
    for (int k = cumulative.length - 2; k >= 0 && amount.isPerSieve(); k--) {
      cumulative[k] += cumulative[k + 1];
    }
    double most = Arrays.stream(cumulative).max().orElseThrow();
    double withPan =
        Double.isNaN(pan) ? most : amount.isPerSieve() ? most + pan : Math.max(most, pan);
    double whole = amount.isPercent() ? wholePercent(most, withPan) : wholeAmount(withPan);
    if (!amount.isPercent() && !header.counted()) {
      notes.checkMasses(Double.isNaN(pan) ? most : whole, whole, header.delimiter());
    }
    boolean passing = amount == SieveAmount.PERCENT_PASSING;
    return Arrays.stream(cumulative)
        .map(part -> passing ? part / whole : Math.rint(1e12 * (1 - part / whole)) / 1e12)
        .toArray();
  }

  /** What stands for the whole sample: about 100, or 1 if the "percentages" are fractions. */
  private double wholePercent(double most, double withPan) throws PackingFormatException {
    SieveAmount amount = header.amount();
    if (withPan > 100 + MOST_MISMATCH && amount.isPerSieve()) {
      throw new PackingFormatException(
          "the percentages retained add up to %.0f; if each includes those of the coarser sieves, head their column 'cumulative percent retained'",
          withPan);
    }
    double whole =
        (amount == SieveAmount.PERCENT_PASSING ? most : withPan) <= 1 + ROUNDING / 100 ? 1 : 100;
    if (!amount.isPerSieve() || Double.isNaN(table.pan)) {
      return whole;
    }
    // With a pan the rows are complete, and any small miss is their rounding.
    double percent = withPan <= 1 + MOST_MISMATCH / 100 ? 100 * withPan : withPan;
    if (percent < 100 - MOST_MISMATCH) {
      throw new PackingFormatException(
          "the percentages retained add up to %.1f with the pan, not to 100; add any missing sieve, and add any fines that were washed out to the pan",
          percent);
    }
    return withPan;
  }

  /** The mass or the number of the whole sample, from the pan or from the total. */
  private double wholeAmount(double withPan) throws PackingFormatException {
    double total = table.total;
    boolean hasPan = !Double.isNaN(table.pan);
    if (!hasPan && Double.isNaN(total)) {
      throw new PackingFormatException(
          (header.amount() == SieveAmount.MASS
                  ? "if the masses are those retained on each sieve, add"
                  : "the size of the whole sample is not known; add")
              + " a row 'pan' for what passed the finest sieve, even if that is 0");
    }
    if (withPan > total * (1 + MOST_MISMATCH / 100)
        || (hasPan && withPan < total * (1 - MOST_MISMATCH / 100))) {
      throw new PackingFormatException(
          "the rows add up to %.5g, but the total is %.5g; add any fines that were washed out to the pan, or remove the total",
          withPan, total);
    }
    if (!(withPan > 0)) {
      throw new PackingFormatException("every sieve is empty");
    }
    return hasPan ? withPan : total;
  }

  private void checkOrder(List<Row> sieves, double[] finer) throws PackingFormatException {
    for (int k = 1; k < finer.length; k++) {
      Row fine = sieves.get(k - 1);
      Row coarse = sieves.get(k);
      if (coarse.size() < fine.size() * (1 + 1e-9)) {
        throw coarse.error(
            "the size %s stands on line %s too; keep one sample", coarse.text(), fine.line());
      }
      if (finer[k] < finer[k - 1]) {
        throw coarse.error(
            "the sieve curve is not monotonic: less passes %s than the finer %s on line %s. The column was read as %s; correct the numbers, or the headings. Sizes that are no lengths need the heading 'sieve no.' or 'phi'",
            coarse.text(), fine.text(), fine.line(), header.amount().words);
      }
    }
  }

  public static PackingFormatException notFound(List<String> named) {
    return new PackingFormatException(
        "no sieve curve found%s; it needs a header such as 'size (mm),percent passing'. Sizes must go down a column, with a row for each of at least two sieves, and be openings, not mid-points. The second heading must say what the amounts are: 'percent passing', 'percent retained', 'cumulative percent retained', 'mass retained' or 'number retained'. For other headings, write 'FILE | HEADING as size (mm) | HEADING as percent passing'",
        named.isEmpty() ? "" : " under the headings " + named);
  }
}
