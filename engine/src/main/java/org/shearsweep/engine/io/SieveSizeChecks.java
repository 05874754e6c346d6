package org.shearsweep.engine.io;

import java.util.List;
import java.util.regex.Pattern;
import org.shearsweep.engine.text.NumberText;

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
  static void checkStandard(SieveHeader header, SieveNotes notes) throws PackingFormatException {
    if (notes.titleHas(TYLER)) {
      throw new PackingFormatException(
          "a line above the table says 'Tyler', whose mesh numbers are not ASTM's; add a column 'size (mm)' with the openings, or remove that line if the sieves are ASTM's");
    }
    if (BRITISH.matcher(header.sizeName()).find()) {
      throw new PackingFormatException(
          "British sieve numbers are not ASTM's; add a column 'size (mm)' with the openings");
    }
  }

  /** For sizes with no unit. The sieves are in the sheet's order. */
  static void checkAreLengths(
      List<SieveRow> sieves, boolean panIsFirst, SieveHeader header, SieveNotes notes)
      throws PackingFormatException {
    if (OTHER_SCALE.matcher(header.sizeName()).find()
        || notes.titleHas(OTHER_SCALE)
        || sieves.stream().allMatch(row -> StandardSieves.ofNumber(row.size()).isPresent())
        || firstOutOfOrder(sieves, panIsFirst) > 0) {
      throw new PackingFormatException(
          "the sizes have no unit, and could be sieve numbers or on the phi scale; head their column 'sieve no.', 'phi', or 'size (mm)' with their unit");
    }
  }

  /**
   * For sizes that take their unit from the heading. Sieves get finer towards the pan, so one that
   * does not is likely in another unit, such as No. 8 in a column of inches.
   */
  static void checkStackOrder(List<SieveRow> sieves, boolean panIsFirst, SieveHeader header)
      throws PackingFormatException {
    int k = firstOutOfOrder(sieves, panIsFirst);
    // Sorting a spreadsheet by size leaves the pan last, beside the coarsest sieve.
    boolean isOnlySorted = header.hasPlainUnit() && firstOutOfOrder(sieves, !panIsFirst) < 0;
    if (k > 0 && !isOnlySorted) {
      throw new PackingFormatException(
          "line %s: %s is out of order after %s, since sieves get finer towards the pan, so they may be in different units; write each size with its unit, such as 0.6 mm, 3/8 in or No. 8"
              .formatted(
                  sieves.get(k).line(),
                  NumberText.quote(sieves.get(k).text()),
                  NumberText.quote(sieves.get(k - 1).text())));
    }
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
