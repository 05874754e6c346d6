package org.shearsweep.engine;

/**
 * Two grains that touch, by their indices in the packing.
 *
 * @param rx with {@code ry} and {@code rz}, the vector from j to i
 * @param normal the force on i along that vector
 * @param tangential between disks, the force on i along (−ry, rx); between spheres, the size of the
 *     tangential force
 * @param ftx with {@code fty} and {@code ftz}, the tangential force on i
 */
public record Contact(
    int i,
    int j,
    double rx,
    double ry,
    double normal,
    double tangential,
    double rz,
    double ftx,
    double fty,
    double ftz) {
  /** Between disks. */
  public Contact(int i, int j, double rx, double ry, double normal, double tangential) {
    this(
        i,
        j,
        rx,
        ry,
        normal,
        tangential,
        0,
        -tangential * ry / Math.sqrt(rx * rx + ry * ry),
        tangential * rx / Math.sqrt(rx * rx + ry * ry),
        0);
  }

  /** Between spheres, from the vector r and the tangential force. */
  public static Contact of(int i, int j, double[] r, double normal, double[] ft) {
    double size = Math.sqrt(ft[0] * ft[0] + ft[1] * ft[1] + ft[2] * ft[2]);
    return new Contact(i, j, r[0], r[1], normal, size, r[2], ft[0], ft[1], ft[2]);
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
    return normal * r(axis) / distance() + ft(axis);
  }

  public double r(int axis) {
    return axis == 0 ? rx : axis == 1 ? ry : rz;
  }

  public double ft(int axis) {
    return axis == 0 ? ftx : axis == 1 ? fty : ftz;
  }

  /** The torque on either grain about an axis, over its radius. */
  public double torque(int axis) {
    int next = (axis + 1) % 3;
    int last = (axis + 2) % 3;
    return (r(last) * ft(next) - r(next) * ft(last)) / distance();
  }

  /** With its forces in another unit. */
  public Contact times(double factor) {
    return new Contact(
        i,
        j,
        rx,
        ry,
        factor * normal,
        factor * tangential,
        rz,
        factor * ftx,
        factor * fty,
        factor * ftz);
  }
}
