package org.shearsweep.engine.internal.neighbours;

import org.shearsweep.engine.Spring;

/**
 * A pair in one long, which sorts by i, then j, then image. Disk i meets the copy of j that lies
 * imageX box lengths along x and imageY along the box's other edge.
 */
public final class PairKey {
  private static final int IMAGE_X_BITS = 11;
  private static final int IMAGE_Y_BITS = 10;
  private static final int IMAGE_BITS = IMAGE_X_BITS + IMAGE_Y_BITS;
  private static final int DISK_BITS = 21;
  private static final int IMAGE_X_ZERO = 1 << (IMAGE_X_BITS - 1);
  private static final int IMAGE_Y_ZERO = 1 << (IMAGE_Y_BITS - 1);

  private PairKey() {}

  static long of(int i, int j, int imageX, int imageY) {
    return ((long) i << (DISK_BITS + IMAGE_BITS))
        | ((long) j << IMAGE_BITS)
        | ((long) (imageX + IMAGE_X_ZERO) << IMAGE_Y_BITS)
        | (imageY + IMAGE_Y_ZERO);
  }

  public static int first(long key) {
    return (int) (key >>> (DISK_BITS + IMAGE_BITS));
  }

  public static int second(long key) {
    return (int) (key >>> IMAGE_BITS) & ((1 << DISK_BITS) - 1);
  }

  static int imageX(long key) {
    return ((int) (key >>> IMAGE_Y_BITS) & (2 * IMAGE_X_ZERO - 1)) - IMAGE_X_ZERO;
  }

  static int imageY(long key) {
    return ((int) key & (2 * IMAGE_Y_ZERO - 1)) - IMAGE_Y_ZERO;
  }

  public static long of(Spring spring) {
    return of(spring.i(), spring.j(), spring.imageX(), spring.imageY());
  }

  public static Spring spring(long key, double force) {
    return new Spring(first(key), second(key), imageX(key), imageY(key), force);
  }
}
