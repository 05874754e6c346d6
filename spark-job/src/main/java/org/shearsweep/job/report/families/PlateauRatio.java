package org.shearsweep.job.report.families;

import org.shearsweep.job.report.text.RunTraits;
import org.shearsweep.job.report.text.ValueWithError;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.FamilyTables.FitColumns;
import org.shearsweep.job.tables.Row;

/**
 * R of a family: the first plateau of G' over the second, less 1.
 *
 * @param fitted to the collapse of its curves
 * @param predicted by the linear response of its packings
 * @param inWords both in a sentence; empty if the runs are not after R
 */
public record PlateauRatio(ValueWithError fitted, ValueWithError predicted, String inWords) {
  public static PlateauRatio of(Family family) {
    Row fit = family.fit;
    boolean asInThePaper = isAsInThePaper(family.example, family.position);
    ValueWithError fitted =
        fit != null && (asInThePaper || fit.isTrue(FitColumns.MAXIMA_RESOLVED))
            ? Mean.longTime(fit, FitColumns.RATIO_LIMIT_FIT, FitColumns.RATIO_LIMIT_FIT_SEM)
            : ValueWithError.NONE;
    ValueWithError predicted = family.packings.predictedRatio();
    int solved = family.packings.seedsWithRatio();
    String linear =
        digits(predicted)
            + " by linear response"
            + (solved < family.seeds()
                ? " of " + solved + " of the " + family.seeds() + " seeds"
                : "");

    String words = "";
    if (fitted.isKnown()) {
      int leftOut = family.failedOrUnjammed;
      words =
          "R = "
              + digits(fitted)
              + " fitted"
              + (leftOut > 0
                  ? " without " + NumberFormat.count(leftOut, "failed or unjammed run")
                  : "")
              + (predicted.isKnown() ? ", " + linear : "");
    } else if (asInThePaper
        && family.axis == Parameter.GAMMA0
        && RunTraits.concernsLongTimes(family.example)
        && family.hasFriction()) {
      words =
          predicted.isKnown()
              ? "R = " + linear + "; the curves give no fit"
              : "R is not known, by a fit or by linear response";
    }
    return new PlateauRatio(fitted, predicted, words);
  }

  /** Other runs are not after the paper's R, and get a fit only if their curves happen to suit. */
  static boolean isAsInThePaper(Row run, StagePosition position) {
    return !RunTraits.isDrained(run) && !RunTraits.followsAStage(run) && !position.isStaged();
  }

  /** One packing gives no error bar, but R scatters by 10% or more, so it gets two digits. */
  private static String digits(ValueWithError ratio) {
    return Double.isNaN(ratio.error()) ? NumberFormat.rounded(ratio.value(), 2) : ratio.toString();
  }
}
