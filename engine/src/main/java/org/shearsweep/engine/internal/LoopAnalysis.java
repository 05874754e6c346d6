package org.shearsweep.engine.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.shearsweep.engine.Laos;
import org.shearsweep.engine.Moduli;
import org.shearsweep.engine.Response;

/** What is read off the stress of one cycle, sampled at equal phases from θ = 0. */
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

  /** G'_n and G''_n, by the left Riemann sum. */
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

  public List<Moduli> harmonics() {
    return IntStream.rangeClosed(1, Response.HARMONICS).mapToObj(this::harmonic).toList();
  }

  /** From the loop itself, since sums over the harmonics of a loop with corners converge slowly. */
  public Laos laos() {
    int quarter = sigma.length / 4;
    return new Laos(slope(0), odd(quarter), -slope(quarter), odd(0));
  }

  /** The odd harmonics' part of σ/γ0. */
  private double odd(int k) {
    int n = sigma.length;
    return (sigma[Math.floorMod(k, n)] - sigma[Math.floorMod(k + n / 2, n)]) / (2 * gamma0);
  }

  /** Extrapolated from two widths, because the curvature jumps where contacts stick again. */
  private double slope(int k) {
    return 2 * centralDifference(k, 1) - centralDifference(k, 2);
  }

  private double centralDifference(int k, int width) {
    return (odd(k + width) - odd(k - width)) / (2 * wave.sin(width));
  }
}
