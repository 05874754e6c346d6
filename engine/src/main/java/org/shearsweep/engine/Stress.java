package org.shearsweep.engine;

/**
 * The state of the contacts and the box at one moment.
 *
 * @param normal σ_n, the normal forces' part of the symmetric shear stress
 * @param tangential σ_t, the tangential forces' part
 * @param coordination contacts per grain
 * @param slipping the share of contacts at their Coulomb limit; NaN if there are none
 * @param xx with {@code yy} and {@code zz}, the normal stresses, positive in compression; NaN if
 *     they are not known, as σ_zz of disks
 * @param compaction −ln(V/V at rest)
 */
public record Stress(
    double normal,
    double tangential,
    double pressure,
    double coordination,
    double slipping,
    double xx,
    double yy,
    double zz,
    double compaction) {
  public Stress(
      double normal, double tangential, double pressure, double coordination, double slipping) {
    this(
        normal,
        tangential,
        pressure,
        coordination,
        slipping,
        Double.NaN,
        Double.NaN,
        Double.NaN,
        Double.NaN);
  }

  /** σ = σ_n + σ_t. */
  public double shear() {
    return normal + tangential;
  }

  /** The deviator stress of a triaxial test: σ_yy − (σ_xx + σ_zz)/2, or σ_yy − σ_xx for disks. */
  public double q() {
    return yy - (Double.isNaN(zz) ? xx : (xx + zz) / 2);
  }

  /** σ_xx, σ_yy or σ_zz. */
  public double along(int axis) {
    return axis == 0 ? xx : axis == 1 ? yy : zz;
  }

  /** With its stresses in another unit. */
  public Stress times(double factor) {
    return new Stress(
        factor * normal,
        factor * tangential,
        factor * pressure,
        coordination,
        slipping,
        factor * xx,
        factor * yy,
        factor * zz,
        compaction);
  }
}
