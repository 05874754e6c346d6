package org.shearsweep.job.report.text;

import java.util.Collection;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import org.shearsweep.engine.text.NumberText;
import org.shearsweep.job.store.StoredRun;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.RunTables.FailureColumns;

/** The runs of one curve that are in the {@code failures} table, and so in no mean. */
public final class FailedRuns {
  private static final int MOST_LISTED = 6;

  /** Their values of the key that the curve is plotted against. */
  public final SortedSet<Double> places = new TreeSet<>();

  /** Those at which a sample gave way under its k0. */
  public final SortedSet<Double> gaveWay = new TreeSet<>();

  private String reason = "";

  /** Whether a row of {@code failures} was not run, since the stage before it is there too. */
  public static boolean followsAFailure(Row failure) {
    return failure.text(FailureColumns.REASON).startsWith(StoredRun.NOT_RUN)
        && !RunTraits.hasPreshear(failure);
  }

  public void add(Row failure, Parameter axis) {
    if (failure.isTrue(FailureColumns.GAVE_WAY)) {
      gaveWay.add(failure.number(axis));
    } else if (reason.isEmpty() && !followsAFailure(failure)) {
      reason = reason(failure);
    }
    places.add(failure.number(axis));
  }

  /** Why a run failed, as a sentence to append. */
  public static String reason(Row failure) {
    String seed = failure.text(Parameter.SEED);
    return (seed.isEmpty() ? " A run" : " Seed " + seed)
        + " failed: "
        + NumberText.printable(failure.text(FailureColumns.REASON))
        + ".";
  }

  /** Why the first failed that did not give way, as a sentence to append; empty if none did. */
  public String reason() {
    return reason;
  }

  /** Such as "1, 2, 5", or "30 values from 1 to 90". They must be in order. */
  public static String list(Collection<Double> values, DoubleFunction<String> format) {
    List<String> all = values.stream().map(format::apply).toList();
    return all.size() <= MOST_LISTED
        ? String.join(", ", all)
        : all.size() + " values from " + all.get(0) + " to " + all.get(all.size() - 1);
  }
}
