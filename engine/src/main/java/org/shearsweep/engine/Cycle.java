package org.shearsweep.engine;

/**
 * The moduli over one cycle, and the state at its end. What is not known is NaN. So are the moduli,
 * the creep and the amplitude of a cycle that failure cut short.
 *
 * @param coordination contacts per grain
 * @param creep by how much the loop fails to close: the change of σ over the cycle, divided by γ0
 * @param compaction −ln(V/V at rest)
 * @param ru 1 − σ_yy/(σ_yy at rest), which at constant volume is the pore pressure ratio
 * @param amplitude half the distance between the strain's turning points
 * @param msd the grains' mean square displacement over the cycle, less the box's affine part and
 *     less the mean, without rattlers
 * @param msdTotal the same since rest
 * @param contactsChanged of the contacts at the cycle's start or end, the share that is not at both
 * @param axialStrain −ln(the box's height over its height at rest)
 */
public record Cycle(
    Moduli moduli,
    double pressure,
    double coordination,
    double creep,
    double compaction,
    double ru,
    double amplitude,
    double msd,
    double msdTotal,
    double contactsChanged,
    double axialStrain) {
  public Cycle(
      Moduli moduli,
      double pressure,
      double coordination,
      double creep,
      double compaction,
      double ru,
      double amplitude,
      double msd,
      double msdTotal,
      double contactsChanged) {
    this(
        moduli,
        pressure,
        coordination,
        creep,
        compaction,
        ru,
        amplitude,
        msd,
        msdTotal,
        contactsChanged,
        Double.NaN);
  }

  public Cycle(Moduli moduli, double pressure, double coordination, double creep) {
    this(
        moduli,
        pressure,
        coordination,
        creep,
        Double.NaN,
        Double.NaN,
        Double.NaN,
        Double.NaN,
        Double.NaN,
        Double.NaN);
  }

  public Cycle(Moduli moduli, double pressure, double coordination) {
    this(moduli, pressure, coordination, Double.NaN);
  }

  /** With its stresses in another unit. */
  public Cycle times(double factor) {
    return new Cycle(
        moduli.times(factor),
        factor * pressure,
        coordination,
        factor * creep,
        compaction,
        ru,
        amplitude,
        msd,
        msdTotal,
        contactsChanged,
        axialStrain);
  }

  /** Whether the sample reached its strain of failure before the cycle was complete. */
  public boolean wasCutShort() {
    return Double.isNaN(moduli.storage());
  }
}
