package org.shearsweep.job.report.text;

import org.shearsweep.job.sweep.Default;
import org.shearsweep.job.sweep.LinearKind;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.SinglePassKind;
import org.shearsweep.job.sweep.TestKind;
import org.shearsweep.job.sweep.TestKind.Lead;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.Table.JoinColumns;

/** What the report asks about the run of a row. {@link TestKind} alone tells the kind of test. */
public final class RunTraits {
  private RunTraits() {}

  public static TestKind test(Row row) {
    return TestKind.of(row::number);
  }

  public static Lead lead(Row row) {
    return test(row).lead(row::number);
  }

  /** Whether it has a row in {@code moduli}, once it has finished, or else in {@code outcomes}. */
  public static boolean hasModuli(Row row) {
    return !(test(row) instanceof SinglePassKind);
  }

  /** A table of an older release has only simple shear. */
  public static boolean isTriaxial(Row row) {
    return row.text(Parameter.TEST).equals("triaxial");
  }

  /** Whether the value only follows from another key of the row, and so tells nothing more. */
  public static boolean isDerived(Row row, Parameter key) {
    return key == Parameter.PRESSURE && row.cell(Parameter.VERTICAL_STRESS) != null;
  }

  public static boolean isLinearResponse(Row row) {
    return test(row) instanceof LinearKind;
  }

  /** Whether its grains are real ones, and its test an engineer's cyclic one. */
  public static boolean isSoil(Row row) {
    return Default.isInPascals(row::number) && hasModuli(row) && lead(row) != Lead.MODULI;
  }

  /** Whether it holds a stress, and lets its volume change. */
  public static boolean isDrained(Row row) {
    return row.number(Parameter.HOLD) > 0;
  }

  /** Whether long times and the collapse are of interest. For a soil, only if the user asked. */
  public static boolean concernsLongTimes(Row row) {
    return lead(row) == Lead.MODULI
        || (lead(row) == Lead.SOIL && row.number(Parameter.PRECISION) > 0);
  }

  /** Whether its first stage was written as a preshear, and so has no row of results. */
  public static boolean hasPreshear(Row row) {
    return row.number(Parameter.PRESHEAR) > 0;
  }

  /** A table of an older release has no stages, but may have a preshear. */
  public static boolean followsAStage(Row row) {
    return row.number(JoinColumns.STAGE) > 1 || hasPreshear(row);
  }
}
