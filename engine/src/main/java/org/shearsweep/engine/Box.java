package org.shearsweep.engine;

/** A periodic cell with edges (lx, 0) and (tilt, ly). */
public record Box(double lx, double ly, double tilt) {
  public Box {
    Require.positive("lx", lx);
    Require.positive("ly", ly);
    Require.that(Double.isFinite(tilt), "tilt", "finite", tilt);
  }

  public double area() {
    return lx * ly;
  }

  /** The cell after a shear strain {@code gamma}. */
  public Box sheared(double gamma) {
    return new Box(lx, ly, tilt + gamma * ly);
  }

  /** The same periodic lattice, with a tilt of at most half of lx. */
  public Box reduced() {
    return new Box(lx, ly, Math.IEEEremainder(tilt, lx) + 0.0);
  }

  Box scaled(double factor) {
    return new Box(lx * factor, ly * factor, tilt * factor);
  }
}
