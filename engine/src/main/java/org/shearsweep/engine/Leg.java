package org.shearsweep.engine;

/** A part of a {@link Loading} in which the driven strain moves one way, and where that ends. */
public sealed interface Leg {
  /** To this driven strain, in equal steps. */
  record ToStrain(double strain, double longestStep) implements Leg {
    public ToStrain {
      Require.that(Double.isFinite(strain), "strain", "finite", strain);
      Require.positive("longestStep", longestStep);
    }
  }

  /**
   * Until the {@link BoxControl#drivenStress} has changed since rest by {@code ratio} times the
   * {@link BoxControl#confiningStress} at rest. A weak sample may never get there, so give the
   * loading a {@link Loading#failureStrain}.
   *
   * @param direction 1 if the driven strain rises, and −1 if it falls
   * @param amplitude a typical such ratio, of which the steps and the error are small shares
   */
  record ToStress(int direction, double ratio, double amplitude) implements Leg {
    public ToStress {
      Require.that(Math.abs(direction) == 1, "direction", "1 or -1", direction);
      Require.that(Double.isFinite(ratio), "ratio", "finite", ratio);
      Require.positive("amplitude", amplitude);
    }
  }
}
