package org.shearsweep.engine.internal.neighbours;

import org.shearsweep.engine.Spring;

/**
 * A pair in one long, which sorts by i, then j, then image. Grain i meets the copy of j that lies
 * some whole number of each of the box's edges away.
 */
public final class PairKey {
  /** The bits for the image, which are divided among the box's edges. */
  private static final int IMAGE_BITS = 21;

  private static final int GRAIN_BITS = 21;

  private PairKey() {}

  /**
   * Grains that stay within this many boxes of where they started cannot overflow an image's bits.
   */
  public static int mostBoxesTravelled(int dimension) {
    return dimension == 2 ? 100 : 15;
  }

  private static int shift(int edge, int dimension) {
    return (dimension - 1 - edge) * (dimension == 2 ? IMAGE_BITS / 2 : IMAGE_BITS / 3);
  }

  /** The stored value of image 0, so that negative images fit too. */
  private static int bias(int edge, int dimension) {
    return 1
        << ((edge == 0 ? IMAGE_BITS : shift(edge - 1, dimension)) - shift(edge, dimension) - 1);
  }

  static long of(int i, int j, int imageX, int imageY, int imageZ, int dimension) {
    return ((long) i << (GRAIN_BITS + IMAGE_BITS))
        | ((long) j << IMAGE_BITS)
        | bits(imageX, 0, dimension)
        | bits(imageY, 1, dimension)
        | (dimension == 2 ? 0 : bits(imageZ, 2, dimension));
  }

  private static long bits(int image, int edge, int dimension) {
    return (long) (image + bias(edge, dimension)) << shift(edge, dimension);
  }

  public static int first(long key) {
    return (int) (key >>> (GRAIN_BITS + IMAGE_BITS));
  }

  public static int second(long key) {
    return (int) (key >>> IMAGE_BITS) & ((1 << GRAIN_BITS) - 1);
  }

  static int image(long key, int edge, int dimension) {
    if (edge >= dimension) {
      return 0;
    }
    int bias = bias(edge, dimension);
    return ((int) (key >>> shift(edge, dimension)) & (2 * bias - 1)) - bias;
  }

  public static long of(Spring s, int dimension) {
    return of(s.i(), s.j(), s.imageX(), s.imageY(), s.imageZ(), dimension);
  }

  /** From the one part of a force between disks, or the three between spheres. */
  public static Spring spring(long key, double... force) {
    return force.length == 1
        ? new Spring(first(key), second(key), image(key, 0, 2), image(key, 1, 2), force[0])
        : new Spring(
            first(key),
            second(key),
            image(key, 0, 3),
            image(key, 1, 3),
            force[0],
            image(key, 2, 3),
            force[1],
            force[2]);
  }
}
