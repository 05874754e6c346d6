package org.shearsweep.engine;

/**
 * A periodic cell with edges (lx, 0, 0), (tilt, ly, 0) and (tiltXz, tiltYz, lz).
 *
 * @param lz zero in two dimensions
 */
public record Box(double lx, double ly, double tilt, double lz, double tiltXz, double tiltYz) {
  public Box {
    Require.positive("lx", lx);
    Require.positive("ly", ly);
    Require.notNegative("lz", lz);
    for (double any : new double[] {tilt, tiltXz, tiltYz}) {
      Require.that(Double.isFinite(any), "tilt", "finite", any);
    }
    Require.that(lz > 0 || (tiltXz == 0 && tiltYz == 0), "lz", "positive if its edge tilts", lz);
  }

  /** For disks. */
  public Box(double lx, double ly, double tilt) {
    this(lx, ly, tilt, 0);
  }

  /** With its third edge along z. */
  public Box(double lx, double ly, double tilt, double lz) {
    this(lx, ly, tilt, lz, 0, 0);
  }

  public int dimension() {
    return lz > 0 ? 3 : 2;
  }

  /** In the plane of the shear. */
  public double area() {
    return lx * ly;
  }

  /** In two dimensions, its area. */
  public double volume() {
    return lz > 0 ? area() * lz : area();
  }

  /** Its extent along x, y or z, which are the axes 0, 1 and 2. */
  public double length(int axis) {
    return edge(axis, axis);
  }

  /** One coordinate of one of its edges. */
  public double edge(int edge, int axis) {
    return switch (3 * edge + axis) {
      case 0 -> lx;
      case 3 -> tilt;
      case 4 -> ly;
      case 6 -> tiltXz;
      case 7 -> tiltYz;
      case 8 -> lz;
      default -> 0;
    };
  }

  public double shortestSide() {
    return Math.min(lx, lz > 0 ? Math.min(ly, lz) : ly);
  }

  /** The cell after a shear strain {@code gamma}. */
  public Box sheared(double gamma) {
    return new Box(lx, ly, tilt + gamma * ly, lz, tiltXz + gamma * tiltYz, tiltYz);
  }

  /** The same periodic lattice, with no tilt of more than half a side. */
  public Box reduced() {
    double edges = Math.rint(tiltYz / ly);
    return new Box(
        lx,
        ly,
        Math.IEEEremainder(tilt, lx) + 0.0,
        lz,
        Math.IEEEremainder(tiltXz - edges * tilt, lx) + 0.0,
        tiltYz - edges * ly + 0.0);
  }

  /** The cell with everything along x, y and z longer by these factors. */
  public Box stretched(double x, double y, double z) {
    return new Box(lx * x, ly * y, tilt * x, lz * z, tiltXz * x, tiltYz * y);
  }
}
