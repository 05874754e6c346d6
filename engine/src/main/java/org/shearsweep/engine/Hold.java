package org.shearsweep.engine;

/** What stays as it was at rest while a packing is sheared. */
public enum Hold {
  /** Every side of the box: an undrained test. */
  VOLUME,
  /** Each of σ_xx, σ_yy and σ_zz: drained torsional shear, or a resonant column. */
  PRESSURE,
  /** σ_yy, and the sides along x and z: drained simple shear. */
  NORMAL_STRESS;

  /** Whether the side along this axis moves, to keep its stress. */
  public boolean frees(int axis) {
    return this == PRESSURE || (this == NORMAL_STRESS && axis == 1);
  }
}
