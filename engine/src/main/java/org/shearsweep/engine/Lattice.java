package org.shearsweep.engine;

/** A triangular lattice of 2·nx·ny equal disks, with spacing 1 − epsilon. */
public record Lattice(int nx, int ny, double epsilon) {
  /** The paper's lattice. */
  public static final Lattice PAPER = new Lattice(8, 4, 1e-3);

  public Lattice {
    Require.that(nx >= 2, "nx", "at least 2", nx);
    Require.positive("ny", ny);
    Require.that(epsilon < 1, "epsilon", "less than 1", epsilon);
  }

  public Packing packing() {
    double spacing = 1 - epsilon;
    double rise = Math.sqrt(3) * spacing / 2;
    int n = 2 * nx * ny;
    double[] diameters = new double[n];
    double[] x = new double[n];
    double[] y = new double[n];
    for (int i = 0; i < n; i++) {
      int row = i / nx;
      diameters[i] = 1;
      x[i] = (i % nx + row % 2 / 2.0) * spacing;
      y[i] = row * rise;
    }
    return Packing.of(new Box(nx * spacing, 2 * rise * ny, 0), diameters, x, y);
  }
}
