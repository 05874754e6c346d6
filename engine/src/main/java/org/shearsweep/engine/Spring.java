package org.shearsweep.engine;

/**
 * The friction spring between grain i and a periodic image of grain j, with i &lt; j.
 *
 * @param force −k_t u, which acts on i. Between disks it lies along the tangent; between spheres
 *     this is its part along x, and {@code forceY} and {@code forceZ} are the others.
 */
public record Spring(
    int i, int j, int imageX, int imageY, double force, int imageZ, double forceY, double forceZ) {
  /** Between disks. */
  public Spring(int i, int j, int imageX, int imageY, double force) {
    this(i, j, imageX, imageY, force, 0, 0, 0);
  }

  /** One of the three parts of its force. */
  public double part(int axis) {
    return axis == 0 ? force : axis == 1 ? forceY : forceZ;
  }

  /** With its force in another unit. */
  public Spring times(double factor) {
    return new Spring(
        i, j, imageX, imageY, factor * force, imageZ, factor * forceY, factor * forceZ);
  }
}
