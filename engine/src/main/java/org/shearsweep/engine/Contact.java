package org.shearsweep.engine;

/**
 * Two disks that touch, by their indices in the packing.
 *
 * @param rx with {@code ry}, the vector from j to i
 * @param normal the force on i along that vector
 * @param tangential the force on i along (−ry, rx)
 */
public record Contact(int i, int j, double rx, double ry, double normal, double tangential) {
  public double distance() {
    return Math.sqrt(rx * rx + ry * ry);
  }

  /** The x component of the whole force on i. */
  public double fx() {
    return (normal * rx - tangential * ry) / distance();
  }

  /** The y component of the whole force on i. */
  public double fy() {
    return (normal * ry + tangential * rx) / distance();
  }
}
