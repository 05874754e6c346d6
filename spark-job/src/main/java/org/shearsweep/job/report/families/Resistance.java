package org.shearsweep.job.report.families;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.shearsweep.job.report.soil.SoilCurve;
import org.shearsweep.job.report.text.Labels;
import org.shearsweep.job.report.text.RunTraits;
import org.shearsweep.job.report.text.ValueWithError;
import org.shearsweep.job.sweep.Default;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.PackingTables.PackingColumns;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.SampleTables.StateColumns;

/** A curve of cycles to failure against the stress ratio, in the words of the summary and page. */
public record Resistance(PlottedCurve series) {
  /** From this share of the stress amplitude, a shear stress at rest makes the cycles lopsided. */
  private static final double NOTABLE_STATIC_SHEAR = 0.1;

  private boolean isDrained() {
    return RunTraits.isDrained(series.example);
  }

  /** Whether it is of undrained simple shear, and every run that failed did so by liquefying. */
  public boolean isOfLiquefaction() {
    return !isDrained()
        && !RunTraits.isTriaxial(series.example)
        && series.points().stream()
            .flatMap(mean -> mean.failures().stream())
            .allMatch("liquefied"::equals);
  }

  /** What the runs of a point did, such as "not liquefied" or "1 of 2 seeds liquefied". */
  public String outcome(Mean mean) {
    if (mean.failed() == 0 && mean.anyLiquefied()) {
      return inWords("liquefied", isDrained()) + ", but short of the failure strain";
    }
    if (mean.failed() == 0) {
      return isDrained() || RunTraits.isTriaxial(series.example) ? "not failed" : "not liquefied";
    }
    return (mean.failed() < mean.runs() ? mean.failed() + " of " + mean.runs() + " seeds " : "")
        + mean.failures().stream()
            .map(failure -> inWords(failure, isDrained()))
            .collect(Collectors.joining(" or "));
  }

  /** A value of {@code failure}. A table of an older release does not say how a run failed. */
  public static String inWords(String failure, boolean drained) {
    return switch (failure) {
      case "liquefied" -> drained ? "lost its strength" : "liquefied";
      case "strain" -> "reached the failure strain";
      default -> "failed";
    };
  }

  /**
   * To the digits that the scatter allows. Seeds differ up to threefold, so one seed gets one
   * digit.
   */
  public static String cycles(Mean mean) {
    ValueWithError cycles = mean.cyclesToFailure();
    if (mean.failed() < mean.runs()) {
      return "over " + (long) cycles.value();
    }
    return cycles.error() > 0
        ? cycles.toString()
        : "about " + NumberFormat.rounded(cycles.value(), 1);
  }

  /** The stress ratios that have an outcome. */
  public SortedSet<Double> ratios() {
    SortedSet<Double> ratios = new TreeSet<>(series.means.keySet());
    ratios.addAll(series.failed.gaveWay);
    return ratios;
  }

  /** The {@link #cycles} at a stress ratio, for a table; "-" if it has no outcome. */
  public String cyclesAt(double ratio) {
    Mean mean = series.means.get(ratio);
    return mean != null ? cycles(mean) : series.failed.gaveWay.contains(ratio) ? "gave way" : "-";
  }

  /** How its runs failed, such as "liquefied"; empty if none did. */
  public String failures() {
    return series.points().stream()
        .flatMap(mean -> mean.failures().stream())
        .distinct()
        .sorted()
        .map(failure -> inWords(failure, isDrained()))
        .collect(Collectors.joining(" or "));
  }

  /**
   * The stress ratio that fails in so many cycles, on a straight line in logarithms between two
   * neighbouring points that enclose them; NaN if none do. Every seed must have failed at both,
   * since their cycles are otherwise only a bound. Of several crossings, the lowest is the safe
   * one.
   */
  public double ratioFor(double cycles) {
    List<Mean> points = series.points();
    for (int k = 1; k < points.size(); k++) {
      Mean low = points.get(k - 1);
      Mean high = points.get(k);
      double many = low.cyclesToFailure().value();
      double few = high.cyclesToFailure().value();
      boolean allFailed = low.failed() == low.runs() && high.failed() == high.runs();
      if (allFailed && many >= cycles && cycles >= few && many > few && few > 0) {
        return low.at * Math.pow(high.at / low.at, Math.log(many / cycles) / Math.log(many / few));
      }
    }
    return Double.NaN;
  }

  /** Such as "at stress ratio 0.1, liquefied after about 20 cycles; at 0.2, ...". */
  public String describe() {
    SortedMap<Double, String> outcomes = new TreeMap<>();
    series.failed.gaveWay.forEach(at -> outcomes.put(at, "a sample gave way under k0"));
    series.points().forEach(mean -> outcomes.put(mean.at, outcome(mean) + duration(mean)));
    return Subsample.evenly(outcomes.entrySet(), Family.MOST_CURVES).stream()
        .map(point -> NumberFormat.rounded(point.getKey(), 3) + ", " + point.getValue())
        .collect(Collectors.joining("; at ", "at stress ratio ", "."));
  }

  private static String duration(Mean mean) {
    if (mean.failed() == 0) {
      return " in " + NumberFormat.count((long) mean.cyclesToFailure().value(), "cycle");
    }
    return mean.failed() < mean.runs()
        ? ""
        : " after " + cycles(mean) + (cycles(mean).equals("about 1") ? " cycle" : " cycles");
  }

  /** The largest shear stress at rest of any seed, over the smallest amplitude. */
  public double staticShare() {
    return series.packings.mostSheared().map(PackingsAtRest::shearRatio).orElse(0.0)
        / series.means.firstKey();
  }

  /** A sentence, if any seed's shear stress at rest matters beside the smallest amplitude. */
  public Optional<String> staticShear() {
    // A triaxial test cycles q, on which the shear stress has no bearing.
    if (RunTraits.isTriaxial(series.example)) {
      return Optional.empty();
    }
    return series
        .packings
        .mostSheared()
        .filter(state -> staticShare() >= NOTABLE_STATIC_SHEAR)
        .map(state -> staticShear(state, series.means.firstKey()));
  }

  private String staticShear(Row state, double smallest) {
    double sigma = state.number(PackingColumns.SIGMA);
    double share = staticShare();
    // The tables of older releases have only the packing before its preshear.
    String wording =
        state.has(StateColumns.MOMENT)
            ? "As the test begins, a sample still bears a shear stress of %s from the stage before, %s of the amplitude at stress ratio %s. %s; unless you mean that, add a consolidation with static_shear: 0."
            : Math.abs(series.example.number(Parameter.STATIC_SHEAR)) > 0
                ? "By its static_shear, a sample bears a shear stress of %s, %s of the amplitude at stress ratio %s. %s."
                : (RunTraits.followsAStage(series.example) ? "Before its preshear" : "At rest")
                    + ", a sample bears a shear stress of %s by chance, %s of the amplitude at stress ratio %s. %s; more particles lower it.";
    return wording.formatted(
        Default.isInPascals(series.example::number)
            ? NumberFormat.rounded(sigma / 1e3, 2) + " kPa"
            : NumberFormat.rounded(sigma, 2) + " " + Labels.stressUnit(series.example),
        SoilCurve.percent(share),
        NumberFormat.rounded(smallest, 3),
        share < 1
            ? "The cycles are lopsided by that much"
            : "So the stress never reverses in those cycles");
  }
}
