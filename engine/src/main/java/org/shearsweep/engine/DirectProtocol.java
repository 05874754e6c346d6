package org.shearsweep.engine;

/**
 * The settings of {@link Preparation#compressingDirectly}.
 *
 * @param friction under which the grains jam; NaN for their own, or if a density is asked for
 * @param vibration the share by which the jammed packing is expanded and shaken; 0 for none
 * @param staticShear σ/σ_yy at rest
 * @param densest with {@code loosest}, the void ratios that a relative density lies between; NaN if
 *     they are yet to be found
 */
public record DirectProtocol(
    double friction, double vibration, double staticShear, double densest, double loosest) {
  /** With the grains' own friction, no vibration and no shear stress. */
  public static final DirectProtocol PLAIN =
      new DirectProtocol(Double.NaN, 0, 0, Double.NaN, Double.NaN);

  /** With more, grains leave their cages, and the packing forgets its density. */
  public static final double MOST_VIBRATION = 0.02;

  public DirectProtocol {
    Require.that(!(friction < 0), "friction", "at least 0", friction);
    Require.that(
        vibration >= 0 && vibration <= MOST_VIBRATION,
        "vibration",
        "from 0 to " + MOST_VIBRATION,
        vibration);
    Require.that(Double.isFinite(staticShear), "staticShear", "finite", staticShear);
    Require.that(
        Double.isNaN(densest) == Double.isNaN(loosest), "densest", "given with loosest", densest);
  }

  public DirectProtocol withFriction(double coefficient) {
    return new DirectProtocol(coefficient, vibration, staticShear, densest, loosest);
  }

  public DirectProtocol withVibration(double share) {
    return new DirectProtocol(friction, share, staticShear, densest, loosest);
  }

  public DirectProtocol withStaticShear(double ratio) {
    return new DirectProtocol(friction, vibration, ratio, densest, loosest);
  }

  /**
   * Spares a relative density the two preparations of its limits, and gives the same packing.
   *
   * @param withoutFriction the same grains, prepared to the same pressure with a friction of 0, no
   *     K0 and no shear stress
   * @param withOwnFriction likewise, with their own
   */
  public DirectProtocol withLimits(Packing withoutFriction, Packing withOwnFriction) {
    return new DirectProtocol(
        friction,
        vibration,
        staticShear,
        1 / withoutFriction.phi() - 1,
        1 / withOwnFriction.phi() - 1);
  }
}
