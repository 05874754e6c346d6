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
    return limit(law, diameter, contacts, 2);
  }

  /** The same for disks or spheres. Hertzian contacts are taken to have their mean stiffness. */
  public static double limit(ContactLaw law, double diameter, double contacts, int dimension) {
    double perMass = contacts / StrictMath.pow(diameter, dimension);
    double kt = law.mu() > 0 ? law.kt() : 0;
    double etaT = law.mu() > 0 ? law.etaT() : 0;
    double kn = law.equations().normal().stiffening(diameter);
    int tangents = dimension - 1;
    double moving =
        limit(
            kn * perMass * (1 + tangents * kt) / dimension,
            perMass * (law.etaN() + tangents * etaT) / dimension);
    // A sphere's rim answers 2.5 times as readily as its centre, but to two thirds of the slide.
    double rim = perMass * (dimension == 2 ? 2 : 5.0 / 3);
    return law.rotation() ? Math.min(moving, limit(kn * rim * kt, rim * etaT)) : moving;
  }

  private static double limit(double stiffness, double damping) {
    return 4 / (damping + Math.sqrt(damping * damping + 4 * stiffness));
  }
}
