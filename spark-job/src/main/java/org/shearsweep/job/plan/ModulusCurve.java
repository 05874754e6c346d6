package org.shearsweep.job.plan;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.shearsweep.engine.Limit;
import org.shearsweep.engine.Regime;

/** The long-time moduli over some rungs of the ladder: of one seed, or the mean of several. */
final class ModulusCurve {
  /** A G'' below this share of the largest G' is no peak, and not worth drawing closely. */
  private static final double LEAST_PEAK = 0.02;

  /** A slope that grows this many times at once has met a corner, as at the onset of slip. */
  private static final double CORNER = 50;

  final int[] rungs;
  final double[] storage;
  final double[] loss;
  final double[] p0;

  /** The error of a flowing run's mean, which no further amplitude would smooth; else zero. */
  final double[] noise;

  final double largestStorage;
  final double largestLoss;

  /** Each seed has a reading for each rung. */
  ModulusCurve(int[] rungs, List<List<RunSummary>> seeds) {
    this.rungs = rungs;
    storage = means(seeds, reading -> reading.limit().moduli().storage());
    loss = means(seeds, reading -> reading.limit().moduli().loss());
    p0 = means(seeds, RunSummary::p0);
    noise = means(seeds, reading -> noise(reading.limit()));
    largestStorage = Arrays.stream(storage).map(Math::abs).max().orElseThrow();
    largestLoss = Math.max(leastPeak(), Arrays.stream(loss).max().orElseThrow());
  }

  private static double noise(Limit limit) {
    return limit.regime() == Regime.FLOWING ? limit.error() * limit.moduli().magnitude() : 0;
  }

  private static double[] means(
      List<List<RunSummary>> seeds, ToDoubleFunction<RunSummary> quantity) {
    return IntStream.range(0, seeds.get(0).size())
        .mapToDouble(
            k -> seeds.stream().map(seed -> seed.get(k)).mapToDouble(quantity).sum() / seeds.size())
        .toArray();
  }

  double leastPeak() {
    return LEAST_PEAK * largestStorage;
  }

  /** How far a straight line in log γ0 may stray after point k, as a share of the maxima. */
  double bend(int k) {
    double blur = Math.max(noise[k], noise[k + 1]);
    return Math.max((sag(storage, k) - blur) / largestStorage, (sag(loss, k) - blur) / largestLoss);
  }

  /** The geometric mean spares a straight piece that merely ends at a corner. */
  private double sag(double[] modulus, int k) {
    double width = rungs[k + 1] - rungs[k];
    if (k > 0 && Math.abs(slope(modulus, k)) > CORNER * Math.abs(slope(modulus, k - 1))) {
      // The corner may be anywhere in the gap, which a curvature would understate.
      return Math.abs(modulus[k + 1] - modulus[k]);
    }
    double before = curvature(modulus, Math.max(k, 1));
    double after = curvature(modulus, Math.min(k + 1, rungs.length - 2));
    return width * width / 8 * Math.sqrt(Math.abs(before * after));
  }

  private double curvature(double[] modulus, int k) {
    return 2 * (slope(modulus, k) - slope(modulus, k - 1)) / (rungs[k + 1] - rungs[k - 1]);
  }

  private double slope(double[] modulus, int k) {
    return (modulus[k + 1] - modulus[k]) / (rungs[k + 1] - rungs[k]);
  }
}
