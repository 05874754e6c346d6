package org.shearsweep.job.report.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.shearsweep.engine.Moduli;
import org.shearsweep.engine.Scaling;
import org.shearsweep.engine.Theory;
import org.shearsweep.job.report.families.Families;
import org.shearsweep.job.report.families.Family;
import org.shearsweep.job.report.families.Mean;
import org.shearsweep.job.report.families.PackingsAtRest;
import org.shearsweep.job.report.families.PlateauRatio;
import org.shearsweep.job.report.families.PlottedCurve;
import org.shearsweep.job.report.families.Resistance;
import org.shearsweep.job.report.soil.SoilCurve;
import org.shearsweep.job.report.text.Labels;
import org.shearsweep.job.report.text.RunTraits;
import org.shearsweep.job.report.text.ValueWithError;
import org.shearsweep.job.report.warnings.RunWarning;
import org.shearsweep.job.report.warnings.SandMiss;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.store.StoredRun;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.TestKind.Lead;
import org.shearsweep.job.tables.FamilyTables.FitColumns;
import org.shearsweep.job.tables.Row;
import org.shearsweep.job.tables.RunTables.ModuliColumns;

/** A family as the page's scripts take it (types.d.ts), with the engine's theory drawn for it. */
public final class FamilyJson {
  private static final int LINE_POINTS = 100;

  /** The last cycle is drawn too where it is this share of |G*| from the long-time limit. */
  private static final double VISIBLE_TRANSIENT = 0.01;

  private record Point(
      double at,
      ValueWithError storage,
      ValueWithError loss,
      double lastStorage,
      double lastLoss,
      String unsound,
      Set<RunWarning> warnings) {
    static Point of(Mean mean) {
      boolean apart =
          new Moduli(mean.storage.value(), mean.loss.value()).driftFrom(mean.lastCycle)
              > VISIBLE_TRANSIENT;
      return new Point(
          mean.at,
          mean.storage,
          mean.loss,
          apart ? mean.lastCycle.storage() : Double.NaN,
          apart ? mean.lastCycle.loss() : Double.NaN,
          mean.unsound(),
          mean.warnings);
    }
  }

  private record Motion(double at, double msd, int runs, int[] periods, Set<RunWarning> warnings) {
    static Motion of(Mean mean) {
      return new Motion(mean.at, mean.msd(), mean.runs(), mean.periods(), mean.warnings);
    }
  }

  private record Failure(
      double at,
      double cycles,
      String cyclesInWords,
      String outcome,
      boolean allFailed,
      Set<RunWarning> warnings) {
    static Failure of(Mean mean, Resistance curve) {
      return new Failure(
          mean.at,
          mean.cyclesToFailure().value(),
          Resistance.cycles(mean),
          curve.outcome(mean),
          mean.failed() == mean.runs(),
          mean.warnings);
    }
  }

  private record SoilPoint(
      double at,
      ValueWithError reduction,
      ValueWithError damping,
      double compaction,
      double pressureRatio,
      Set<RunWarning> warnings) {
    static SoilPoint of(SoilCurve.Point point, PlottedCurve series) {
      Set<RunWarning> warnings = EnumSet.noneOf(RunWarning.class);
      Optional.ofNullable(series.means.get(point.gamma0()))
          .ifPresent(mean -> warnings.addAll(mean.warnings));
      if (point.hasPressureMoved()) {
        warnings.add(RunWarning.PRESSURE);
      }
      return new SoilPoint(
          point.gamma0(),
          new ValueWithError(point.reduction(), point.reductionError()),
          new ValueWithError(point.damping(), point.dampingError()),
          point.compaction(),
          point.pressureRatio(),
          warnings);
    }
  }

  private FamilyJson() {}

  public static ObjectNode of(Family family, Families families, ResultsDirectory directory) {
    Row example = family.example;
    String when = family.position.isStaged() ? "Before any stage" : "At rest";
    String atRest = family.packings.describe(when, Labels.stressUnit(example));
    ObjectNode json =
        Json.object()
            .put("label", families.label(family, Set.of()))
            .put("labelButRotation", families.label(family, Set.of(Parameter.ROTATION)))
            .put("parameters", Labels.of(example, family.sharedKeys().stream()))
            .put(
                "packings",
                (atRest
                        + " "
                        + family.relaxation()
                        + PackingsAtRest.describe(family.packings.jammingPoints()))
                    .strip())
            .put("kind", family.kind.name().toLowerCase(Locale.ROOT))
            .put("axis", family.axis.key())
            .put("unit", Labels.stressUnit(example))
            .put("rotation", example.number(Parameter.ROTATION) == 1)
            .put("triaxial", RunTraits.isTriaxial(example))
            .put("drained", RunTraits.isDrained(example))
            .put(
                "caution",
                RunTraits.isDrained(example)
                    ? ""
                    : SandMiss.ofCurve(example).stream()
                        .map(SandMiss::message)
                        .collect(Collectors.joining(" ")))
            .put(
                "limits", example.has(ModuliColumns.LIMIT_ERROR) && !family.position.isInSequence())
            .put(
                "sequence",
                !family.position.isInSequence() ? null : family.position.falling() ? "down" : "up")
            .put("longTimes", RunTraits.concernsLongTimes(example))
            .put("jammed", family.curves.values().stream().anyMatch(curve -> curve.everJammed))
            .put("seeds", family.seeds())
            .put("thinned", family.drawn().omitsRuns);
    ArrayNode series = json.putArray("series");
    family.curves.values().forEach(of -> series.add(series(of)));
    addScaling(family, json);

    Optional<StoredRun> sample =
        family
            .samples()
            .min(Comparator.comparingDouble(PlottedCurve.Sample::amplitude))
            .flatMap(smallest -> directory.runs().find(smallest.runId()).stream().findFirst());
    if (!family.isOfThePaper() && family.axis == Parameter.GAMMA0) {
      json.set("sands", SandsJson.of(family, sample));
    }
    json.set("picture", PackingImage.of(family, sample, families.all().size()).orElse(null));
    return json;
  }

