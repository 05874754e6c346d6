package org.shearsweep.job.report.paths;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.shearsweep.job.report.families.StagePosition;
import org.shearsweep.job.report.text.ValueWithError;
import org.shearsweep.job.report.warnings.RunWarning;
import org.shearsweep.job.tables.Column;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.StrengthTables;

/** The finished runs that differ only in their seed. */
public final class SeedGroup {
  /** Any one of its rows of {@code outcomes}. */
  public final Row example;

  public final StagePosition position;
  public final List<PathRun> runs = new ArrayList<>();
  public final Set<RunWarning> warnings = EnumSet.noneOf(RunWarning.class);

  /** Of a monotonic test, the span of strain over which peaks and slopes are taken. */
  public double window = Double.NaN;

  /** Its row of {@code strength_ensemble}. */
  @Nullable Row strength;

  /** Whether a seed failed, or was not run. */
  boolean lacksASeed;

  SeedGroup(Row example, StagePosition position) {
    this.example = example;
    this.position = position;
  }

  /** The run of the lowest seed, whose path is drawn. */
  PathRun first() {
    return Collections.min(runs, Comparator.comparingDouble(run -> run.seed));
  }

  /** The mean of a column of {@code strength}, as {@code strength_ensemble} has it. */
  public ValueWithError strength(Column<Double> column) {
    return strength == null
        ? ValueWithError.NONE
        : new ValueWithError(
            strength.number(StrengthTables.mean(column)),
            strength.number(StrengthTables.sem(column)));
  }

  /** The mean of a value that no table averages. It needs every seed, as theirs do. */
  public ValueWithError mean(ToDoubleFunction<PathRun> value) {
    return lacksASeed || !runs.stream().mapToDouble(value).allMatch(Double::isFinite)
        ? ValueWithError.NONE
        : ValueWithError.mean(runs.stream().mapToDouble(value));
  }
}
