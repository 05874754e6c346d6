package org.shearsweep.job.tables;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.shearsweep.engine.SoilDynamics;
import org.shearsweep.engine.Theory;
import org.shearsweep.job.store.Storage;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/** Writes modulus reduction and damping, as soil engineers define them. */
final class SoilTables {
  /** Up to this x, or this γ0 k_n/P0 without friction, G is within about 1% of its plateau. */
  private static final double SMALL_STRAIN = 0.03;

  /** Below this share of k_n, a modulus is rounding noise. */
  private static final double ROUNDING = 1e-8;

  /** The columns of {@code soil}. */
  public interface SoilColumns {
    Columns<Result> ALL = new Columns<>();
    Column<Double> G_SECANT = ALL.real("g_secant", r -> r.point.secant());
    Column<Double> G_OVER_GMAX = ALL.real("g_over_gmax", r -> r.point.secant() / r.gMax);
    Column<Double> DAMPING =
        ALL.real("damping", r -> SoilDynamics.dampingRatio(r.point.loss(), r.point.secant()));
    Column<Double> G_MAX = ALL.real("g_max", Result::gMax);
    Column<Double> VS = ALL.real("vs", Result::vs);
    Column<Double> R_U = ALL.real("r_u", r -> r.point.ru());
    Column<Double> COMPACTION = ALL.real("compaction", r -> r.point.compaction());
  }

  record Result(Point point, double gMax, double vs) {}

  private final TableWriter<Result> soil;
  private final Map<Long, double[]> plateaus;

  /** The plateaus are those of {@code FamilyTables.plateaus}. */
  SoilTables(Storage storage, int part, Map<Long, double[]> plateaus) {
    soil = new TableWriter<>(storage, SoilColumns.ALL, part);
    this.plateaus = plateaus;
  }

  void add(RunFamily family) {
    Map<List<Double>, List<FailedPoint>> failed = family.failedByFriction();
    Arrays.stream(family.points())
        .collect(
            Collectors.groupingBy(
                point -> List.of(point.mu(), point.prepareMu()),
                LinkedHashMap::new,
                Collectors.toList()))
        .forEach(
            (friction, points) ->
                addCurve(family.example(), points, failed.getOrDefault(friction, List.of())));
  }

  /**
   * The curve ends where any seed liquefies or gives way, since a mean of the survivors would be
   * too stiff.
   */
  private void addCurve(Run example, List<Point> all, List<FailedPoint> failed) {
    List<Point> points = all.stream().filter(point -> point.gamma0() > 0).toList();
    Map<Double, Double> gMaxBySeed = new HashMap<>();
    // A seed's first point has its smallest amplitude. At omega = 0 that may be the linear
    // response, which is the only exact G_max of a trained packing.
    (example.isTrained() && example.isQuasistatic() ? all : points)
        .forEach(
            point ->
                gMaxBySeed.computeIfAbsent(point.seed(), seed -> gMax(point.run(example), point)));
    // A seed that bears no shear even at rest does not cut the other seeds' rows short.
    Set<Double> samples =
        points.stream()
            .filter(point -> survives(point) || gMaxBySeed.getOrDefault(point.seed(), 0.0) > 0)
            .map(Point::seed)
            .collect(Collectors.toSet());
    double end =
        DoubleStream.concat(
                points.stream()
                    .filter(point -> samples.contains(point.seed()) && !survives(point))
                    .mapToDouble(Point::gamma0),
                failed.stream().filter(FailedPoint::gaveWay).mapToDouble(FailedPoint::gamma0))
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    for (Point point : points) {
      if (point.gamma0() < end && survives(point)) {
        Run run = point.run(example);
        double gMax = gMaxBySeed.getOrDefault(point.seed(), Double.NaN);
        soil.of(run).add(new Result(point, gMax, waveSpeed(run, gMax)));
      }
    }
  }

  private static boolean survives(Point point) {
    return point.jammed() && !point.liquefied() && point.secant() > 0;
  }

  private double waveSpeed(Run run, double gMax) {
    double[] linear = run.isInPascals() ? plateaus.get(new PackingSpec(run).linearId()) : null;
    return linear == null
        ? Double.NaN
        : SoilDynamics.shearWaveVelocity(gMax, run.get(Parameter.GRAIN_DENSITY), linear[2]);
  }

  private double gMax(Run run, Point first) {
    double modulus = smallStrainModulus(run, first);
    return modulus > ROUNDING * first.stiffness() ? modulus : Double.NaN;
  }

  /**
   * G_max. The linear response is preferred, since it does not depend on the amplitudes that were
   * run. Otherwise the curve's first point serves, if its strain is small enough.
   */
  private double smallStrainModulus(Run run, Point first) {
    if (!run.system().isManyBody()) {
      return new Theory(first.mu(), run.kt(), run.get(Parameter.EPSILON))
          .moduli(Double.MIN_NORMAL)
          .storage();
    }
    boolean friction = first.mu() > 0;
    double[] linear = plateaus.get(new PackingSpec(run).linearId());
    // The linear response is that of the packing before any training.
    if (linear != null && !run.isTrained() && !Double.isNaN(linear[friction ? 0 : 1])) {
      return linear[friction ? 0 : 1];
    }
    double strain = Math.max(friction ? first.x(run) : 0, first.gamma0() / first.reducedPressure());
    return strain <= SMALL_STRAIN && first.secant() > 0 ? first.secant() : Double.NaN;
  }

  Part finish() {
    return soil.finish();
  }
}
