package org.shearsweep.job.report.summary;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shearsweep.job.report.families.Families;
import org.shearsweep.job.report.families.Family;
import org.shearsweep.job.report.families.Series;
import org.shearsweep.job.report.text.Labels;
import org.shearsweep.job.report.text.VaryingKeys;
import org.shearsweep.job.sweep.Parameter;

/**
 * The few curves that the summary shows.
 *
 * @param shown they have the same kind, axis and unit
 * @param shared keys that vary in the directory, but not among these curves; the note has their
 *     values
 * @param note says what was left out; empty if nothing was
 */
public record SummaryCurves(List<Series> shown, Set<Parameter> shared, String note) {
  public static SummaryCurves of(Families families) {
    List<Series> all =
        families.curves().stream().filter(series -> !series.means.isEmpty()).toList();
    List<Series> kept =
        all.stream()
            .collect(
                Collectors.groupingBy(
                    series ->
                        List.of(
                            series.family.kind,
                            series.family.axis,
                            Labels.stressUnit(series.example)),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .max(
                Comparator.comparingInt(
                    group -> group.stream().mapToInt(series -> series.means.size()).sum()))
            .orElse(List.of());
    if (kept.size() > Family.MOST_CURVES && kept.stream().anyMatch(Series::isEverJammed)) {
      kept = kept.stream().filter(Series::isEverJammed).toList();
    }

    // Thinning the list evenly would change several keys from row to row, and show a false trend.
    // So keys are held at one value until the rest fit.
    VaryingKeys varying = families.varying();

    for (Parameter key : inOrderOfHolding(kept, varying)) {
      Map.Entry<String, List<Series>> commonest =
          Collections.max(
              byValue(kept, key, varying).entrySet(),
              Comparator.comparingInt(entry -> entry.getValue().size()));
      if (kept.size() > Family.MOST_CURVES
          && commonest.getValue().size() > 1
          && commonest.getValue().size() < kept.size()) {
        kept = commonest.getValue();
      }
    }
    List<Series> shown = Family.evenly(kept, Family.MOST_CURVES);
    boolean whole =
        shown.size() == all.size()
            && !families.anyLeftOut()
            && shown.stream().noneMatch(series -> series.family.omitsSomeMus);
    Map<Parameter, String> held =
        whole || shown.size() < 2 ? new HashMap<>() : shown.get(0).keys(varying);
    held.keySet().removeIf(key -> byValue(shown, key, varying).size() > 1);
    return new SummaryCurves(
        shown,
        held.keySet(),
        whole
            ? ""
            : "These are "
                + shown.size()
                + " of the curves"
                + (held.isEmpty() ? "" : ", at " + Labels.of(held))
                + "; the tables have them all.");
  }

  /**
   * The key with the fewest values first. Of two with as many, μ is held, and the density compared.
   */
  private static List<Parameter> inOrderOfHolding(List<Series> curves, VaryingKeys varying) {
    return curves.stream()
        .flatMap(series -> series.keys(varying).keySet().stream())
        .distinct()
        .sorted(
            Comparator.<Parameter>comparingInt(key -> byValue(curves, key, varying).size())
                .thenComparing(key -> key != Parameter.MU))
        .toList();
  }

  private static Map<String, List<Series>> byValue(
      List<Series> curves, Parameter key, VaryingKeys varying) {
    return curves.stream()
        .collect(
            Collectors.groupingBy(
                series -> series.keys(varying).getOrDefault(key, ""),
                LinkedHashMap::new,
                Collectors.toList()));
  }

  /** The keys that tell a curve from the others that are shown. */
  Map<Parameter, String> keys(Series series, VaryingKeys varying) {
    Map<Parameter, String> keys = series.keys(varying);
    keys.keySet().removeAll(shared);
    return keys;
  }

  String name(Series series, VaryingKeys varying) {
    return shared.isEmpty() ? series.name(varying) : Labels.of(keys(series, varying));
  }

  /** The letter that stands for a curve in the plot and the table. */
  char mark(Series series) {
    return (char) ('a' + shown.indexOf(series));
  }

  /**
   * A plot with a line for each curve, from its points (x, y). Points that are not finite are left
   * out.
   */
  ResultSummary.Panel panel(String y, String x, Function<Series, Stream<double[]>> points) {
    return new ResultSummary.Panel(
        y,
        x,
        shown.stream()
            .map(
                series ->
                    new ResultSummary.Line(
                        mark(series),
                        points
                            .apply(series)
                            .filter(point -> Double.isFinite(point[0] + point[1]))
                            .toList()))
            .toList());
  }
}
