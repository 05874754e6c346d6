package org.shearsweep.engine;

import java.util.List;

/**
 * The friction spring between grain i and a periodic image of grain j, with i &lt; j.
 *
 * @param force −k_t u, which acts on i. Between disks it lies along the tangent; between spheres
 *     this is its part along x, and {@code forceY} and {@code forceZ} are the others.
 * @param history the contact's other history variables, under a law that has any
 */
public record Spring(
    int i,
    int j,
    int imageX,
    int imageY,
    double force,
    int imageZ,
    double forceY,
    double forceZ,
    List<Double> history) {
  public Spring {
    history = List.copyOf(history);
  }

  /** With no other history. */
  public Spring(
      int i,
      int j,
      int imageX,
      int imageY,
      double force,
      int imageZ,
      double forceY,
      double forceZ) {
    this(i, j, imageX, imageY, force, imageZ, forceY, forceZ, List.of());
  }

  /** Between disks. */
  public Spring(int i, int j, int imageX, int imageY, double force) {
    this(i, j, imageX, imageY, force, 0, 0, 0);
  }

  /** One of the three components of its force. */
  public double part(int axis) {
    return axis == 0 ? force : axis == 1 ? forceY : forceZ;
  }

  /** With its force in another unit. */
  public Spring times(double factor) {
    return new Spring(
        i, j, imageX, imageY, factor * force, imageZ, factor * forceY, factor * forceZ, history);
  }

  public Spring withHistory(List<Double> values) {
    return new Spring(i, j, imageX, imageY, force, imageZ, forceY, forceZ, values);
  }
}