  private static ObjectNode series(PlottedCurve series) {
    List<Mean> means = series.points();
    ObjectNode json = Json.object().put("mu", series.mu()).put("name", series.name());
    ObjectNode keys = json.putObject("keys");
    series.keys().forEach(keys::put);
    json.set("moduli", Json.of(means.stream().map(Point::of).toList()));
    json.set("peakAt", Json.of(series.landmarks().peakAt()));
    json.set("collapse", Json.of(series.collapse));
    json.set("harmonics", Json.of(series.harmonics));
    json.set("motion", Json.of(means.stream().filter(m -> m.msd() >= 0).map(Motion::of).toList()));
    Resistance resistance = new Resistance(series);
    json.put("liquefies", resistance.isOfLiquefaction());
    if (series.family.kind == Lead.RESISTANCE) {
      json.set("measured", SandsJson.comparison(series));
    }
    json.set(
        "failures",
        Json.of(
            means.stream()
                .filter(mean -> series.family.kind == Lead.RESISTANCE)
                .map(mean -> Failure.of(mean, resistance))
                .toList()));
    json.set(
        "soil",
        Json.of(series.soilPoints().stream().map(point -> SoilPoint.of(point, series)).toList()));
    series
        .soilEnd()
        .ifPresent(
            end -> json.putObject("end").put("at", end.gamma0()).put("cause", end.cause().words));
    json.set("gMax", Json.of(series.gMax()));
    ArrayNode samples = json.putArray("samples");
    for (PlottedCurve.Sample sample : series.samples) {
      // A test by stress is judged by its true stresses, and its last cycle may be cut short.
      List<double[]> loop =
          series.family.kind == Lead.RESISTANCE ? sample.loop() : centred(sample.loop());
      samples
          .addObject()
          .put("at", sample.at())
          .put("amplitude", sample.amplitude())
          .<ObjectNode>set("loop", Json.rows(loop))
          .set("cycles", Json.rows(sample.cycles()));
    }
    addTheory(series, json);
    return json;
  }

  private static void addTheory(PlottedCurve series, ObjectNode json) {
    Row example = series.example;
    SortedMap<Double, Mean> strained = series.means.tailMap(Double.MIN_VALUE);
    if (example.system().isOrdered()
        && series.family.isOfThePaper()
        && series.family.axis == Parameter.GAMMA0
        && !strained.isEmpty()) {
      Theory theory =
          new Theory(series.mu(), example.number(Parameter.KT), example.number(Parameter.EPSILON));
      json.put("critical", theory.criticalAmplitude());
      DoubleFunction<double[]> row =
          at -> new double[] {at, theory.moduli(at).storage(), theory.moduli(at).loss()};
      json.set(
          "theory", line(strained.firstKey(), strained.lastKey(), theory.criticalAmplitude(), row));
    }
  }

  /** Subtracts the mean stress, which may be so large that rounding would erase a small loop. */
  private static List<double[]> centred(List<double[]> loop) {
    double mean = loop.stream().mapToDouble(point -> point[1]).average().orElse(0);
    return loop.stream().map(point -> new double[] {point[0], point[1] - mean}).toList();
  }

  private static void addScaling(Family family, ObjectNode json) {
    Row fit = family.fit;
    DoubleSummaryStatistics x =
        family.curves.values().stream()
            .flatMap(series -> series.collapse.stream())
            .mapToDouble(PlottedCurve.Scaled::x)
            .summaryStatistics();
    if (fit == null || x.getCount() == 0) {
      return;
    }
    PlateauRatio ratio = PlateauRatio.of(family);
    ObjectNode scaling = json.putObject("scaling").put("inWords", ratio.inWords());
    scaling.set("fitted", Json.of(ratio.fitted()));
    scaling.set("predicted", Json.of(ratio.predicted()));
    scaling.set("spread", Json.of(Mean.longTime(fit, FitColumns.COLLAPSE_LIMIT_SPREAD)));
    scaling.set("pressure", Json.of(fit.number(FitColumns.P0_MEAN)));
    DoubleFunction<double[]> curves =
        at ->
            new double[] {
              at,
              Scaling.storage(at, ratio.fitted().value()),
              Scaling.storage(at, ratio.predicted().value()),
              Scaling.storage(at, 1.5),
              Scaling.loss(at)
            };
    scaling.set("curves", line(x.getMin(), x.getMax(), Scaling.CRITICAL_X, curves));
    scaling.put(
        "asInPaper",
        family.example.system() == GrainSystem.DISORDERED
            && family.isOfThePaper()
            && family.example.number(Parameter.PHI) == 0.87);
  }

  /** A function at even steps of the logarithm, and closely after the corner where slip begins. */
  private static ArrayNode line(
      double from, double to, double corner, DoubleFunction<double[]> function) {
    DoubleStream even =
        IntStream.rangeClosed(0, LINE_POINTS)
            .mapToDouble(k -> from * Math.pow(to / from, (double) k / LINE_POINTS));
    DoubleStream close =
        DoubleStream.of(1, 1.001, 1.03, 1.1, 1.3, 1.6, 2)
            .map(factor -> factor * corner)
            .filter(at -> at > from && at < to);
    return Json.rows(
        DoubleStream.concat(even, close).sorted().distinct().mapToObj(function).toList());
  }
}
