package org.shearsweep.engine.internal.measure;

import org.shearsweep.engine.Stress;

/**
 * Sums contacts into the symmetric stress, which has no kinetic part.
 *
 * <pre>
 * σ_n = −(1/A) Σ r n_x n_y f_n     σ_t = −(1/2A) Σ r (n_x² − n_y²) f_t     P = (1/2A) Σ r f_n
 * </pre>
 *
 * Between spheres, σ_t = −(1/2V) Σ r (n_x F_y + n_y F_x), and P = (1/3V) Σ r f_n.
 */
public final class StressSum {
  private double normal;
  private double tangential;
  private double pressure;
  private int contacts;
  private int slipping;

  /** Between disks. */
  public void add(double r, double nx, double ny, double fn, double ft, boolean slips) {
    tangential -= r * (nx * nx - ny * ny) * ft;
    addNormal(r, nx, ny, fn, slips);
  }

  void add(double r, double nx, double ny, double fn, double ftx, double fty, boolean slips) {
    tangential -= r * (nx * fty + ny * ftx);
    addNormal(r, nx, ny, fn, slips);
  }

  private void addNormal(double r, double nx, double ny, double fn, boolean slips) {
    normal -= r * nx * ny * fn;
    pressure += r * fn;
    contacts++;
    slipping += slips ? 1 : 0;
  }

  public Stress stress(int dimension, double volume, int grains) {
    return new Stress(
        normal / volume,
        tangential / (2 * volume),
        pressure / (dimension * volume),
        2.0 * contacts / grains,
        (double) slipping / contacts);
  }
}
