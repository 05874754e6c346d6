package org.shearsweep.job.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.shearsweep.engine.Scaling;
import org.shearsweep.engine.Theory;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.Row;

/** A family as the page's scripts take it (types.d.ts), with the engine's theory drawn for it. */
final class FamilyJson {
  private static final int LINE_POINTS = 100;

  /** The Young's modulus of quartz, in pascals. */
  private static final double QUARTZ = 70e9;

  private FamilyJson() {}

  static ObjectNode of(Family family, Families families, ResultsDirectory directory) {
    Row example = family.example;
    ObjectNode json =
        Json.object()
            .put("label", families.label(family, Set.of()))
            .put("labelButRotation", families.label(family, Set.of(Parameter.ROTATION)))
            .put("parameters", Labels.of(example, Family.PARAMETERS.stream()))
            .put("packings", (family.atRest() + " " + family.relaxation()).strip())
            .put("rotation", example.isTrue(Parameter.ROTATION.key()))
            .put("limits", example.has("limit_error"))
            .put("seeds", family.seeds())
            .put("thinned", family.thinned);
    ArrayNode series = json.putArray("series");
    family.series.forEach((mu, of) -> series.add(series(family, mu, of)));
    addScaling(family, json);
    addSoil(family, json);
    json.set("picture", PackingImage.of(family, directory, families.all().size()).orElse(null));
    return json;
  }

  private static ObjectNode series(Family family, double mu, Family.Series series) {
    Row example = family.example;

    ObjectNode json = Json.object().put("mu", mu);
    json.set("moduli", Json.rows(series.moduli));
    json.set("collapse", Json.rows(series.collapse));
    json.set("harmonics", Json.rows(series.harmonics));
    json.set("soil", Json.rows(family.isOfThePaper() ? List.of() : series.soil));
    ArrayNode samples = json.putArray("samples");
    for (Family.Sample sample : series.samples) {
      samples
          .addObject()
          .put("gamma0", sample.gamma0())
          .<ObjectNode>set("loop", Json.rows(centred(sample.loop())))
          .set("cycles", Json.rows(sample.cycles()));
    }
    if (example.system().isOrdered() && family.isOfThePaper() && !series.moduli.isEmpty()) {
      Theory theory =
          new Theory(mu, example.number(Parameter.KT), example.number(Parameter.EPSILON));
      json.put("critical", theory.criticalAmplitude());
      double from = series.moduli.get(0)[0];
      double to = series.moduli.get(series.moduli.size() - 1)[0];
      DoubleFunction<double[]> row =
          at -> new double[] {at, theory.moduli(at).storage(), theory.moduli(at).loss()};
      json.set("theory", line(from, to, theory.criticalAmplitude(), row));
    }
    return json;
  }

  /** Subtracts the mean stress, which may be so large that rounding would erase a small loop. */
  private static List<double[]> centred(List<double[]> loop) {
    double mean = loop.stream().mapToDouble(point -> point[1]).average().orElse(0);
    return loop.stream().map(point -> new double[] {point[0], point[1] - mean}).toList();
  }

  /** Grains are compared with a quartz sand at the same pressure over Young's modulus. */
  private static void addSoil(Family family, ObjectNode json) {
    if (family.isOfThePaper()) {
      return;
    }
    double pressure = family.example.number(Parameter.PRESSURE);
    if (Double.isNaN(pressure)) {
      pressure = family.smallestAmplitude().map(Family.Sample::p0).orElse(Double.NaN);
    }
    double pascals = QUARTZ * pressure / family.example.number(Parameter.YOUNGS_MODULUS);
    ObjectNode sands = json.putObject("sands");
    // The empirical curves hold only near the pressures of laboratory tests.
    boolean known =
        pascals > EmpiricalCurves.ATMOSPHERE / 20 && pascals < 50 * EmpiricalCurves.ATMOSPHERE;
    sands.set("pascals", Json.numbers(known ? pascals : Double.NaN));
    sands.set("darendeli", Json.rows(known ? EmpiricalCurves.darendeli(pascals) : List.of()));
    sands.set("menq", Json.rows(known ? EmpiricalCurves.menq(pascals) : List.of()));
    sands.set("seedAndIdriss", Json.rows(EmpiricalCurves.seedAndIdriss()));
  }

  private static void addScaling(Family family, ObjectNode json) {
    Row fit = family.fit;
    DoubleSummaryStatistics x =
        family.series.values().stream()
            .flatMap(series -> series.collapse.stream())
            .mapToDouble(row -> row[0])
            .summaryStatistics();
    if (fit == null || x.getCount() == 0) {
      return;
    }
    double[] predicted = family.predictedRatio();
    double ratio = FamilyReader.longTime(fit, "ratio_limit_fit");
    ObjectNode scaling = json.putObject("scaling");
    scaling.put("inWords", family.ratio());
    scaling.set("fitted", Json.numbers(ratio, FamilyReader.longTime(fit, "ratio_limit_fit_sem")));
    scaling.set("predicted", Json.numbers(predicted));
    scaling.set(
        "spreadAndPressure",
        Json.numbers(FamilyReader.longTime(fit, "collapse_limit_spread"), fit.number("p0_mean")));
    DoubleFunction<double[]> curves =
        at ->
            new double[] {
              at,
              Scaling.storage(at, ratio),
              Scaling.storage(at, predicted[0]),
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
