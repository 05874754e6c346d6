package org.shearsweep.engine;

/**
 * A face-centred cubic lattice of 4·nx·ny·nz equal spheres, whose neighbours are 1 − epsilon apart.
 * Its cubes lie along the axes.
 */
public record CubicLattice(int nx, int ny, int nz, double epsilon) {
  /** In a cube of side 1. */
  private static final double[][] SITES = {{0, 0, 0}, {0.5, 0.5, 0}, {0.5, 0, 0.5}, {0, 0.5, 0.5}};

  public CubicLattice {
    Require.positive("nx", nx);
    Require.positive("ny", ny);
    Require.positive("nz", nz);
    Require.that(
        4.0 * nx * ny * nz <= Packing.MOST_DISKS,
        "4 nx ny nz",
        "at most " + Packing.MOST_DISKS,
        4.0 * nx * ny * nz);
    Require.that(epsilon < 1, "epsilon", "less than 1", epsilon);
  }

  public Packing packing() {
    double side = Math.sqrt(2) * (1 - epsilon);
    double[] diameters = new double[SITES.length * nx * ny * nz];
    double[][] centres = new double[3][diameters.length];
    for (int i = 0; i < diameters.length; i++) {
      int cube = i / SITES.length;
      int[] corner = {cube % nx, cube / nx % ny, cube / nx / ny};
      diameters[i] = 1;
      for (int axis = 0; axis < 3; axis++) {
        centres[axis][i] = side * (corner[axis] + SITES[i % SITES.length][axis]);
      }
    }
    return Packing.of(new Box(nx * side, ny * side, 0, nz * side), diameters, centres);
  }
}
