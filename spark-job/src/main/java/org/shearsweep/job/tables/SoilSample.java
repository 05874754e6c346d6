package org.shearsweep.job.tables;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.Hold;
import org.shearsweep.engine.SoilDynamics;
import org.shearsweep.engine.Theory;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/**
 * One seed of a soil: its G_max and V_s as its stage found it, and what became of it at each
 * strain.
 */
final class SoilSample {
  /** Up to this x, or this γ0 k_n/P0 without friction, G is within about 1% of its plateau. */
  private static final double SMALL_STRAIN = 0.03;

  /** Below this share of k_n, a modulus is rounding noise. */
  private static final double ROUNDING = 1e-8;

  /** A run with any gamma0. */
  final Run run;

  /** By gamma0, which is NaN under a stress amplitude. */
  final NavigableMap<Double, Point> finished = new TreeMap<>();

  final NavigableMap<Double, FailedPoint> failed = new TreeMap<>();

  /** G_max by linear response; NaN if that is not known. */
  private final double linear;

  SoilSample(Run run, Map<Long, double[]> plateaus) {
    this.run = run;
    // The plateaus are those of the prepared packing, which only a first stage starts from.
    double[] both =
        run.system().isManyBody() && !run.hasParent()
            ? plateaus.get(new PackingSpec(run).linearId())
            : null;
    linear = both == null ? Double.NaN : both[run.get(Parameter.MU) > 0 ? 0 : 1];
  }

  /** NaN if it is not known, or not positive. */
  double gMax() {
    // At omega = 0 the run at gamma0 = 0 is the linear response of the sample as it then was.
    Map.Entry<Double, Point> least =
        run.hasParent() && run.isQuasistatic() ? finished.firstEntry() : finished.higherEntry(0.0);
    Point first = least == null ? null : least.getValue();
    double modulus = smallStrainModulus(first);
    return modulus > (first == null ? 0 : ROUNDING * first.stiffness()) ? modulus : Double.NaN;
  }

  /**
   * The linear response is preferred, since it does not depend on the amplitudes that were run.
   * Otherwise the curve's first point serves, if its strain is small enough.
   */
  private double smallStrainModulus(@Nullable Point first) {
    double mu = run.get(Parameter.MU);
    if (!run.system().isManyBody()) {
      return new Theory(mu, run.kt(), run.get(Parameter.EPSILON))
          .moduli(Double.MIN_NORMAL)
          .storage();
    }
    if (!Double.isNaN(linear)) {
      return linear;
    }
    return first != null
            && Math.max(mu > 0 ? first.x(run) : 0, first.gamma0() / first.reducedPressure())
                <= SMALL_STRAIN
        ? first.secant()
        : Double.NaN;
  }

  /** NaN unless stresses are in pascals. */
  double vs() {
    double phi = finished.isEmpty() ? Double.NaN : finished.lastEntry().getValue().startPhi();
    return SoilDynamics.shearWaveVelocity(gMax(), run.get(Parameter.GRAIN_DENSITY), phi);
  }

  /** Whether it resists shear at rest, or at any strain. */
  boolean bearsShear() {
    return gMax() > 0 || finished.values().stream().anyMatch(p -> p.gamma0() > 0 && p.survives());
  }

  SoilStatus statusAt(double gamma0) {
    Point point = finished.get(gamma0);
    if (point == null) {
      FailedPoint failure = failed.get(gamma0);
      return failure == null
          ? SoilStatus.MISSING_SEEDS
          : failure.gaveWay() ? SoilStatus.GAVE_WAY : SoilStatus.FAILED;
    }
    if (point.survives()) {
      return gMax() > 0 ? SoilStatus.OK : SoilStatus.NO_G_MAX;
    }
    if (point.jammed() && !point.liquefied()) {
      return bearsShear() ? SoilStatus.LOST_STRENGTH : SoilStatus.NO_G_MAX;
    }
    if (!bearsShear() && finished.values().stream().noneMatch(this::hadALoad)) {
      return SoilStatus.NOT_JAMMED;
    }
    return run.hold() == Hold.VOLUME ? SoilStatus.LIQUEFIED : SoilStatus.LOST_STRENGTH;
  }

  /** A run that ends unjammed began so, unless it had a stress that it lost or was held at. */
  private boolean hadALoad(Point point) {
    return point.jammed()
        || point.liquefied()
        || point.ru() > 0.5
        || (run.hold() != Hold.VOLUME && !Double.isNaN(point.ru()));
  }
}
