package org.shearsweep.job.input;

import java.util.List;
import java.util.stream.IntStream;
import org.shearsweep.job.sweep.AmplitudeGrid;
import org.shearsweep.job.sweep.Domain;
import org.shearsweep.job.sweep.Parameter;

/**
 * What a sweep file gives for one key.
 *
 * @param where its file and line, or its argument
 * @param spans its numbers; a system or a boolean is given by its code
 * @param names its file names
 */
record Axis(Parameter parameter, String where, List<ValueRange> spans, List<String> names) {
  /** With repeated values counted each time. */
  double count() {
    return names.size() + spans.stream().mapToDouble(this::count).sum();
  }

  private double count(ValueRange span) {
    return parameter == Parameter.GAMMA0 && span.most() == AmplitudeGrid.AUTO
        ? AmplitudeGrid.USUAL_RUNS
        : span.count();
  }

  /** Ascending, each once. */
  double[] values() {
    boolean whole = parameter.domain().type() == Domain.Type.INTEGER;
    double[] sorted = spans.stream().flatMapToDouble(span -> span.values(whole)).sorted().toArray();
    return IntStream.range(0, sorted.length)
        .filter(k -> k == 0 || sorted[k] != sorted[k - 1])
        .mapToDouble(k -> sorted[k])
        .toArray();
  }
}
