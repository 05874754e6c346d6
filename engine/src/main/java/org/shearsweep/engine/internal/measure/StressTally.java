package org.shearsweep.engine.internal.measure;

import org.shearsweep.engine.Stress;

/**
 * Sums contacts into the symmetric stress, which has no kinetic part.
 *
 * <pre>
 * σ_n = −(1/A) Σ r n_x n_y f_n     σ_t = −(1/2A) Σ r (n_x² − n_y²) f_t     P = (1/2A) Σ r f_n
 * </pre>
 */
public final class StressTally {
  private double normal;
  private double tangential;
  private double pressure;
  private int contacts;
  private int slipping;

  public void add(double r, double nx, double ny, double fn, double ft, boolean slips) {
    normal -= r * nx * ny * fn;
    tangential -= r * (nx * nx - ny * ny) * ft;
    pressure += r * fn;
    contacts++;
    slipping += slips ? 1 : 0;
  }

  public Stress stress(double area, int disks) {
    return new Stress(
        normal / area,
        tangential / (2 * area),
        pressure / (2 * area),
        2.0 * contacts / disks,
        (double) slipping / contacts);
  }
}
