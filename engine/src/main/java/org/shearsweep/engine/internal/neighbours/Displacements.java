package org.shearsweep.engine.internal.neighbours;

/** Where several runs have taken the grains of one packing. */
public interface Displacements {
  Grains grains();

  /** How many runs. */
  int width();

  double gamma(int lane);

  /** From the prepared packing, with the shear taken out. */
  double moved(int grain, int axis, int lane);
}
