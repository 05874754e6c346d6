package org.shearsweep.engine.internal.packingfile;

import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.io.PackingFormatException;

/**
 * A box as a file gives it, in the file's units. What the file does not give is NaN.
 *
 * @param tilts xy, xz and yz
 * @param periodic along each axis
 */
record FileBox(double[] origin, double[] lengths, double[] tilts, boolean[] periodic) {
  static final int XY = 0;
  static final int XZ = 1;
  static final int YZ = 2;

  /** The start of the message for a box whose edges are not as LAMMPS has them. */
  static final String MISALIGNED =
      "the box's first edge does not lie along x, or its second in the xy plane";

  static final String SAME_UNITS = "check that the box and the grains are in the same units";

  /** The widest box, in diameters. */
  private static final double MOST_WIDTH = 1e6;

  /** A periodic box of unknown lengths, whose arrays a reader then fills in. */
  static FileBox unknown() {
    return new FileBox(
        new double[3],
        new double[] {Double.NaN, Double.NaN, Double.NaN},
        new double[3],
        new boolean[] {true, true, true});
  }

  /**
   * The box that the sweep file's keys give. A flat one is laid in the plane of the grains.
   *
   * @param axes the file's axes along which the grains are spread
   */
  static FileBox of(Box given, int[] axes) throws PackingFormatException {
    boolean sidesIncludeZ = axes.length == 2 && axes[1] == 2 && given.dimension() == 3;
    Box box = sidesIncludeZ ? new Box(given.length(axes[0]), given.lz(), given.tilt()) : given;
    if (axes.length != box.dimension()) {
      throw new PackingFormatException(
          axes.length == 3
              ? "this is a 3D packing, since z varies; give the depth of its box with the key box_z"
              : "the grains lie in one plane, so their box has no depth; remove box_z");
    }
    FileBox cell = unknown();
    for (int k = 0; k < axes.length; k++) {
      cell.lengths[axes[k]] = box.length(k);
      for (int edge = k + 1; edge < axes.length; edge++) {
        cell.tilts[axes[k] + axes[edge] - 1] = box.edge(edge, k);
      }
    }
    return cell;
  }

  /**
   * Sets one edge from its vector. Returns false if the first edge is not along x, or the second
   * not in the xy plane: rotating such a box would mean guessing the plane of the shear.
   */
  boolean setEdge(int edge, double[] along) {
    for (int axis = 0; axis < 3; axis++) {
      if (axis == edge) {
        lengths[axis] = along[axis];
      } else if (axis < edge) {
        tilts[axis + edge - 1] = along[axis];
      } else if (Math.abs(along[axis]) > 1e-12 * Math.abs(along[edge])) {
        return false;
      }
    }
    return true;
  }

  /** Converts fractional coordinates, which are along the three edges, to Cartesian ones. */
  double[] position(double[] fractions) {
    double x = origin[0] + fractions[0] * lengths[0] + fractions[1] * tilts[XY];
    double y = origin[1] + fractions[1] * lengths[1];
    return Double.isNaN(lengths[2] + tilts[XZ] + tilts[YZ])
        ? new double[] {x, y, fractions[2]}
        : new double[] {
          x + fractions[2] * tilts[XZ],
          y + fractions[2] * tilts[YZ],
          origin[2] + fractions[2] * lengths[2]
        };
  }

  /** The checked box along the axes in which the grains are spread, in units of {@code unit}. */
  Box box(int[] axes, double unit, String ifPeriodic) throws PackingFormatException {
    boolean flat = axes.length == 2;
    double[] sides = IntStream.of(axes).mapToDouble(axis -> lengths[axis]).toArray();
    double[] tilt = flat ? new double[] {tilts[axes[0] + axes[1] - 1], 0, 0} : tilts;
    double width = DoubleStream.of(sides).sum() + DoubleStream.of(tilt).map(Math::abs).sum();
    String along = flat ? String.join(" and ", names(axes).split("")) : "x, y and z";
    if (IntStream.of(axes).anyMatch(axis -> !periodic[axis])) {
      throw new PackingFormatException(
          "the box is not periodic in %s, as a sheared packing must be; one between walls cannot be sheared here%s",
          along, ifPeriodic);
    }
    if (Double.isNaN(width)) {
      throw new PackingFormatException(
          "the grains are spread along %s, but the file does not give the box along z; it needs 'zlo zhi'",
          along);
    }
    if (!DoubleStream.of(sides).allMatch(side -> side > unit)) {
      throw new PackingFormatException(
          "the box is %s; each side must be longer than the largest diameter, %s; %s%s",
          DoubleStream.of(sides).mapToObj(String::valueOf).collect(Collectors.joining(" by ")),
          unit,
          SAME_UNITS,
          flat ? "" : ". If these are disks, give them all the same z");
    }
    if (width / unit >= MOST_WIDTH) {
      throw new PackingFormatException("the box is over a million diameters wide; " + SAME_UNITS);
    }
    double lz = flat ? 0 : sides[2] / unit;
    return new Box(
        sides[0] / unit, sides[1] / unit, tilt[XY] / unit, lz, tilt[XZ] / unit, tilt[YZ] / unit);
  }

  /** Such as "xz". */
  static String names(int... axes) {
    return IntStream.of(axes)
        .mapToObj(k -> "xyz".substring(k, k + 1))
        .collect(Collectors.joining());
  }
}
