package org.shearsweep.job.report.paths;

import java.util.List;
import org.shearsweep.job.tables.Column;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.SampleTables.PathColumns;
import org.shearsweep.job.tables.SampleTables.StateColumns;

/**
 * A sample at one moment, from a row of {@code path} or of {@code states}. NaN is unknown.
 *
 * @param strain the driven one: γ, or the axial strain of a triaxial test
 * @param halfCycle 0 at the start, and one more after each turn of that strain
 */
public record State(
    double strain,
    int halfCycle,
    double time,
    double compaction,
    double voidRatio,
    double sigma,
    double xx,
    double yy,
    double pressure,
    double q,
    double ru) {
  /** Those that {@link #of} reads. Both tables call the stresses alike. */
  static final List<Column<?>> COLUMNS =
      List.of(
          PathColumns.TIME,
          PathColumns.COMPACTION,
          PathColumns.SIGMA,
          PathColumns.SIGMA_XX,
          PathColumns.SIGMA_YY,
          PathColumns.PRESSURE,
          PathColumns.Q,
          PathColumns.R_U);

  static final State UNKNOWN = unknown(Double.NaN);

  private static State unknown(double nan) {
    return new State(nan, 0, nan, nan, nan, nan, nan, nan, nan, nan, nan);
  }

  public State at(double otherTime) {
    return new State(
        strain, halfCycle, otherTime, compaction, voidRatio, sigma, xx, yy, pressure, q, ru);
  }

  static State ofStates(Row row) {
    return of(row, Double.NaN, 0, row.number(StateColumns.VOID_RATIO));
  }

  static State of(Row row, double strain, int halfCycle, double voidRatio) {
    return new State(
        strain,
        halfCycle,
        row.number(PathColumns.TIME),
        row.number(PathColumns.COMPACTION),
        voidRatio,
        row.number(PathColumns.SIGMA),
        row.number(PathColumns.SIGMA_XX),
        row.number(PathColumns.SIGMA_YY),
        row.number(PathColumns.PRESSURE),
        row.number(PathColumns.Q),
        row.number(PathColumns.R_U));
  }
}
