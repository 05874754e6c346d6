package org.shearsweep.engine;

/** How long a time step the integration can take. */
public final class TimeStep {
  private TimeStep() {}

  /**
   * The step above which a disk shakes ever harder between neighbours held still. Leapfrog with a
   * lagging velocity is stable while K Δt² + 2Γ Δt &lt; 4, for stiffness K and damping Γ per mass.
   *
   * @param diameter of the lightest disk
   * @param contacts its contacts; neighbours that move against it count nearly twice
   */
  public static double limit(ContactLaw law, double diameter, double contacts) {
    double perMass = contacts / (diameter * diameter);
    double kt = law.mu() > 0 ? law.kt() : 0;
    double etaT = law.mu() > 0 ? law.etaT() : 0;
    double moving = limit(perMass * (1 + kt) / 2, perMass * (law.etaN() + etaT) / 2);
    return law.rotation() ? Math.min(moving, limit(2 * perMass * kt, 2 * perMass * etaT)) : moving;
  }

  private static double limit(double stiffness, double damping) {
    return 4 / (damping + Math.sqrt(damping * damping + 4 * stiffness));
  }
}
