package org.shearsweep.job.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.shearsweep.engine.Scaling;
import org.shearsweep.job.store.Storage;
import org.shearsweep.job.store.StoredLinear;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/**
 * Writes the tables that compare runs: means over seeds, the collapse, its fit, and soil curves.
 */
public final class FamilyTables {
  private final TableWriter ensemble;
  private final TableWriter collapse;
  private final TableWriter fits;
  private final SoilTable soil;

  /**
   * The {stuck, free} plateaus of G' from linear response, and then φ, by {@link
   * PackingSpec#linearId}.
   */
  public static Map<Long, double[]> plateaus(List<StoredLinear> linear) {
    Map<Long, double[]> byId = new HashMap<>();
    linear.forEach(
        solved ->
            byId.put(
                new PackingSpec(solved.packing()).linearId(),
                new double[] {
                  solved.stuck().modulus(), solved.free().modulus(), solved.statistics().phi()
                }));
    return byId;
  }

  public FamilyTables(Storage storage, int part, Map<Long, double[]> plateaus) {
    soil = new SoilTable(storage, part, plateaus);
    ensemble = new TableWriter(storage, Table.ENSEMBLE, part);
    collapse = new TableWriter(storage, Table.COLLAPSE, part);
    fits = new TableWriter(storage, Table.FITS, part);
  }

  public void add(RunFamily runs) {
    List<Point> points = Arrays.asList(runs.points());
    Map<List<Double>, List<FailedPoint>> failed = runs.failedByFriction();
    for (int from = 0, to = 1; to <= points.size(); to++) {
      if (to == points.size() || !sameButForSeed(points.get(from), points.get(to))) {
        Point first = points.get(from);
        long leftOut =
            failed.getOrDefault(List.of(first.mu(), first.prepareMu()), List.of()).stream()
                .filter(run -> Double.compare(run.gamma0(), first.gamma0()) == 0)
                .count();
        addMeans(runs.example(), points.subList(from, to), leftOut);
        from = to;
      }
    }
    soil.add(runs);
    runs.byPrepareMu()
        .forEach(
            (prepareMu, family) ->
                addCollapse(runs.example().with(Parameter.PREPARE_MU, prepareMu), family));
  }

  private static boolean sameButForSeed(Point a, Point b) {
    return a.mu() == b.mu()
        && Double.compare(a.gamma0(), b.gamma0()) == 0
        && Double.compare(a.prepareMu(), b.prepareMu()) == 0;
  }

  private void addMeans(Run example, List<Point> seeds, long failed) {
    List<Object> values = new ArrayList<>(List.of(seeds.size()));
    for (ToDoubleFunction<Point> quantity :
        List.<ToDoubleFunction<Point>>of(
            Point::storage,
            Point::loss,
            Point::p0,
            p -> p.atLimit().storage(),
            p -> p.atLimit().loss())) {
      SummaryStatistics over = new SummaryStatistics();
      // A mean of the seeds that did not fail would favour the stronger samples.
      seeds.forEach(
          point -> over.addValue(failed > 0 ? Double.NaN : quantity.applyAsDouble(point)));
      values.add(over.getMean());
      values.add(seeds.size() < 2 ? Double.NaN : Math.sqrt(over.getVariance() / seeds.size()));
    }
    // The seeds' long-time errors mostly have the same sign, so they do not average out.
    double size = seeds.stream().mapToDouble(point -> point.limit().moduli().magnitude()).sum();
    values.add(
        failed > 0
            ? Double.NaN
            : size == 0 ? 0 : seeds.stream().mapToDouble(Point::limitError).sum() / size);
    values.add(seeds.stream().filter(point -> !point.jammed()).count());
    values.add(seeds.stream().filter(point -> point.jammed() && point.storage() < 0).count());
    values.add(failed);
    ensemble.of(seeds.get(0).run(example)).add(values.toArray());
  }

  private void addCollapse(Run example, List<Point> family) {
    List<CollapseCurve> curves =
        family.stream()
            .filter(point -> point.jammed() && point.mu() > 0 && point.gamma0() > 0)
            .collect(
                Collectors.groupingBy(
                    point -> List.of(point.mu(), point.seed()),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .map(points -> new CollapseCurve(points, example))
            .toList();
    if (curves.isEmpty()) {
      return;
    }
    Fit fit = Fit.of(curves);
    double ratio = example.system().isOrdered() ? example.kt() : fit.ratio();
    for (CollapseCurve curve : curves) {
      CollapseCurve longTime = curve.atLimit();
      for (Point point : curve.points()) {
        double x = curve.x(point);
        collapse
            .of(point.run(example))
            .add(
                x,
                curve.storageScaled(point),
                curve.lossScaled(point),
                Scaling.storage(x, ratio),
                Scaling.loss(x),
                curve.maximaResolved(),
                CollapseCurve.isFitted(point),
                longTime.storageScaled(point.atLimit()),
                longTime.lossScaled(point.atLimit()),
                longTime.overLargestStorage(point.limitError()),
                longTime.overLargestLoss(point.limitError()));
      }
    }
    DoubleSummaryStatistics p0 =
        curves.stream()
            .flatMap(curve -> curve.fitted().stream())
            .mapToDouble(Point::p0)
            .summaryStatistics();
    Fit lateFit = Fit.of(curves.stream().map(CollapseCurve::atLimit).toList());
    fits.of(example)
        .add(
            fit.ratio(),
            fit.ratioSem(),
            fit.spread(),
            curves.stream().map(CollapseCurve::seed).distinct().count(),
            p0.getCount(),
            p0.getSum() / p0.getCount(),
            curves.stream().allMatch(CollapseCurve::maximaResolved),
            lateFit.ratio(),
            lateFit.ratioSem(),
            lateFit.spread());
  }

  public List<Part> finish() {
    return List.of(ensemble.finish(), collapse.finish(), fits.finish(), soil.finish());
  }
}
