package org.shearsweep.job.tables;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.shearsweep.engine.Theory;
import org.shearsweep.job.store.Storage;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/** Writes modulus reduction and damping, as soil engineers define them. */
final class SoilTable {
  /** Up to this x, or this γ0 k_n/P0 without friction, G is within about 1% of its plateau. */
  private static final double SMALL_STRAIN = 0.03;

  private final TableWriter soil;
  private final Map<Long, double[]> plateaus;

  /** The plateaus are stuck and free, by {@link PackingSpec#linearId}. */
  SoilTable(Storage storage, int part, Map<Long, double[]> plateaus) {
    soil = new TableWriter(storage, Table.SOIL, part);
    this.plateaus = plateaus;
  }

  void add(RunFamily family) {
    Map<List<Double>, Double> gMaxByCurve = new HashMap<>();
    // A curve's first point has its smallest amplitude.
    for (Point point : family.points()) {
      if (point.jammed()) {
        Run run = point.run(family.example());
        double gMax =
            gMaxByCurve.computeIfAbsent(
                List.of(point.mu(), point.prepareMu(), point.seed()),
                curve -> smallStrainModulus(run, point));
        soil.of(run)
            .add(point.secant(), point.secant() / gMax, point.loss() / (2 * point.secant()), gMax);
      }
    }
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
    if (linear != null && !Double.isNaN(linear[friction ? 0 : 1])) {
      return linear[friction ? 0 : 1];
    }
    double strain = Math.max(friction ? first.x(run) : 0, first.gamma0() / first.reducedPressure());
    return strain <= SMALL_STRAIN && first.secant() > 0 ? first.secant() : Double.NaN;
  }

  Part finish() {
    return soil.finish();
  }
}
