package org.shearsweep.job.tables;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.shearsweep.engine.Scaling;
import org.shearsweep.job.store.Storage;
import org.shearsweep.job.store.StoredLinear;
import org.shearsweep.job.sweep.MonotonicKind;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/**
 * Writes the tables that compare runs: means over seeds, the collapse, its fit, and soil curves.
 */
public final class FamilyTables {
  /** The columns of {@code ensemble}. */
  public interface EnsembleColumns {
    Columns<Seeds> ALL = new Columns<>();
    Column<Long> SEEDS = ALL.integer("seeds", r -> r.points.size());
    Column<Double> G_STORAGE_MEAN =
        ALL.real("g_storage_mean", r -> r.of(p -> p.moduli().storage()).mean());
    Column<Double> G_STORAGE_SEM =
        ALL.real("g_storage_sem", r -> r.of(p -> p.moduli().storage()).sem());
    Column<Double> G_LOSS_MEAN = ALL.real("g_loss_mean", r -> r.of(p -> p.moduli().loss()).mean());
    Column<Double> G_LOSS_SEM = ALL.real("g_loss_sem", r -> r.of(p -> p.moduli().loss()).sem());
    Column<Double> P0_MEAN = ALL.real("p0_mean", r -> r.of(Point::p0).mean());
    Column<Double> P0_SEM = ALL.real("p0_sem", r -> r.of(Point::p0).sem());
    Column<Double> G_STORAGE_LIMIT_MEAN =
        ALL.real("g_storage_limit_mean", r -> r.of(p -> p.atLimit().storage()).mean());
    Column<Double> G_STORAGE_LIMIT_SEM =
        ALL.real("g_storage_limit_sem", r -> r.of(p -> p.atLimit().storage()).sem());
    Column<Double> G_LOSS_LIMIT_MEAN =
        ALL.real("g_loss_limit_mean", r -> r.of(p -> p.atLimit().loss()).mean());
    Column<Double> G_LOSS_LIMIT_SEM =
        ALL.real("g_loss_limit_sem", r -> r.of(p -> p.atLimit().loss()).sem());
    Column<Double> LIMIT_ERROR = ALL.real("limit_error", Seeds::limitError);
    Column<Long> UNJAMMED = ALL.integer("unjammed", r -> r.count(p -> !p.jammed()));
    Column<Long> NEGATIVE =
        ALL.integer("negative", r -> r.count(p -> p.jammed() && p.moduli().storage() < 0));
    Column<Long> FAILED = ALL.integer("failed", Seeds::failed);
  }

  /** The columns of {@code collapse}. */
  public interface CollapseColumns {
    Columns<Scaled> ALL = new Columns<>();
    Column<Double> X = ALL.real("x", r -> r.curve.x(r.point));
    Column<Double> STORAGE_SCALED = ALL.real("storage_scaled", r -> r.curve.storageScaled(r.point));
    Column<Double> LOSS_SCALED = ALL.real("loss_scaled", r -> r.curve.lossScaled(r.point));
    Column<Double> STORAGE_THEORY =
        ALL.real("storage_theory", r -> Scaling.storage(r.curve.x(r.point), r.ratio));
    Column<Double> LOSS_THEORY = ALL.real("loss_theory", r -> Scaling.loss(r.curve.x(r.point)));
    Column<Boolean> MAXIMA_RESOLVED = ALL.flag("maxima_resolved", r -> r.curve.maximaResolved());
    Column<Boolean> FITTED = ALL.flag("fitted", r -> CollapseCurve.isFitted(r.point));
    Column<Double> STORAGE_LIMIT_SCALED =
        ALL.real("storage_limit_scaled", r -> r.longTime.storageScaled(r.point));
    Column<Double> LOSS_LIMIT_SCALED =
        ALL.real("loss_limit_scaled", r -> r.longTime.lossScaled(r.point));
    Column<Double> STORAGE_LIMIT_ERROR =
        ALL.real("storage_limit_error", r -> r.longTime.overLargestStorage(r.point.limitError()));
    Column<Double> LOSS_LIMIT_ERROR =
        ALL.real("loss_limit_error", r -> r.longTime.overLargestLoss(r.point.limitError()));
  }

  /** The columns of {@code fits}. */
  public interface FitColumns {
    Columns<Fitted> ALL = new Columns<>();
    Column<Double> RATIO_FIT = ALL.real("ratio_fit", r -> r.fit.ratio());
    Column<Double> RATIO_FIT_SEM = ALL.real("ratio_fit_sem", r -> r.fit.ratioSem());
    Column<Double> COLLAPSE_SPREAD = ALL.real("collapse_spread", r -> r.fit.spread());
    Column<Long> SEEDS =
        ALL.integer("seeds", r -> r.curves.stream().map(CollapseCurve::seed).distinct().count());
    Column<Long> RUNS_FITTED = ALL.integer("runs_fitted", r -> r.p0.getCount());
    Column<Double> P0_MEAN = ALL.real("p0_mean", r -> r.p0.getSum() / r.p0.getCount());
    Column<Boolean> MAXIMA_RESOLVED =
        ALL.flag("maxima_resolved", r -> r.curves.stream().allMatch(CollapseCurve::maximaResolved));
    Column<Double> RATIO_LIMIT_FIT = ALL.real("ratio_limit_fit", r -> r.longTime.ratio());
    Column<Double> RATIO_LIMIT_FIT_SEM =
        ALL.real("ratio_limit_fit_sem", r -> r.longTime.ratioSem());
    Column<Double> COLLAPSE_LIMIT_SPREAD =
        ALL.real("collapse_limit_spread", r -> r.longTime.spread());
  }

