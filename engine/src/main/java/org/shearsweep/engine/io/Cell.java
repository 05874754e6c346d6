package org.shearsweep.engine.io;

import org.shearsweep.engine.Box;

/** A box as a file gives it, in the file's units. */
record Cell(double originX, double originY, double lx, double ly, double tilt) {
  private static final double LARGEST = 1e6;

  Box box(double unit) throws PackingFormatException {
    if (!(lx > unit && ly > unit)) {
      throw new PackingFormatException(
          "the box is "
              + lx
              + " by "
              + ly
              + "; each side must be longer than the largest diameter, "
              + unit);
    }
    if (!((lx + ly + Math.abs(tilt)) / unit < LARGEST)) {
      throw new PackingFormatException(
          "the box is over a million diameters wide; check that the box and the disks are in the same units");
    }
    return new Box(lx / unit, ly / unit, tilt / unit);
  }
}
