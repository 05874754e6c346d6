package org.shearsweep.engine.internal.measure;

/**
 * sin(2πk/period), by angle addition from two short tables. StrictMath has the same bits
 * everywhere, but a call to it for each lane would take as long as a step of the lattice.
 */
public final class SineWave {
  private static final int FINE_BITS = 9;
  private static final int FINE = 1 << FINE_BITS;

  private final int period;
  private final double[] fine;
  private final double[] coarse;

  public SineWave(int period) {
    this.period = period;
    fine = table(FINE, 1);
    coarse = table(period / FINE + 1, FINE);
  }

  private double[] table(int entries, int spacing) {
    double[] sinAndCos = new double[2 * entries];
    for (int k = 0; k < entries; k++) {
      double angle = 2 * Math.PI * k * spacing / period;
      sinAndCos[2 * k] = StrictMath.sin(angle);
      sinAndCos[2 * k + 1] = StrictMath.cos(angle);
    }
    return sinAndCos;
  }

  /** For k from −period to just under twice the period. */
  public double sin(int k) {
    int phase = k < 0 ? k + period : k < period ? k : k - period;
    int c = 2 * (phase >> FINE_BITS);
    int f = 2 * (phase & (FINE - 1));
    return coarse[c] * fine[f + 1] + coarse[c + 1] * fine[f];
  }

  /** For k from 0 to the period, which must be a multiple of four. */
  public double cos(int k) {
    return sin(k + period / 4);
  }
}
