package org.shearsweep.engine.io;

import java.util.List;
import java.util.regex.Pattern;
import org.shearsweep.engine.io.SieveSize.Unit;

/**
 * Refuses sizes that may be on another scale than they were read on. Sieve numbers and phi rise as
 * the opening falls, so taken for lengths they reverse the grading. Cumulative amounts reveal that
 * by not being monotonic, but amounts on each sieve do not.
 */
final class SieveSizeChecks {
  private static final Pattern TYLER = Pattern.compile("\\btyler\\b");
  private static final Pattern BRITISH = Pattern.compile("\\b(bss?|british)\\b");

  /** Ø is the sign for a diameter, but is also typed for φ. */
  private static final Pattern OTHER_SCALE = Pattern.compile("\\b(mesh|tyler|phi)\\b|[φø∅]");

  private SieveSizeChecks() {}

  /** Other standards give other openings to ASTM's numbers. */
  static void checkStandard(boolean numbered, SieveHeader header, SieveNotes notes)
      throws PackingFormatException {
    boolean isTyler = header.sizeName().contains("tyler") && !header.unit().isLength();
    if (isTyler || (numbered && BRITISH.matcher(header.sizeName()).find())) {
      throw new PackingFormatException(
          "Tyler's and British sieve numbers are not ASTM's; add a column 'size (mm)' with the openings");
    }
    if (numbered && notes.titleHas(TYLER)) {
      throw new PackingFormatException(
          "a line above the table says 'Tyler', whose mesh numbers are not ASTM's; add a column 'size (mm)' with the openings, or remove that line if the sieves are ASTM's");
    }
  }

  /** For amounts on each sieve. The sieves are in the sheet's order, and were read in the units. */
  static void checkScale(
      List<SieveRow> sieves,
      List<Unit> units,
      boolean panIsFirst,
      SieveHeader header,
      SieveNotes notes)
      throws PackingFormatException {
    // Sieves get finer towards the pan. One that does not is likely in another unit.
    int k = firstOutOfOrder(sieves, panIsFirst);
    if (units.equals(List.of(Unit.UNKNOWN))
        && (k > 0
            || OTHER_SCALE.matcher(header.sizeName()).find()
            || notes.titleHas(OTHER_SCALE)
            || sieves.stream().allMatch(row -> StandardSieves.ofNumber(row.size()).isPresent()))) {
      throw new PackingFormatException(
          "the sizes have no unit, and could be sieve numbers or on the phi scale; head their column 'sieve no.', 'phi', or 'size (mm)' with their unit");
    }
    // Sorting a spreadsheet by size leaves the pan last, beside the coarsest sieve.
    boolean isOnlySorted = hasPlainUnit(header) && firstOutOfOrder(sieves, !panIsFirst) < 0;
    boolean someAreBare = sieves.stream().anyMatch(row -> row.cell().unit() == Unit.UNKNOWN);
    if (k > 0 && someAreBare && !isOnlySorted) {
      SieveRow row = sieves.get(k);
      throw row.error(
          "%s is out of order after %s, since sieves get finer towards the pan, so they may be in different units; write each size with its unit, such as 0.6 mm, 3/8 in or No. 8"
              .formatted(row.quoted(), sieves.get(k - 1).quoted()));
    }
  }

  /** Whether the heading rules out sieve numbers. Columns of inches often hold those too. */
  private static boolean hasPlainUnit(SieveHeader header) {
    return List.of(Unit.MILLIMETRES, Unit.MICROMETRES, Unit.PHI).contains(header.unit())
        && !SieveSize.NUMBERED.test(header.sizeName());
  }

  /** The index of the first sieve that breaks the order, or −1. */
  private static int firstOutOfOrder(List<SieveRow> sieves, boolean ascending) {
    for (int k = 1; k < sieves.size(); k++) {
      double step = sieves.get(k).size() - sieves.get(k - 1).size();
      if (ascending ? step < 0 : step > 0) {
        return k;
      }
    }
    return -1;
  }
}
