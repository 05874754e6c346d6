package org.shearsweep.engine;

/** What a test drives. */
public enum Deformation {
  /** γ, in simple shear. */
  SHEAR,
  /** The axial strain, −ln(L_y over L_y at rest). */
  TRIAXIAL;

  /** How the box follows the driven strain under a hold. */
  public BoxControl control(Hold hold, SampleState atRest) {
    return this == SHEAR ? BoxControl.simpleShear(hold, atRest) : BoxControl.triaxial(hold, atRest);
  }

  /**
   * The ratio of a {@link Leg.ToStress} for a laboratory's cyclic stress ratio, which is σ/σ_yy in
   * shear, and q/(2p) in a triaxial test.
   */
  double legRatio(double stressRatio, SampleState atRest) {
    Stress stress = atRest.stress();
    double lateral = stress.yy() - stress.q();
    return this == TRIAXIAL && lateral > 0
        ? 2 * stressRatio * stress.pressure() / lateral
        : stressRatio;
  }

  void requireSuits(Hold hold) {
    if (this == TRIAXIAL && hold == Hold.NORMAL_STRESS) {
      throw new IllegalArgumentException("a triaxial test holds the volume or the pressure");
    }
  }
}
