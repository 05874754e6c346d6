package org.shearsweep.engine;

/**
 * A packing under a low pressure, and the packing fraction φ_J at which it would bear none.
 *
 * @param packing from {@link Preparation#findingJammingPoint}
 * @param law the one that it was prepared under
 */
public record JammingPoint(Packing packing, ContactLaw law) {
  /** The least |φ − φ_J| besides 0. The packing that stands for 0 is about 1.5e-8 above φ_J. */
  public static final double LEAST_DISTANCE = 1e-7;

  /** Whether a packing can be made at this φ − φ_J. */
  public static boolean resolves(double deltaPhi) {
    return deltaPhi == 0 || Math.abs(deltaPhi) >= LEAST_DISTANCE;
  }

  /**
   * Whether the packing at φ_J + {@code deltaPhi} comes from shrinking this one's overlaps in
   * proportion. Any contacts that it has are then those at {@link #distance}.
   */
  public boolean extrapolatesTo(double deltaPhi) {
    return Math.max(deltaPhi, LEAST_DISTANCE) < distance();
  }

  /** How far above φ_J the search ended. */
  public double distance() {
    return packing.phi() - phi();
  }

  /**
   * Extrapolated along the packing's own unloading. By virtual work, an expansion by a strain ε
   * lowers the overlaps δ so that Σ f Δδ = −ε Σ f r. They are used up at ε = Σ f δ/Σ f r.
   */
  public double phi() {
    double[] d = packing.diameters();
    double work = 0;
    double virial = 0;
    for (Contact c : packing.contacts(law)) {
      work += c.normal() * ((d[c.i()] + d[c.j()]) / 2 - c.distance());
      virial += c.normal() * c.distance();
    }
    Require.that(virial > 0, "the packing's pressure", "positive", virial);
    return packing.phi() / StrictMath.pow(1 + work / virial, packing.dimension());
  }
}
