package org.shearsweep.job.report.warnings;

import org.shearsweep.job.report.text.RunTraits;
import org.shearsweep.job.sweep.Default;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.TestKind.Lead;
import org.shearsweep.job.tables.Row;

/** The warning that goes with every undrained result of the sand: see docs/validation.md. */
public final class SandResistance {
  public static final String WARNING =
      "material: sand is about three times too resistant to liquefaction when it is not loose, and about 1.5 times when it is. Grains like it may be too. That is the unsafe side, so do not design with this result.";

  private SandResistance() {}

  /**
   * For a row of any table of runs. A run holds its material's values, and not the name. Changing
   * or fitting those values does not mend the fault, so all rough grains in pascals count.
   */
  public static boolean concerns(Row run) {
    return Default.isInPascals(run::number)
        && (run.number(Parameter.ROUGHNESS) > 0 || run.number(Parameter.ROLLING) > 0)
        && !RunTraits.isDrained(run)
        && RunTraits.lead(run) != Lead.CONSOLIDATION
        && !RunTraits.isLinearResponse(run);
  }
}