  /** The runs at one grid point that finished, and how many more failed. */
  record Seeds(List<Point> points, long failed) {
    /** A mean of the seeds that did not fail would favour the stronger samples. */
    SeedMean of(ToDoubleFunction<Point> quantity) {
      return failed > 0 ? SeedMean.NONE : SeedMean.of(points.stream().mapToDouble(quantity));
    }

    /** The seeds' long-time errors mostly have the same sign, so they do not average out. */
    double limitError() {
      double size = points.stream().mapToDouble(p -> p.atLimit().magnitude()).sum();
      double error = points.stream().mapToDouble(Point::limitError).sum();
      return failed > 0 ? Double.NaN : size == 0 ? 0 : error / size;
    }

    long count(Predicate<Point> wanted) {
      return points.stream().filter(wanted).count();
    }
  }

  record Scaled(Point point, CollapseCurve curve, CollapseCurve longTime, double ratio) {}

  record Fitted(List<CollapseCurve> curves, Fit fit, Fit longTime, DoubleSummaryStatistics p0) {}

  private final TableWriter<Seeds> ensemble;
  private final TableWriter<Scaled> collapse;
  private final TableWriter<Fitted> fits;
  private final SoilTables soils;
  private final StrengthTables strengths;
  private final Map<Long, double[]> plateaus;

  /** The {stuck, free} plateaus of G' from linear response, by {@link PackingSpec#linearId}. */
  public static Map<Long, double[]> plateaus(List<StoredLinear> linear) {
    Map<Long, double[]> byId = new HashMap<>();
    for (StoredLinear solved : linear) {
      long id = new PackingSpec(solved.packing()).linearId();
      byId.put(id, new double[] {solved.stuck().modulus(), solved.free().modulus()});
    }
    return byId;
  }

  public FamilyTables(Storage storage, int part, Map<Long, double[]> plateaus) {
    this.plateaus = plateaus;
    soils = new SoilTables(storage, part);
    strengths = new StrengthTables(storage, part);
    ensemble = new TableWriter<>(storage, EnsembleColumns.ALL, part);
    collapse = new TableWriter<>(storage, CollapseColumns.ALL, part);
    fits = new TableWriter<>(storage, FitColumns.ALL, part);
  }

  public void add(RunFamily runs) {
    if (runs.example().test() instanceof MonotonicKind) {
      strengths.add(runs);
      return;
    }
    Map<List<Double>, Long> failed =
        Arrays.stream(runs.failed())
            .collect(groupingBy(p -> List.of(p.mu(), p.prepareMu(), p.gamma0()), counting()));
    groups(Arrays.stream(runs.points()), p -> List.of(p.mu(), p.prepareMu(), p.gamma0()))
        .forEach(
            (place, seeds) ->
                ensemble
                    .of(seeds.get(0).run(runs.example()))
                    .add(new Seeds(seeds, failed.getOrDefault(place, 0L))));
    SoilRuns.of(runs, plateaus).forEach(soils::add);
    runs.byPrepareMu()
        .forEach(
            (prepareMu, family) ->
                addCollapse(runs.example().with(Parameter.PREPARE_MU, prepareMu), family));
  }

  /** In the order in which they come. */
  private static <K> Map<K, List<Point>> groups(Stream<Point> points, Function<Point, K> key) {
    return points.collect(groupingBy(key, LinkedHashMap::new, toList()));
  }

  private void addCollapse(Run example, List<Point> family) {
    Stream<Point> scalable =
        family.stream().filter(p -> p.jammed() && p.mu() > 0 && p.gamma0() > 0);
    List<CollapseCurve> curves =
        groups(scalable, p -> List.of(p.mu(), p.seed())).values().stream()
            .map(points -> new CollapseCurve(points, example, Point::moduli))
            .toList();
    if (curves.isEmpty()) {
      return;
    }
    Fit fit = Fit.of(curves);
    double ratio = example.system().isOrdered() ? example.kt() : fit.ratio();
    for (CollapseCurve curve : curves) {
      CollapseCurve longTime = curve.atLimit();
      for (Point point : curve.points()) {
        collapse.of(point.run(example)).add(new Scaled(point, curve, longTime, ratio));
      }
    }
    DoubleSummaryStatistics p0 =
        curves.stream()
            .flatMap(curve -> curve.fitted().stream())
            .mapToDouble(Point::p0)
            .summaryStatistics();
    Fit lateFit = Fit.of(curves.stream().map(CollapseCurve::atLimit).toList());
    fits.of(example).add(new Fitted(curves, fit, lateFit, p0));
  }

  public List<Part> finish() {
    return Stream.concat(
            Stream.of(ensemble.finish(), collapse.finish(), fits.finish(), strengths.finish()),
            soils.finish())
        .toList();
  }
}
