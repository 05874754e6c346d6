package org.shearsweep.job.report.paths;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shearsweep.job.report.families.Family;
import org.shearsweep.job.report.families.StagePosition;
import org.shearsweep.job.sweep.Parameter;

/** As many curves of a family as one chart can show. */
public record CurveSet(List<PathCurve> curves) {
  /**
   * Divides curves into sets by the values of their keys. Cutting the list anywhere would change
   * several keys from row to row, and show a false trend.
   */
  static Stream<CurveSet> of(List<PathCurve> curves) {
    if (curves.size() <= Family.MOST_CURVES) {
      return Stream.of(new CurveSet(curves));
    }
    Function<String, Collection<List<PathCurve>>> byValue =
        key ->
            curves.stream()
                .collect(
                    Collectors.groupingBy(
                        curve -> curve.valueOf(key), LinkedHashMap::new, Collectors.toList()))
                .values();
    return curves.stream()
        .flatMap(curve -> curve.keys().keySet().stream())
        .distinct()
        // Of two keys with equally many values, μ is held, and the density compared.
        .sorted(Comparator.comparing(key -> !key.equals(Parameter.MU.key())))
        .map(byValue)
        .filter(parts -> parts.size() > 1 && parts.size() < curves.size())
        .min(Comparator.comparingInt(Collection::size))
        .map(parts -> parts.stream().flatMap(CurveSet::of))
        .orElseGet(() -> interleaved(curves));
  }

  /** So that each set spans the range of the one key that is left. */
  private static Stream<CurveSet> interleaved(List<PathCurve> curves) {
    int sets = (curves.size() + Family.MOST_CURVES - 1) / Family.MOST_CURVES;
    return IntStream.range(0, sets)
        .mapToObj(first -> IntStream.iterate(first, k -> k < curves.size(), k -> k + sets))
        .map(indices -> new CurveSet(indices.mapToObj(curves::get).toList()));
  }

  /** The keys in which its curves agree, and others of the family do not. */
  public Map<String, String> shared() {
    Map<String, String> shared = new LinkedHashMap<>(curves.get(0).keys());
    // A curve keeps its stage, so that none is taken for a test of a fresh sample.
    shared.remove(StagePosition.STAGE);
    shared
        .entrySet()
        .removeIf(
            key -> curves.stream().anyMatch(c -> !c.valueOf(key.getKey()).equals(key.getValue())));
    return curves.size() > 1 ? shared : Map.of();
  }

  /** The letter that stands for a curve in the plots and the tables. */
  public char mark(PathCurve curve) {
    return (char) ('a' + curves.indexOf(curve));
  }

  long lastStage() {
    return curves.stream().mapToLong(curve -> curve.group().position.firstStage()).max().orElse(0);
  }
}
