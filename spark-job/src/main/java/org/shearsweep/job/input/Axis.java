package org.shearsweep.job.input;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.shearsweep.engine.text.NumberText;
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
  /** Ranges are not yet known to be within the limit on runs, so longer ones are not expanded. */
  private static final int MOST_VALUES_COMPARED = 1_000_000;

  private static final Set<Parameter> ZERO_IS_NONE =
      Set.of(
          Parameter.PRECISION, Parameter.PRESHEAR, Parameter.SHEAR_RATE, Parameter.INERTIAL_NUMBER);

  /** Whether the test holds at either end of any of its ranges. */
  boolean any(DoublePredicate test) {
    return ranges.stream().anyMatch(range -> test.test(range.least()) || test.test(range.most()));
  }

  /** The number of values, counting repeats. */
  double count() {
    return names.stream().distinct().count() + ranges.stream().mapToDouble(this::count).sum();
  }

  private double count(ValueRange range) {
    return parameter == Parameter.GAMMA0 && range.most() == AmplitudeGrid.AUTO
        ? AmplitudeGrid.USUAL_RUNS
        : range.count();
  }

  /** The distinct values, in ascending order. */
  double[] values() {
    double[] sorted = ranges.stream().flatMapToDouble(this::values).sorted().toArray();
    return IntStream.range(0, sorted.length)
        .filter(k -> k == 0 || sorted[k] != sorted[k - 1])
        .mapToDouble(k -> orNone(sorted[k]))
        .toArray();
  }

  /** The values in the order written, with their repeats. */
  double[] inOrder() {
    DoubleStream.Builder all = DoubleStream.builder();
    for (ValueRange range : ranges) {
      double[] values = values(range).distinct().toArray();
      for (int k = 0; k < values.length; k++) {
        all.add(orNone(values[range.descending() ? values.length - 1 - k : k]));
      }
    }
    return all.build().toArray();
  }

  private DoubleStream values(ValueRange range) {
    return range.values(parameter.domain().type() == Domain.Type.INTEGER);
  }

  /** For some keys 0 means none, and gives the run ids of a file without the key. */
  private double orNone(double value) {
    return ZERO_IS_NONE.contains(parameter) && value == 0 ? Double.NaN : value;
  }

  void warnOfRepeats(InputProblems problems) {
    String remedy =
        parameter.role().isOfAStage()
            ? "; to take one sample through them in turn, add sequence: " + parameter.key()
            : "";
    firstRepeat()
        .ifPresent(
            repeat ->
                problems.warning(
                    where,
                    "%s: %s is given more than once, and counts once; a list is no sequence: each value has runs of its own, which start afresh, so the order has no effect and no hysteresis can show%s"
                        .formatted(parameter.key(), repeat, remedy)));
  }

  /** The first value that the list repeats, except where one range ends and the next begins. */
  private Optional<String> firstRepeat() {
    Set<String> seenNames = new HashSet<>();
    for (String name : names) {
      if (!seenNames.add(name)) {
        return Optional.of(NumberText.quote(name));
      }
    }
    if (ranges.size() < 2 || count() > MOST_VALUES_COMPARED) {
      return Optional.empty();
    }
    Set<Double> seen = new HashSet<>();
    double joint = Double.NaN;
    for (ValueRange range : ranges) {
      boolean single = range.count() == 1;
      for (double value : values(range).distinct().toArray()) {
        if (!seen.add(value) && (single || value != joint || value != range.least())) {
          boolean auto = parameter == Parameter.GAMMA0 && value == AmplitudeGrid.AUTO;
          return Optional.of(auto ? "auto" : parameter.domain().show(value));
        }
      }
      joint = single ? Double.NaN : range.most();
    }
    return Optional.empty();
  }
}
