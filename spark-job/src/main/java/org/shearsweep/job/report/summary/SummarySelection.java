package org.shearsweep.job.report.summary;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shearsweep.job.report.families.Families;
import org.shearsweep.job.report.families.Family;
import org.shearsweep.job.report.families.PlottedCurve;
import org.shearsweep.job.report.families.StagePosition;
import org.shearsweep.job.report.families.Subsample;
import org.shearsweep.job.report.text.Labels;
import org.shearsweep.job.report.text.RunTraits;
import org.shearsweep.job.sweep.Parameter;

/**
 * The few curves that the summary shows.
 *
 * @param shown they have the same kind, axis and unit
 * @param shared keys that vary in the directory, but not among these curves; the note has their
 *     values
 * @param note says what was left out; empty if nothing was
 */
public record SummarySelection(List<PlottedCurve> shown, Set<String> shared, String note) {
  public static SummarySelection of(Families families) {
    List<PlottedCurve> all =
        families.curves().stream().filter(curve -> !curve.means.isEmpty()).toList();
    List<PlottedCurve> kept =
        grouped(all, SummarySelection::chart).stream()
            .max(
                Comparator.comparingLong(SummarySelection::lastStage)
                    .thenComparingInt(
                        group -> group.stream().mapToInt(curve -> curve.means.size()).sum()))
            .orElse(List.of());
    if (kept.size() > Family.MOST_CURVES && kept.stream().anyMatch(curve -> curve.everJammed)) {
      kept = kept.stream().filter(curve -> curve.everJammed).toList();
    }

    // Thinning the list evenly would change several keys from row to row, and show a false trend.
    // So keys are held at one value until the rest fit.

    for (String key : inOrderOfHolding(kept)) {
      List<PlottedCurve> commonest = holding(kept, key);
      if (kept.size() > Family.MOST_CURVES && commonest.size() > 1) {
        kept = commonest;
      }
    }
    List<PlottedCurve> shown = bySample(Subsample.evenly(kept, Family.MOST_CURVES));
    boolean whole =
        shown.size() == all.size()
            && !families.anyLeftOut()
            && shown.stream().noneMatch(curve -> curve.family.drawn().omitsCurves);
    Map<String, String> held = whole || shown.size() < 2 ? new HashMap<>() : shown.get(0).keys();
    held.keySet().removeIf(key -> byValue(shown, key).size() > 1);
    return new SummarySelection(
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
   * Those with the commonest value of a key. A first stage lacks the keys of earlier stages, and
   * stays, since the later ones are to be compared with it.
   */
  private static List<PlottedCurve> holding(List<PlottedCurve> curves, String key) {
    Predicate<PlottedCurve> stays =
        curve -> StagePosition.isOfStages(key) && !curve.keys().containsKey(key);
    List<PlottedCurve> commonest =
        byValue(curves.stream().filter(stays.negate()).toList(), key).stream()
            .max(Comparator.comparingInt(List::size))
            .orElse(List.of());
    return curves.stream().filter(stays.or(Set.copyOf(commonest)::contains)).toList();
  }

  /** Earlier stages mostly prepare the sample, so the chart of the last one leads. */
  private static long lastStage(List<PlottedCurve> curves) {
    return curves.stream().mapToLong(curve -> curve.family.position.firstStage()).max().orElse(0);
  }

  /** Whether these curves lead a summary, before so many tests that go up to that stage. */
  boolean outranks(long stage, int tests) {
    int points = shown.stream().mapToInt(curve -> curve.means.size()).sum();
    return !shown.isEmpty()
        && (lastStage(shown) == stage ? points >= tests : lastStage(shown) > stage);
  }

  /**
   * The key with the fewest values first. Of two with as many, μ is held, and the density compared.
   * The stage comes last, so that the two ways of a sequence stay together.
   */
  private static List<String> inOrderOfHolding(List<PlottedCurve> curves) {
    return curves.stream()
        .flatMap(curve -> curve.keys().keySet().stream())
        .distinct()
        .sorted(
            Comparator.<String, Boolean>comparing(StagePosition.STAGE::equals)
                .thenComparingInt(key -> byValue(curves, key).size())
                .thenComparing(key -> !key.equals(Parameter.MU.key())))
        .toList();
  }

  /** Curves can share a plot if they agree in this. */
  private static List<Object> chart(PlottedCurve curve) {
    return List.of(
        curve.family.kind,
        curve.family.axis,
        Labels.stressUnit(curve.example),
        RunTraits.isTriaxial(curve.example));
  }

  /** Brings together the curves of one sample, and of those, any that differ in the stage alone. */
  private static List<PlottedCurve> bySample(List<PlottedCurve> curves) {
    return grouped(curves, curve -> keysBut(StagePosition::isOfStages, curve)).stream()
        .flatMap(
            sample ->
                grouped(sample, curve -> keysBut(StagePosition.STAGE::equals, curve)).stream())
        .flatMap(List::stream)
        .toList();
  }

  private static Map<String, String> keysBut(Predicate<String> omitted, PlottedCurve curve) {
    Map<String, String> keys = curve.keys();
    keys.keySet().removeIf(omitted);
    return keys;
  }

  private static Collection<List<PlottedCurve>> byValue(List<PlottedCurve> curves, String key) {
    return grouped(curves, curve -> curve.keys().getOrDefault(key, ""));
  }

  private static Collection<List<PlottedCurve>> grouped(
      List<PlottedCurve> curves, Function<PlottedCurve, Object> by) {
    return curves.stream()
        .collect(Collectors.groupingBy(by, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  /** The keys that tell a curve from the others that are shown. */
  Map<String, String> keys(PlottedCurve curve) {
    Map<String, String> keys = curve.keys();
    keys.keySet().removeAll(shared);
    return keys;
  }

  String name(PlottedCurve curve) {
    return shared.isEmpty() ? curve.name() : Labels.of(keys(curve));
  }

  /** The letter that stands for a curve in the plot and the table. */
  char mark(PlottedCurve curve) {
    return (char) ('a' + shown.indexOf(curve));
  }

  /**
   * A plot with a line for each curve, from its points (x, y). Points that are not finite are left
   * out.
   */
  ResultSummary.Panel panel(String y, String x, Function<PlottedCurve, Stream<double[]>> points) {
    List<ResultSummary.Line> lines = new ArrayList<>();
    for (PlottedCurve curve : shown) {
      Stream<double[]> finite = points.apply(curve).filter(xy -> Double.isFinite(xy[0] + xy[1]));
      lines.add(new ResultSummary.Line(mark(curve), finite.toList()));
    }
    return new ResultSummary.Panel(y, x, lines);
  }
}
