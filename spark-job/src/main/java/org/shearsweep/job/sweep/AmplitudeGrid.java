package org.shearsweep.job.sweep;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * The logarithmic grid from which {@code gamma0: auto} chooses: the amplitude at index k is
 * 10^(k/128). Changing it would change run ids.
 */
public final class AmplitudeGrid {
  /** Stands for {@code auto} on a grid's axis; no run has this amplitude. */
  public static final double AUTO = -1;

  /** A power of two, so that an interval can be bisected repeatedly. */
  public static final int POINTS_PER_DECADE = 128;

  /** The number of runs assumed for a curve before its amplitudes have been chosen. */
  public static final int USUAL_RUNS = 25;

  private AmplitudeGrid() {}

  /** Rounded to 12 digits, as the values of a range are, so that equal amplitudes share a run. */
  public static double amplitude(int index) {
    return new BigDecimal(StrictMath.pow(10, (double) index / POINTS_PER_DECADE))
        .round(new MathContext(12))
        .doubleValue();
  }
}
