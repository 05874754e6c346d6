package org.shearsweep.job.report.text;

import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.Table.JoinColumns;

/** What the summary and the page lead with for some runs. */
public enum SummaryKind {
  /** G' and G''. */
  MODULI,
  /** G/G_max and damping against strain. */
  SOIL,
  /** The cycles to liquefaction against the stress ratio. */
  RESISTANCE;

  public static SummaryKind of(Row row) {
    return row.number(Parameter.STRESS_RATIO) > 0 ? RESISTANCE : isSoil(row) ? SOIL : MODULI;
  }

  /** Real grains, with stresses in pascals, that are sheared slowly. */
  public static boolean isSoil(Row row) {
    return Labels.isInPascals(row) && row.number(Parameter.OMEGA) == 0;
  }

  /** Whether long times and the collapse are of interest. For a soil, only if the user asked. */
  public static boolean concernsLongTimes(Row row) {
    return of(row) == MODULI || (of(row) == SOIL && row.number(Parameter.PRECISION) > 0);
  }

  /**
   * Such runs are not after the paper's R, so they get a fit of it only if their curves happen to
   * suit.
   */
  public static boolean isHeldOrTrained(Row row) {
    return row.number(Parameter.HOLD) > 0 || followsAStage(row);
  }

  /** A table of an older release has no stages, but may have a preshear. */
  public static boolean followsAStage(Row row) {
    return row.number(JoinColumns.STAGE) > 1 || row.number(Parameter.PRESHEAR) > 0;
  }
}
