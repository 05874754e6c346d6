package org.shearsweep.engine.internal.measure;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.shearsweep.engine.Cycle;
import org.shearsweep.engine.Laos;
import org.shearsweep.engine.Moduli;
import org.shearsweep.engine.Response;
import org.shearsweep.engine.Stress;

/** The Fourier and LAOS analysis of one cycle's stress, sampled at equal phases from θ = 0. */
public final class LoopAnalysis {
  private final double[] sigma;
  private final double gamma0;
  private final SineWave wave;

  /** The number of samples must be a multiple of four. */
  public LoopAnalysis(double[] sigma, double gamma0) {
    this.sigma = sigma;
    this.gamma0 = gamma0;
    wave = new SineWave(sigma.length);
  }

  /** G'_n and G''_n, by a discrete Fourier transform. */
  public Moduli harmonic(int n) {
    double storage = 0;
    double loss = 0;
    for (int k = 0; k < sigma.length; k++) {
      int phase = k * n % sigma.length;
      storage += sigma[k] * wave.sin(phase);
      loss += sigma[k] * wave.cos(phase);
    }
    double weight = 2 / (sigma.length * gamma0);
    return new Moduli(storage * weight, loss * weight);
  }

  /** The cycle's moduli, with the pressure, coordination and creep from the stress at θ = 2π. */
  public Cycle cycle(Stress atEnd) {
    return new Cycle(
        harmonic(1), atEnd.pressure(), atEnd.coordination(), (atEnd.shear() - sigma[0]) / gamma0);
  }

  public List<Moduli> harmonics() {
    return IntStream.rangeClosed(1, Response.HARMONICS).mapToObj(this::harmonic).toList();
  }

  /**
   * Ewoldt's measures of large-amplitude oscillatory shear. They are read from the loop itself,
   * since sums over the harmonics of a loop with corners converge slowly.
   *
   * @param sigmaAtEnd the stress at θ = 2π. A loop that creeps does not close, and the tangent at θ
   *     = 0 would take the gap for a slope, so the creep is subtracted evenly over the cycle.
   */
  public Laos laos(double sigmaAtEnd) {
    int n = sigma.length;
    IntToDoubleFunction closed =
        k -> sigma[Math.floorMod(k, n)] - (sigmaAtEnd - sigma[0]) * Math.floorMod(k, n) / n;
    IntToDoubleFunction odd =
        k -> (closed.applyAsDouble(k) - closed.applyAsDouble(k + n / 2)) / (2 * gamma0);
    return new Laos(
        slope(odd, 0), odd.applyAsDouble(n / 4), -slope(odd, n / 4), odd.applyAsDouble(0));
  }

  /**
   * Richardson extrapolation from two widths. The error is of first order in the width, because the
   * curvature jumps where contacts stick again.
   */
  private double slope(IntToDoubleFunction curve, int k) {
    return 2 * centralDifference(curve, k, 1) - centralDifference(curve, k, 2);
  }

  private double centralDifference(IntToDoubleFunction curve, int k, int width) {
    return (curve.applyAsDouble(k + width) - curve.applyAsDouble(k - width))
        / (2 * wave.sin(width));
  }
}
