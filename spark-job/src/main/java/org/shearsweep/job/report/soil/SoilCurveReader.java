package org.shearsweep.job.report.soil;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import org.shearsweep.job.report.text.FailedRuns;
import org.shearsweep.job.report.text.FileVersions;
import org.shearsweep.job.report.text.Labels;
import org.shearsweep.job.report.text.ValueWithError;
import org.shearsweep.job.report.warnings.RunChecks;
import org.shearsweep.job.report.warnings.RunWarning;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.Row;

/** Gathers one soil's rows from the tables, and averages them over its seeds. */
final class SoilCurveReader {
  /** The warnings of single runs that cast doubt on the whole curve. */
  private static final Set<RunWarning> OF_SHAPE =
      Set.of(RunWarning.DISTORTED, RunWarning.UNCHECKED);

  /** A run's row of {@code soil}. */
  private record Result(double reduction, double damping, double compaction) {}

  private record AtRest(double gMax, double vs) {}

  /** The runs at one strain. */
  private static final class Amplitude {
    final Map<Double, Result> bySeed = new TreeMap<>();
    double pressureRatioSum;
  }

  private record SeedsEnd(double seed, SoilCurve.End end) {}

  /** Any row with the soil's parameters. */
  final Row example;

  private final SortedMap<Double, Amplitude> amplitudes = new TreeMap<>();

  /** Every seed that was run, whether it finished or failed. */
  private final SortedSet<Double> seeds = new TreeSet<>();

  private final Set<Double> jammedAtRest = new HashSet<>();
  private final Map<Double, AtRest> atRest = new HashMap<>();
  private final List<SeedsEnd> ends = new ArrayList<>();
  private final FailedRuns failed = new FailedRuns();
  private final Set<RunWarning> runWarnings = EnumSet.noneOf(RunWarning.class);
  private final SortedMap<Double, Double> ratchetRates = new TreeMap<>();

  SoilCurveReader(Row example) {
    this.example = example;
  }

  private Amplitude amplitudeOf(Row run) {
    seeds.add(run.number(Parameter.SEED));
    return amplitudes.computeIfAbsent(run.number(Parameter.GAMMA0), gamma0 -> new Amplitude());
  }

  /** A row of {@code moduli}, and its {@link Ratcheting#rate}. */
  void addRun(Row run, double ratchetRate) {
    if (ratchetRate >= 0) {
      ratchetRates.merge(run.number(Parameter.GAMMA0), ratchetRate, Math::max);
    }
    // A trained run does not start at the set pressure.
    double pressure =
        run.number(Parameter.PRESHEAR) > 0 ? Double.NaN : run.number(Parameter.PRESSURE);
    amplitudeOf(run).pressureRatioSum +=
        pressure > 0 ? run.number("p0") / pressure : 1 - run.number("r_u");
    RunChecks.of(run, Parameter.GAMMA0).stream()
        .filter(OF_SHAPE::contains)
        .forEach(runWarnings::add);
    if (wasJammedAtRest(run)) {
      jammedAtRest.add(run.number(Parameter.SEED));
    }
    if (run.number("cycles_to_failure") >= 0 || !run.isTrue("jammed")) {
      boolean drained = run.number(Parameter.HOLD) > 0;
      addEnd(run, drained ? SoilCurve.Cause.LOST_STRENGTH : SoilCurve.Cause.LIQUEFIED);
    }
  }

  /** A run that ends unjammed began so, unless it had a stress that it lost or was held at. */
  private static boolean wasJammedAtRest(Row run) {
    double ru = run.number("r_u");
    return run.isTrue("jammed")
        || run.number("cycles_to_failure") >= 0
        || ru > 0.5
        || (run.number(Parameter.HOLD) > 0 && !Double.isNaN(ru));
  }

  /** A row of {@code failures}. */
  void addFailure(Row run) {
    amplitudeOf(run);
    if (run.isTrue("gave_way")) {
      jammedAtRest.add(run.number(Parameter.SEED));
      addEnd(run, SoilCurve.Cause.GAVE_WAY);
    } else {
      failed.add(run, Parameter.GAMMA0);
    }
  }

  private void addEnd(Row run, SoilCurve.Cause cause) {
    ends.add(
        new SeedsEnd(
            run.number(Parameter.SEED),
            new SoilCurve.End(
                run.number(Parameter.GAMMA0), run.number("cycles_to_failure"), cause)));
  }

