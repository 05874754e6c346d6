package org.shearsweep.job.plan;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.shearsweep.engine.Limit;
import org.shearsweep.engine.Regime;

/**
 * The long-time moduli at some indices of the amplitude grid: of one seed, or a mean over seeds.
 */
final class ModuliSoFar {
  /** A G'' below this fraction of the largest G' is no peak, and not worth resolving. */
  private static final double LEAST_PEAK = 0.02;

  /** A slope this many times the one before marks a kink, as at the onset of slip. */
  private static final double KINK_SLOPE_RATIO = 50;

  /** Smaller errors of settling runs, as shares of |G*|, vary smoothly along a curve. */
  private static final double LEAST_NOISY_ERROR = 0.015;

  final int[] indices;
  final double[] storage;
  final double[] loss;
  final double[] p0;

  /**
   * The error of a run that flows or is far from its limit; else zero. No more runs would smooth
   * it.
   */
  final double[] noise;

  final double largestStorage;
  final double largestLoss;

  // Whether any seed does so at the largest amplitude.
  final boolean endsFlowing;
  final boolean endsUnjammed;

  /** Each seed's list has a summary for each index. */
  ModuliSoFar(int[] indices, List<List<RunSummary>> seeds) {
    this.indices = indices;
    storage = means(seeds, summary -> summary.limit().moduli().storage());
    loss = means(seeds, summary -> summary.limit().moduli().loss());
    p0 = means(seeds, RunSummary::p0);
    noise = means(seeds, summary -> noise(summary.limit()));
    largestStorage = Arrays.stream(storage).map(Math::abs).max().orElseThrow();
    largestLoss =
        Math.max(
            leastPeak(),
            IntStream.range(0, loss.length)
                .mapToDouble(k -> loss[k] - noise[k])
                .max()
                .orElseThrow());
    List<RunSummary> last = seeds.stream().map(seed -> seed.get(indices.length - 1)).toList();
    endsFlowing = last.stream().anyMatch(run -> run.limit().regime() == Regime.FLOWING);
    endsUnjammed = !last.stream().allMatch(RunSummary::jammed);
  }

  private static double noise(Limit limit) {
    return limit.regime() == Regime.FLOWING || limit.error() > LEAST_NOISY_ERROR
        ? limit.error() * limit.moduli().magnitude()
        : 0;
  }

  private static double[] means(
      List<List<RunSummary>> seeds, ToDoubleFunction<RunSummary> quantity) {
    return IntStream.range(0, seeds.get(0).size())
        .mapToDouble(
            k -> seeds.stream().map(seed -> seed.get(k)).mapToDouble(quantity).sum() / seeds.size())
        .toArray();
  }

  /** The position of the largest amplitude. */
  int top() {
    return indices.length - 1;
  }

  double leastPeak() {
    return LEAST_PEAK * largestStorage;
  }

  /** The error of linear interpolation in log γ0 from point k to k + 1, relative to the maxima. */
  double interpolationError(int k) {
    // The curvature is taken from the points on either side too.
    double scatter =
        Arrays.stream(noise, Math.max(0, k - 1), Math.min(noise.length, k + 3)).max().orElseThrow();
    return Math.max(
        (chordError(storage, k) - scatter) / largestStorage,
        (chordError(loss, k) - scatter) / largestLoss);
  }

  /**
   * The usual bound h²|f''|/8. It takes the geometric mean of f'' at the gap's two ends, so that a
   * straight piece that merely ends at a kink is not bisected.
   */
  private double chordError(double[] modulus, int k) {
    double width = indices[k + 1] - indices[k];
    if (k > 0 && Math.abs(slope(modulus, k)) > KINK_SLOPE_RATIO * Math.abs(slope(modulus, k - 1))) {
      // The kink may be anywhere in the gap, so the error may be as large as the whole change.
      return Math.abs(modulus[k + 1] - modulus[k]);
    }
    double before = curvature(modulus, Math.max(k, 1));
    double after = curvature(modulus, Math.min(k + 1, indices.length - 2));
    return width * width / 8 * Math.sqrt(Math.abs(before * after));
  }

  private double curvature(double[] modulus, int k) {
    return 2 * (slope(modulus, k) - slope(modulus, k - 1)) / (indices[k + 1] - indices[k - 1]);
  }

  private double slope(double[] modulus, int k) {
    return (modulus[k + 1] - modulus[k]) / (indices[k + 1] - indices[k]);
  }
}
