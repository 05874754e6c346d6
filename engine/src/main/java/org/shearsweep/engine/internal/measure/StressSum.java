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
  private double xx;
  private double yy;
  private double zz;
  private int contacts;
  private int slipping;

  /** Between disks. */
  public void add(double r, double nx, double ny, double fn, double ft, boolean slips) {
    tangential -= r * (nx * nx - ny * ny) * ft;
    xx += r * nx * (fn * nx - ft * ny);
    yy += r * ny * (fn * ny + ft * nx);
    addNormal(r, nx, ny, fn, slips);
  }

  /** Between spheres. */
  void add(double r, double[] n, double fn, double[] ft, boolean slips) {
    tangential -= r * (n[0] * ft[1] + n[1] * ft[0]);
    xx += r * n[0] * (fn * n[0] + ft[0]);
    yy += r * n[1] * (fn * n[1] + ft[1]);
    zz += r * n[2] * (fn * n[2] + ft[2]);
    addNormal(r, n[0], n[1], fn, slips);
  }

  private void addNormal(double r, double nx, double ny, double fn, boolean slips) {
    normal -= r * nx * ny * fn;
    pressure += r * fn;
    contacts++;
    slipping += slips ? 1 : 0;
  }

  /** In a box that has kept its volume. */
  public Stress stress(int dimension, double volume, int grains) {
    return stress(dimension, volume, grains, 0);
  }

  Stress stress(int dimension, double volume, int grains, double compaction) {
    return new Stress(
        normal / volume,
        tangential / (2 * volume),
        pressure / (dimension * volume),
        2.0 * contacts / grains,
        (double) slipping / contacts,
        xx / volume,
        yy / volume,
        dimension == 2 ? Double.NaN : zz / volume,
        compaction);
  }
}
