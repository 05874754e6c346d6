package org.shearsweep.engine.internal.lanes;

import org.shearsweep.engine.Kernel;

/** What the lanes of a vector hold. Every layout does the same operations in the same order. */
public enum Layout {
  /** No vectors. */
  SCALAR,

  /** A run in each lane, over a shared pair list, so that every load and store is contiguous. */
  RUNS_IN_LANES,

  /** Several pairs, or several grains, of a single run. */
  PAIRS_IN_LANES;

  /** For several runs of a packing. */
  public static Layout together(Kernel kernel) {
    return kernel.isVector() ? RUNS_IN_LANES : SCALAR;
  }

  /** For a single run. */
  public static Layout alone(Kernel kernel) {
    return kernel.isVector() ? PAIRS_IN_LANES : SCALAR;
  }

  /** How many runs it steps at once. */
  public int width() {
    return this == RUNS_IN_LANES ? Vectors.WIDTH : 1;
  }
}
