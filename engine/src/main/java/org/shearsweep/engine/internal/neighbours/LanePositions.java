package org.shearsweep.engine.internal.neighbours;

import org.shearsweep.engine.Box;

/**
 * Where several runs have taken the grains of one packing. Each lane has its own box: the prepared
 * one, stretched along each axis and then sheared.
 */
public interface LanePositions {
  Grains grains();

  /** The number of lanes. */
  int width();

  double gamma(int lane);

  /** By how much a side is longer than in the prepared packing, as a share of that length. */
  double stretch(int axis, int lane);

  /** From the prepared packing, before the stretch and the shear. */
  double displacement(int grain, int axis, int lane);

  /** The lane's box before the shear. */
  default Box stretchedBox(int lane) {
    return grains()
        .box()
        .stretched(1 + stretch(0, lane), 1 + stretch(1, lane), 1 + stretch(2, lane));
  }
}
