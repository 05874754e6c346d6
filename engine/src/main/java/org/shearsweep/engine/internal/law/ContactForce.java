package org.shearsweep.engine.internal.law;

import org.shearsweep.engine.internal.kernel.Lanes;
import org.shearsweep.engine.internal.kernel.PairList;

/**
 * The contact law, for one pair at a time. The vector kernels repeat these operations in this
 * order, fused where these are fused.
 *
 * <pre>
 * δ = (d_i + d_j)/2 − r            n = r/|r|,  t = (−n_y, n_x)
 * f_n = δ − η_n v_n                v_t = v·t − (d_i ω_i + d_j ω_j)/2
 * s ← s − k_t v_t Δt               the spring's force, −k_t u
 * f_t = clamp(s − η_t v_t, ±μδ)
 * s ← clamp(s, ±μδ)
 * </pre>
 */
public final class ContactForce {
  private final Lanes lanes;
  private final int lane;
  private final double gamma;
  private final double rate;
  private final double mu;
  private final double minusKtDt;
  private final double minusEtaN;
  private final double minusEtaT;

  // The outcome of the last evaluation that found a contact.
  public double rx;
  public double ry;
  public double r;
  public double nx;
  public double ny;
  public double overlap;
  public double normal;
  public double tangential;
  public double spring;

  /** The law of one lane, at its present strain. */
  public ContactForce(Lanes lanes, int lane) {
    this.lanes = lanes;
    this.lane = lane;
    gamma = lanes.get(Lanes.GAMMA, lane);
    rate = lanes.get(Lanes.RATE, lane);
    mu = lanes.get(Lanes.MU, lane);
    minusKtDt = lanes.get(Lanes.MINUS_KT_DT, lane);
    minusEtaN = lanes.get(Lanes.MINUS_ETA_N, lane);
    minusEtaT = lanes.get(Lanes.MINUS_ETA_T, lane);
  }

  /** Whether the pair touches. Changes nothing in the lanes. */
  public boolean evaluate(int pair) {
    PairList pairs = lanes.pairs;
    double[] state = lanes.state;
    int w = lanes.width;
    int i = pairs.first[pair] + lane;
    int j = pairs.second[pair] + lane;

    ry = (state[i + Lanes.Y * w] - state[j + Lanes.Y * w]) + pairs.baseY[pair];
    rx = Math.fma(gamma, ry, (state[i + Lanes.X * w] - state[j + Lanes.X * w]) + pairs.baseX[pair]);
    r = Math.sqrt(Math.fma(rx, rx, ry * ry));
    overlap = pairs.touch[pair] - r;
    if (!(overlap > 0)) {
      return false;
    }
    double inverseR = 1 / r;
    nx = rx * inverseR;
    ny = ry * inverseR;

    double vx = Math.fma(rate, ry, state[i + Lanes.VX * w] - state[j + Lanes.VX * w]);
    double vy = state[i + Lanes.VY * w] - state[j + Lanes.VY * w];
    double vn = Math.fma(vx, nx, vy * ny);
    double vt = Math.fma(vx, -ny, vy * nx);
    if (lanes.rotation) {
      vt -= state[i + Lanes.SPIN * w] + state[j + Lanes.SPIN * w];
    }

    double cap = mu * overlap;
    double stretched = Math.fma(minusKtDt, vt, pairs.springs[pairs.spring(pair) + lane]);
    normal = Math.fma(minusEtaN, vn, overlap);
    tangential = clamp(Math.fma(minusEtaT, vt, stretched), cap);
    spring = clamp(stretched, cap);
    return true;
  }

  /** The force on the first disk, along x. */
  public double fx() {
    return Math.fma(tangential, -ny, normal * nx);
  }

  public double fy() {
    return Math.fma(tangential, nx, normal * ny);
  }

  public boolean slipping() {
    return Math.abs(tangential) >= mu * overlap;
  }

  public static double clamp(double force, double cap) {
    return Math.abs(force) < cap ? force : Math.copySign(cap, force);
  }
}
