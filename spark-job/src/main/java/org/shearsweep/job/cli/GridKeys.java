package org.shearsweep.job.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.shearsweep.job.sweep.AmplitudeGrid;
import org.shearsweep.job.sweep.Grid;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/** The keys of a grid, as {@code plan} lists them. */
final class GridKeys {
  /** Where a key's values come from. */
  enum Source {
    GIVEN,
    /** A default that another key has changed, as precision does that of cycles. */
    IMPLIED,
    DEFAULT
  }

  record Key(Parameter parameter, Object first, Object last, int count, Source source) {}

  private GridKeys() {}

  /** Every key that has a value in the grid's first run or in its last. */
  static List<Key> of(Grid grid) {
    List<Key> keys = new ArrayList<>();
    Run firstRun = grid.run(0);
    Run lastRun = grid.last();
    for (Parameter parameter : Parameter.ALL) {
      Object first = value(firstRun, parameter);
      Object last = value(lastRun, parameter);
      if (last == null) {
        continue;
      }
      int count = grid.axis(parameter).length;
      double plain = parameter.defaultFor(firstRun.system(), other -> Double.NaN);
      Source source =
          count > 0
              ? Source.GIVEN
              : Double.compare(lastRun.get(parameter), plain) == 0
                  ? Source.DEFAULT
                  : Source.IMPLIED;
      // A list that starts with no value was written with a 0.
      Object shownFirst = Objects.requireNonNullElse(first, count > 0 ? 0.0 : last);
      keys.add(new Key(parameter, shownFirst, last, Math.max(1, count), source));
    }
    return keys;
  }

  private static @Nullable Object value(Run run, Parameter parameter) {
    if (parameter == Parameter.PATH_SAMPLES && run.get(parameter) == parameter.domain().most()) {
      return "all";
    }
    return parameter == Parameter.GAMMA0 && run.get(parameter) == AmplitudeGrid.AUTO
        ? "auto"
        : run.cell(parameter);
  }
}
