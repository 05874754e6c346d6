package org.shearsweep.job.report.paths;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * Takes a path of any length in its order, and keeps a bounded number of its states. The path is
 * cut into stretches of equally many, and each keeps its extremes of strain and of stress, so that
 * no peak or turn is cut short.
 */
final class ThinnedPath {
  /** Room for the first state, the last, and the extremes of a few stretches. */
  private static final int FEWEST = 16;

  private record Numbered(long number, State state) {}

  private static final Comparator<Numbered> IN_ORDER = Comparator.comparingLong(Numbered::number);

  private final int most;
  private final ToDoubleFunction<State> stress;
  private List<Numbered> kept = new ArrayList<>();
  private long count;
  private long stretch = 1;

  ThinnedPath(int most, ToDoubleFunction<State> stress) {
    this.most = Math.max(FEWEST, most);
    this.stress = stress;
  }

  void add(State state) {
    kept.add(new Numbered(count++, state));
    if (kept.size() > 2 * most) {
      thin();
    }
  }

  List<State> states() {
    if (isThinned()) {
      thin();
    }
    return kept.stream().map(Numbered::state).toList();
  }

  boolean isThinned() {
    return count > most;
  }

  private void thin() {
    for (keepExtremes(); kept.size() > most; keepExtremes()) {
      stretch *= 2;
    }
  }

  private void keepExtremes() {
    SortedSet<Numbered> extremes = new TreeSet<>(IN_ORDER);
    extremes.addAll(List.of(kept.get(0), kept.get(kept.size() - 1)));
    for (List<Numbered> part :
        kept.stream().collect(Collectors.groupingBy(each -> each.number / stretch)).values()) {
      for (ToDoubleFunction<State> value :
          List.<ToDoubleFunction<State>>of(State::strain, stress)) {
        Comparator<Numbered> byValue =
            Comparator.comparingDouble(each -> value.applyAsDouble(each.state));
        extremes.add(Collections.min(part, byValue));
        extremes.add(Collections.max(part, byValue));
      }
    }
    kept = new ArrayList<>(extremes);
  }
}
