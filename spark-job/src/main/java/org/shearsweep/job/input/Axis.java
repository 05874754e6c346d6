package org.shearsweep.job.input;

import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.shearsweep.job.sweep.AmplitudeGrid;
import org.shearsweep.job.sweep.Domain;
import org.shearsweep.job.sweep.Parameter;

/**
 * What a sweep file gives for one key.
 *
 * @param where its file and line, or its argument
 * @param ranges its numbers; a system or a boolean is given by its code
 * @param names its file names
 * @param hasUnit whether any of its numbers came with a unit or a percent sign
 */
record Axis(
    Parameter parameter,
    String where,
    List<ValueRange> ranges,
    List<String> names,
    boolean hasUnit) {
  /** Whether the test holds at either end of any of its ranges. */
  boolean any(DoublePredicate test) {
    return ranges.stream().anyMatch(range -> test.test(range.least()) || test.test(range.most()));
  }

  /** The number of values, counting repeats. */
  double count() {
    return names.size() + ranges.stream().mapToDouble(this::count).sum();
  }

  private double count(ValueRange range) {
    return parameter == Parameter.GAMMA0 && range.most() == AmplitudeGrid.AUTO
        ? AmplitudeGrid.USUAL_RUNS
        : range.count();
  }

  /** The distinct values, in ascending order. */
  double[] values() {
    boolean whole = parameter.domain().type() == Domain.Type.INTEGER;
    double[] sorted =
        ranges.stream().flatMapToDouble(range -> range.values(whole)).sorted().toArray();
    return IntStream.range(0, sorted.length)
        .filter(k -> k == 0 || sorted[k] != sorted[k - 1])
        .mapToDouble(k -> sorted[k])
        .toArray();
  }
}
