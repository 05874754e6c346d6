package org.shearsweep.engine;

import java.util.stream.IntStream;

/** How the diameters of a disordered packing are spread. The largest is 1. */
public interface Sizes {
  double[] diameters(int particles, int dimension);

  /** Half the grains have diameter 1, and half 1/ratio. */
  record Two(double ratio) implements Sizes {
    public Two {
      Require.that(ratio >= 1, "sizeRatio", "at least 1", ratio);
    }

    @Override
    public double[] diameters(int particles, int dimension) {
      return IntStream.range(0, particles).mapToDouble(i -> i % 2 == 0 ? 1 : 1 / ratio).toArray();
    }
  }

  /** In equal steps from 1 down to 1/ratio. */
  record Uniform(double ratio) implements Sizes {
    public Uniform {
      Require.that(ratio >= 1, "sizeRatio", "at least 1", ratio);
    }

    @Override
    public double[] diameters(int particles, int dimension) {
      return IntStream.range(0, particles)
          .mapToDouble(i -> 1 - (1 - 1 / ratio) * i / (particles - 1))
          .toArray();
    }
  }
}
