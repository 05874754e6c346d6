package org.shearsweep.engine.internal.equations;

import org.shearsweep.engine.internal.lanes.LaneSlot;

/**
 * The sums over a lane's contacts that give its stress, its coordination and its share of slipping
 * contacts. A relaxation needs the stress after every few iterations, so it adds these up on the
 * way. They come first among an integrator's slots.
 */
public enum ContactSum implements LaneSlot {
  /** Σ r n_x n_y f_n, which is −V σ_n. */
  NORMAL_SHEAR,
  /** Σ r_x F_y + r_y F_x with the whole force, which is −2V σ. */
  SHEAR,
  /** Σ r_x F_x, which is V σ_xx. */
  XX,
  YY,
  ZZ,
  CONTACTS,
  /** The contacts that are below their Coulomb limit. */
  STUCK;

  public static final int COUNT = values().length;

  @Override
  public int index() {
    return Step.COUNT + ordinal();
  }

  @Override
  public boolean isTotal() {
    return true;
  }

  /** {@link #XX}, {@link #YY} or {@link #ZZ}. */
  public static ContactSum along(int axis) {
    return axis == 0 ? XX : axis == 1 ? YY : ZZ;
  }
}
