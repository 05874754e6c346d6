package org.shearsweep.engine;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The three-body system in closed form, for γ0 ≪ ε ≪ 1 (Otsuki and Hayakawa, arXiv:2211.03294).
 *
 * <p>The normal forces give σ_n = √3 γ/4. The tangential springs give √3 k_t γ/4 until they slip at
 * ±μ ε/√3; after each reversal they stick again for a phase Θ = acos(1 − 2γc/γ0).
 *
 * @param epsilon the compressive strain
 */
public record Theory(double mu, double kt, double epsilon) {
  private static final double NORMAL_MODULUS = Math.sqrt(3) / 4;

  /**
   * The three disks stand for a cell of the triangular lattice, where each disk has six contacts.
   */
  private static final double COORDINATION = 6;

  public Theory {
    Require.notNegative("mu", mu);
    Require.positive("kt", kt);
    Require.positive("epsilon", epsilon);
  }

  /** γc, the amplitude above which contacts slip. */
  public double criticalAmplitude() {
    return 4 * mu * epsilon / (3 * kt);
  }

  /** P0. */
  public double pressure() {
    return Math.sqrt(3) * epsilon;
  }

  public Moduli moduli(double gamma0) {
    return harmonic(gamma0, 1);
  }

  /** G'_n and G''_n, from the integrals of the loop's pieces. */
  public Moduli harmonic(double gamma0, int n) {
    double normal = n == 1 ? NORMAL_MODULUS : 0;
    if (n % 2 == 0 || gamma0 <= criticalAmplitude()) {
      return new Moduli(normal * (1 + kt), 0);
    }
    double slipShare = criticalAmplitude() / gamma0;
    double stuck = 2 * StrictMath.asin(Math.sqrt(slipShare));
    double cos = 1 - 2 * slipShare;
    double inPhase =
        (cosIntegral(n - 1, stuck) + cosIntegral(n + 1, stuck)) / 2 - cos * cosIntegral(n, stuck);
    double outOfPhase =
        2 * slipShare / n
            + cos * sinIntegral(n, stuck)
            - (sinIntegral(n - 1, stuck) + sinIntegral(n + 1, stuck)) / 2;
    double scale = (n % 4 == 1 ? 2 : -2) * NORMAL_MODULUS * kt / Math.PI;
    return new Moduli(normal + scale * inPhase, scale * outOfPhase);
  }

  /** ∫ cos kφ dφ from 0. */
  private static double cosIntegral(int k, double upTo) {
    return k == 0 ? upTo : StrictMath.sin(k * upTo) / k;
  }

  /** ∫ sin kφ dφ from 0. */
  private static double sinIntegral(int k, double upTo) {
    double half = StrictMath.sin(k * upTo / 2);
    return k == 0 ? 0 : 2 * half * half / k;
  }

  /** The stress at phase θ of the steady loop. */
  public Stress stress(double gamma0, double theta) {
    double gamma = gamma0 * StrictMath.sin(theta);
    double stretch = gamma;
    double limit = criticalAmplitude();
    boolean slips = false;
    if (gamma0 > limit) {
      double direction = StrictMath.cos(theta) >= 0 ? 1 : -1;
      double sinceReversal = gamma0 + direction * gamma;
      slips = sinceReversal >= 2 * limit;
      stretch = direction * (slips ? limit : sinceReversal - limit);
    }
    // The horizontal contact, one in three, is never sheared; it is at its cap only if that is 0.
    double slipping = mu == 0 ? 1 : slips ? 2.0 / 3 : 0;
    return new Stress(
        NORMAL_MODULUS * gamma, NORMAL_MODULUS * kt * stretch, pressure(), COORDINATION, slipping);
  }

  public Laos laos(double gamma0) {
    double tangential = NORMAL_MODULUS * kt;
    double slipShare = Math.min(1, criticalAmplitude() / gamma0);
    // At γ = 0 the contacts are still stuck if γ0 < 2γc; at the corner, take the mean slope.
    double stuckAtZero = (1 + Math.signum(slipShare - 0.5)) / 2;
    return new Laos(
        NORMAL_MODULUS + tangential * stuckAtZero,
        NORMAL_MODULUS + tangential * slipShare,
        0,
        tangential * Math.min(slipShare, 1 - slipShare));
  }

  /** Everything that a run would measure, as a single steady cycle. */
  public Response shear(double gamma0, int loopSamples) {
    Require.positive("gamma0", gamma0);
    List<Moduli> harmonics =
        IntStream.rangeClosed(1, Response.HARMONICS).mapToObj(n -> harmonic(gamma0, n)).toList();
    List<LoopPoint> loop =
        IntStream.range(0, loopSamples)
            .mapToDouble(k -> 2 * Math.PI * k / loopSamples)
            .mapToObj(
                theta ->
                    new LoopPoint(theta, gamma0 * StrictMath.sin(theta), stress(gamma0, theta)))
            .toList();
    return new Response(
            List.of(new Cycle(harmonics.get(0), pressure(), COORDINATION, 0)),
            harmonics,
            laos(gamma0),
            loop)
        .withState(JammingState.JAMMED);
  }
}
