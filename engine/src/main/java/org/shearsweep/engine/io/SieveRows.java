package org.shearsweep.engine.io;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.shearsweep.engine.io.SieveSize.Unit;

/** The rows of a sieve analysis, which it turns into millimetres and shares passing. */
final class SieveRows {
  /** Percentages are summed from rounded masses, and may overshoot by this much. */
  static final double ROUNDING = 0.5;

  /** The percent by which rounded rows may miss their total, or soil may be lost in sieving. */
  static final double MOST_MISMATCH = 2;

  /** What the rows for the pan and for the total give; NaN where there is none. */
  double pan = Double.NaN;

  double total = Double.NaN;

  /** Zero if there is no pan. */
  long panLine;

  final List<SieveRow> rows = new ArrayList<>();

  SieveSheet sheet(SieveHeader header, SieveNotes notes) throws PackingFormatException {
    List<Unit> units = rows.stream().map(row -> unitOf(row, header)).distinct().toList();
    SieveSizeChecks.checkStandard(units.contains(Unit.NUMBER), header, notes);
    List<SieveRow> sieves = new ArrayList<>();
    for (SieveRow row : rows) {
      double size = millimetres(row, unitOf(row, header));
      if (size > 0) {
        sieves.add(new SieveRow(row.cell(), size, row.amount(), row.text(), row.line()));
      } else {
        pan = row.amount();
        panLine = Math.max(panLine, row.line());
      }
    }
    if (sieves.size() < 2) {
      throw noCurve(List.of());
    }
    if (header.amount().isPerSieve()) {
      boolean panIsFirst = panLine > 0 && panLine < sieves.get(0).line();
      SieveSizeChecks.checkScale(sieves, units, panIsFirst, header, notes);
    }
    sieves.sort(Comparator.comparingDouble(SieveRow::size));
    double[] finer = sharesPassing(sieves, header, notes);
    checkOrder(sieves, finer, header.amount());
    if (finer[finer.length - 1] <= 0) {
      throw new PackingFormatException("nothing passes any sieve");
    }

    // Keep only the finest sieve that passes everything, and the coarsest that passes nothing.
    int[] kept =
        IntStream.range(0, finer.length)
            .filter(
                k -> (k == 0 || finer[k - 1] < 1) && (k + 1 == finer.length || finer[k + 1] > 0))
            .toArray();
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

  /** Among named sieves, a bare number is a sieve's number, and "1 in" is a name too. */
  private Unit unitOf(SieveRow row, SieveHeader header) {
    Unit unit = row.cell().unit() == Unit.UNKNOWN ? header.unit() : row.cell().unit();
    boolean named =
        header.unit() == Unit.NUMBER || rows.stream().anyMatch(any -> any.cell().isName());
    return switch (unit) {
      case UNKNOWN -> named ? Unit.NUMBER : unit;
      case INCHES -> named ? Unit.INCH_NAME : unit;
      default -> unit;
    };
  }

  /** Zero is the pan. */
  private static double millimetres(SieveRow row, Unit unit) throws PackingFormatException {
    if (row.size() < 0 && unit != Unit.PHI) {
      throw row.error(
          "a size must be positive; if these are on the phi scale, head their column 'phi'");
    }
    if (unit == Unit.NUMBER && row.size() > 0 && StandardSieves.ofNumber(row.size()).isEmpty()) {
      throw row.error(
          row.quoted()
              + " is not the number of a sieve in ASTM E11; give its opening with a unit, such as 0.5 mm or 1 in");
    }
    double size =
        switch (unit) {
          case UNKNOWN, MILLIMETRES -> row.size();
          case MICROMETRES -> 1e-3 * row.size();
          case INCHES -> 25.4 * row.size();
          case INCH_NAME -> StandardSieves.ofInches(row.size());
          case PHI -> StrictMath.pow(2, -row.size());
          case NUMBER -> StandardSieves.ofNumber(row.size()).orElse(0.0);
        };
    if (!(size < 1e12) || (size > 0 && size < 1e-12)) {
      throw row.error(row.quoted() + " is not the size of a grain");
    }
    return size;
  }

  /** The sieves are in ascending order of size. */
  private double[] sharesPassing(List<SieveRow> sieves, SieveHeader header, SieveNotes notes)
      throws PackingFormatException {
    SieveAmount amount = header.amount();
    double[] cumulative = sieves.stream().mapToDouble(SieveRow::amount).toArray();
    if (amount.isPerSieve()) {
      for (int k = cumulative.length - 2; k >= 0; k--) {
        cumulative[k] += cumulative[k + 1];
      }
    }
    double most = Arrays.stream(cumulative).max().orElseThrow();
    double whole = whole(most, amount);
    if (!amount.isPercent() && !header.counted()) {
      notes.checkMasses(Double.isNaN(pan) ? most : whole, whole, header.delimiter());
    }
    DoubleStream shares = Arrays.stream(cumulative).map(part -> part / whole);
    return amount == SieveAmount.PERCENT_PASSING
        ? shares.toArray()
        : shares.map(share -> Math.rint(1e12 * (1 - share)) / 1e12).toArray();
  }

  /** The amount that stands for the whole sample, given the largest cumulative one on a sieve. */
  private double whole(double most, SieveAmount amount) throws PackingFormatException {
    double withPan =
        Double.isNaN(pan) ? most : amount.isPerSieve() ? most + pan : Math.max(most, pan);
    if (amount.isPercent()) {
      if (withPan > 100 + MOST_MISMATCH && amount.isPerSieve()) {
        throw PackingFormatException.of(
            "the percentages retained add up to %.0f; if each includes those of the coarser sieves, head their column 'cumulative percent retained'",
            withPan);
      }
      double whole =
          (amount == SieveAmount.PERCENT_PASSING ? most : withPan) <= 1 + ROUNDING / 100 ? 1 : 100;
      if (!amount.isPerSieve() || Double.isNaN(pan)) {
        return whole;
      }
      // With a pan the rows are complete, and any small miss is their rounding.
      double percent = withPan <= 1 + MOST_MISMATCH / 100 ? 100 * withPan : withPan;
      if (percent < 100 - MOST_MISMATCH) {
        throw PackingFormatException.of(
            "the percentages retained add up to %.1f with the pan, not to 100; add any missing sieve, and add any fines that were washed out to the pan",
            percent);
      }
      return withPan;
    }
    if (Double.isNaN(pan) && Double.isNaN(total)) {
      throw new PackingFormatException(
          (amount == SieveAmount.MASS
                  ? "if the masses are those retained on each sieve, add"
                  : "the size of the whole sample is not known; add")
              + " a row 'pan' for what passed the finest sieve, even if that is 0");
    }
    if (withPan > total * (1 + MOST_MISMATCH / 100)
        || (!Double.isNaN(pan) && withPan < total * (1 - MOST_MISMATCH / 100))) {
      throw PackingFormatException.of(
          "the rows add up to %.5g, but the total is %.5g; add any fines that were washed out to the pan, or remove the total",
          withPan, total);
    }
    if (!(withPan > 0)) {
      throw new PackingFormatException("every sieve is empty");
    }
    return Double.isNaN(pan) ? total : withPan;
  }

  private static void checkOrder(List<SieveRow> sieves, double[] finer, SieveAmount amount)
      throws PackingFormatException {
    for (int k = 1; k < finer.length; k++) {
      SieveRow fine = sieves.get(k - 1);
      SieveRow coarse = sieves.get(k);
      if (coarse.size() < fine.size() * (1 + 1e-9)) {
        throw coarse.error(
            "the size %s stands on line %s too; keep one sample"
                .formatted(coarse.text(), fine.line()));
      }
      if (finer[k] < finer[k - 1]) {
        throw coarse.error(
            "the sieve curve is not monotonic: less passes %s than the finer %s on line %s. The column was read as %s; correct the numbers, or the headings. Sizes that are no lengths need the heading 'sieve no.' or 'phi'"
                .formatted(coarse.text(), fine.text(), fine.line(), amount.words));
      }
    }
  }

  static PackingFormatException noCurve(List<String> named) {
    return PackingFormatException.of(
        "no sieve curve found%s; it needs a header such as 'size (mm),percent passing'. Sizes must go down a column, with a row for each of at least two sieves, and be openings, not mid-points. The second heading must say what the amounts are: 'percent passing', 'percent retained', 'cumulative percent retained', 'mass retained' or 'number retained'. For other headings, write 'FILE | HEADING as size (mm) | HEADING as percent passing'",
        named.isEmpty() ? "" : " under the headings " + named);
  }
}
