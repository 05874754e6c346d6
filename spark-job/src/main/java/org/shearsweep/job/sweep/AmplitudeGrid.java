package org.shearsweep.job.sweep;

import java.math.BigDecimal;
import java.math.MathContext;

/** The amplitudes that {@code gamma0: auto} chooses from. Changing them would change run ids. */
public final class AmplitudeGrid {
  /** Stands for {@code auto} on a grid's axis; no run has this amplitude. */
  public static final double AUTO = 0;

  /** A power of two, so that a gap can be halved again and again. */
  public static final int RUNGS_PER_DECADE = 128;

  /** How many runs a curve is counted as, before they are chosen. */
  public static final int USUAL_RUNS = 25;

  private AmplitudeGrid() {}

  /** Rounded as a range's values are, so that the two share their runs. */
  public static double amplitude(int rung) {
    return new BigDecimal(StrictMath.pow(10, (double) rung / RUNGS_PER_DECADE))
        .round(new MathContext(12))
        .doubleValue();
  }
}
