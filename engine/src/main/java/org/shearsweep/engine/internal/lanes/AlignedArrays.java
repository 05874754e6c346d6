package org.shearsweep.engine.internal.lanes;

import java.util.Optional;

/**
 * Arrays whose element {@link #PADDING} starts a cache line, so that no vector straddles two.
 *
 * <p>Java has no aligned allocation. But G1 puts an array of at least half a region at the start of
 * a region and leaves it there, and its elements begin 16 bytes in. Under another collector the
 * arrays are merely unaligned.
 */
public final class AlignedArrays {
  public static final int PADDING = 6;

  private static final int HALF_A_REGION =
      JvmOptions.value("UseG1GC").equals(Optional.of("true"))
          ? JvmOptions.value("G1HeapRegionSize").map(Integer::parseInt).orElse(0) / 2 / Double.BYTES
          : 0;

  private AlignedArrays() {}

  /** At least {@code length} zeros, to be read {@code width} at a time. */
  public static double[] allocate(int length, int width) {
    return new double[width > 1 ? Math.max(length, HALF_A_REGION) : length];
  }
}