  /** A row of {@code soil}. */
  void addResult(Row row) {
    if (row.number("g_over_gmax") > 0) {
      double seed = row.number(Parameter.SEED);
      Result result =
          new Result(row.number("g_over_gmax"), row.number("damping"), row.number("compaction"));
      amplitudeOf(row).bySeed.put(seed, result);
      atRest.put(seed, new AtRest(row.number("g_max"), row.number("vs")));
    }
  }

  SoilCurve curve(FileVersions files, Optional<Preshear> preshear) {
    List<SoilCurve.Point> points =
        amplitudes.entrySet().stream()
            .filter(each -> isComplete(each.getValue()))
            .map(each -> mean(each.getKey(), each.getValue()))
            .toList();
    double last = points.isEmpty() ? 0 : points.get(points.size() - 1).gamma0();
    boolean liquefiedBefore =
        points.isEmpty() && preshear.filter(Preshear::hasLiquefied).isPresent();
    Optional<SoilCurve.End> end = liquefiedBefore ? Optional.empty() : firstEndBeyond(last);
    return new SoilCurve(
        example,
        Labels.ofUnusual(example, SoilCurve.KEYS.stream()) + files.clause(example),
        meanAtRest(AtRest::gMax),
        meanAtRest(AtRest::vs),
        !jammedAtRest.isEmpty(),
        points,
        end,
        incompleteWarning(
            !points.isEmpty(), end.map(SoilCurve.End::gamma0).orElse(Double.POSITIVE_INFINITY)),
        Ratcheting.warning(ratchetRates.headMap(Math.nextUp(last))),
        preshear.flatMap(Preshear::warning),
        runWarnings.stream().map(kind -> "A run is " + kind.message("") + ".").toList());
  }

  /** A mean that lacked a seed would put a step in the curve, and favour the stronger samples. */
  private boolean isComplete(Amplitude amplitude) {
    return amplitude.bySeed.size() == seeds.size();
  }

  private static SoilCurve.Point mean(double gamma0, Amplitude runs) {
    ValueWithError reduction = mean(runs, Result::reduction);
    ValueWithError damping = mean(runs, Result::damping);
    return new SoilCurve.Point(
        gamma0,
        reduction.value(),
        reduction.error(),
        damping.value(),
        damping.error(),
        runs.bySeed.values().stream().mapToDouble(Result::compaction).average().orElseThrow(),
        runs.pressureRatioSum / runs.bySeed.size());
  }

  private static ValueWithError mean(Amplitude runs, ToDoubleFunction<Result> quantity) {
    return ValueWithError.mean(runs.bySeed.values().stream().mapToDouble(quantity));
  }

  private double meanAtRest(ToDoubleFunction<AtRest> quantity) {
    return atRest.size() < seeds.size()
        ? Double.NaN
        : atRest.values().stream().mapToDouble(quantity).average().orElse(Double.NaN);
  }

  private Optional<SoilCurve.End> firstEndBeyond(double gamma0) {
    return ends.stream()
        .filter(each -> jammedAtRest.contains(each.seed) && each.end.gamma0() > gamma0)
        .map(SeedsEnd::end)
        .min(
            Comparator.comparingDouble(SoilCurve.End::gamma0)
                .thenComparingDouble(SoilCurve.End::cycles));
  }

  /** Names the strains short of the curve's end at which some seed has no result. */
  private Optional<String> incompleteWarning(boolean hasCurve, double end) {
    SortedMap<Double, Amplitude> lacking = new TreeMap<>(amplitudes.headMap(end));
    lacking.values().removeIf(this::isComplete);
    if (lacking.isEmpty() || (atRest.isEmpty() && failed.places.isEmpty())) {
      return Optional.empty();
    }
    if (atRest.isEmpty()) {
      return Optional.of("It has no curve." + failed.reason());
    }
    List<Double> missing =
        seeds.stream()
            .filter(seed -> lacking.values().stream().anyMatch(at -> !at.bySeed.containsKey(seed)))
            .toList();
    String whose =
        seeds.size() == 1
            ? "it has"
            : (missing.size() == 1 ? "seed %s has" : "seeds %s have")
                .formatted(FailedRuns.list(missing, NumberFormat::exact));
    String problem =
        hasCurve
            ? "Its curve leaves out %s strain, where %s no G/Gmax."
                .formatted(FailedRuns.list(lacking.keySet(), SoilCurve::percent), whose)
            : "It has no curve, since a mean needs every seed, and %s no G/Gmax where the others do."
                .formatted(whose);
    String advice =
        failed.places.isEmpty()
            ? " Run every seed at every strain; if you did, see the moduli table."
            : seeds.size() == 1
                ? ""
                : " To do without a seed, run the others into a new directory.";
    return Optional.of(problem + failed.reason() + advice);
  }
}
