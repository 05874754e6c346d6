package org.shearsweep.engine;

/** The curves onto which {@link Theory} collapses the moduli of every μ. */
public final class Scaling {
  /** x_c, where contacts begin to slip. G'' peaks at twice this. */
  public static final double CRITICAL_X = 4 / (3 * Math.sqrt(3));

  private Scaling() {}

  /** The scaled strain k_t γ0/(μ P0). */
  public static double x(double kt, double gamma0, double mu, double p0) {
    return kt * gamma0 / (mu * p0);
  }

  /** F'(x) = G'/G'_max, which falls from 1 to 1/(1 + R). */
  public static double storage(double x, double ratio) {
    return (1 + ratio * stuckShare(x)) / (1 + ratio);
  }

  /** F''(x) = G''/G''_max = sin²T, with T = acos(1 − 2x_c/x). */
  public static double loss(double x) {
    double share = Math.min(1, CRITICAL_X / x);
    return 4 * share * (1 - share);
  }

  /** (T − sin T cos T)/π: how much of the tangential stiffness still shows in G'. */
  public static double stuckShare(double x) {
    if (x <= CRITICAL_X) {
      return 1;
    }
    double t = 2 * StrictMath.asin(Math.sqrt(CRITICAL_X / x));
    return (t - StrictMath.sin(2 * t) / 2) / Math.PI;
  }
}
