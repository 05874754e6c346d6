package org.shearsweep.engine;

/**
 * Two grains that touch, by their indices in the packing.
 *
 * @param rx with {@code ry} and {@code rz}, the vector r from j to i
 * @param normal the force on i along r
 * @param tangential the force on i along t = (−ry, rx, 0), or along y if r lies along z
 * @param across the force on i along r × t, which is zero between disks
 * @param limit the Coulomb limit of the tangential force; NaN if it is not known
 */
public record Contact(
    int i,
    int j,
    double rx,
    double ry,
    double normal,
    double tangential,
    double rz,
    double across,
    double limit) {
  /** A force that has been shortened to its limit may fall short of it by rounding. */
  private static final double AT_THE_LIMIT = 1 - 1e-12;

  public Contact(
      int i,
      int j,
      double rx,
      double ry,
      double normal,
      double tangential,
      double rz,
      double across) {
    this(i, j, rx, ry, normal, tangential, rz, across, Double.NaN);
  }

  /** Between disks. */
  public Contact(int i, int j, double rx, double ry, double normal, double tangential) {
    this(i, j, rx, ry, normal, tangential, 0, 0);
  }

  /** Between spheres, from r and the tangential force along the three axes. */
  public static Contact of(int i, int j, double[] r, double normal, double[] ft) {
    Contact bare = new Contact(i, j, r[0], r[1], normal, 0, r[2], 0);
    double[] parts = new double[2];
    for (int axis = 0; axis < 3; axis++) {
      parts[0] += ft[axis] * bare.tangent(0, axis);
      parts[1] += ft[axis] * bare.tangent(1, axis);
    }
    return new Contact(
        i, j, r[0], r[1], normal, parts[0] / bare.distance(), r[2], parts[1] / bare.distance());
  }

  public Contact withLimit(double force) {
    return new Contact(i, j, rx, ry, normal, tangential, rz, across, force);
  }

  /** With a limit of 0 or infinity, for when it is known only whether it {@link #slides}. */
  public Contact sliding(boolean slides) {
    return withLimit(slides ? 0 : Double.POSITIVE_INFINITY);
  }

  /** Whether its tangential force is at the Coulomb limit. */
  public boolean slides() {
    return Math.hypot(tangential, across) >= AT_THE_LIMIT * limit;
  }

  public double distance() {
    return Math.sqrt(rx * rx + ry * ry + rz * rz);
  }

  /** The x component of the whole force on i. */
  public double fx() {
    return force(0);
  }

  /** The y component of the whole force on i. */
  public double fy() {
    return force(1);
  }

  /** The whole force on i along x, y or z, which are the axes 0, 1 and 2. */
  public double force(int axis) {
    return (normal * r(axis) + tangential * tangent(0, axis) + across * tangent(1, axis))
        / distance();
  }

  /** The torque on either grain about an axis, over its radius. */
  public double torque(int axis) {
    return (across * tangent(0, axis) - tangential * tangent(1, axis)) / distance();
  }

  public double r(int axis) {
    return axis == 0 ? rx : axis == 1 ? ry : rz;
  }

  /** Tangent 0 lies along t, and tangent 1 along r × t. Both are as long as r. */
  public double tangent(int which, int axis) {
    double flat = Math.sqrt(rx * rx + ry * ry);
    if (flat == 0) {
      return which == 0 ? (axis == 1 ? Math.abs(rz) : 0) : (axis == 0 ? -rz : 0);
    }
    return which == 0
        ? (axis == 0 ? -ry : axis == 1 ? rx : 0) * (distance() / flat)
        : axis == 2 ? flat : -rz * r(axis) / flat;
  }

  /** With its forces in another unit. */
  public Contact times(double factor) {
    return new Contact(
        i, j, rx, ry, factor * normal, factor * tangential, rz, factor * across, factor * limit);
  }
}
