package org.shearsweep.engine.internal.preparation;

import java.util.ArrayList;
import java.util.List;

/**
 * One relaxation of a {@link DirectCompression}.
 *
 * @param deviator the share of K0's unequal stresses, and of the shear stress, that is applied
 * @param friction the friction, and the caps on the moments, as a share of their full values
 * @param tolerance the net force at which it ends, over a typical contact's force
 * @param mostIterations it also ends after these, balanced or not
 */
record DirectStage(
    Kind kind, double deviator, double friction, double tolerance, int mostIterations) {
  enum Kind {
    /** All sides move alike, under the jamming pressure. */
    JAMMING,
    /** Each side moves by itself, under that pressure. */
    EQUALISING,
    /** To the pressure that is asked for, which all later stages have. Any vibration follows. */
    UNLOADING,
    /** All sides move alike. */
    CLOSING,
    /** Each side moves by itself. */
    LOADING,
    /** Likewise, to ever closer balances. */
    SETTLING
  }

  /**
   * Contacts at their limit can creep or flutter for ever, above all in a loose packing. So the
   * friction is kept down to this share until the grains settle, and then raised, which makes them
   * stick.
   */
  static final double REDUCED_FRICTION = 0.9;

  private static final int STEPS_OF_THE_DEVIATOR = 10;
  private static final int UNLIMITED = Integer.MAX_VALUE;

  /** The net force at which a packing is at rest, even if a single grain bears all that is left. */
  private static double exactTolerance(int grains) {
    return 1e-6 / Math.sqrt(grains);
  }

  /** Whether its balance is so close that no later stage is needed. */
  boolean isExact(int grains) {
    return tolerance <= exactTolerance(grains);
  }

  /** In their order. */
  static List<DirectStage> all(boolean isIsotropic, int grains) {
    List<DirectStage> stages = new ArrayList<>();
    // These two are limited, since grains without friction would creep on for long.
    stages.add(new DirectStage(Kind.JAMMING, 0, REDUCED_FRICTION, 3e-2, 7000));
    stages.add(new DirectStage(Kind.EQUALISING, 0, REDUCED_FRICTION, 1e-2, 2000));
    stages.add(new DirectStage(Kind.UNLOADING, 0, REDUCED_FRICTION, 0.1, UNLIMITED));
    stages.add(new DirectStage(Kind.CLOSING, 0, REDUCED_FRICTION, 3e-2, UNLIMITED));
    int steps = isIsotropic ? 0 : STEPS_OF_THE_DEVIATOR;
    for (int step = 0; step <= steps; step++) {
      double deviator = (double) step / STEPS_OF_THE_DEVIATOR;
      stages.add(new DirectStage(Kind.LOADING, deviator, REDUCED_FRICTION, 3e-3, UNLIMITED));
    }
    stages.add(new DirectStage(Kind.SETTLING, 1, 0.93, 1e-4, 700));
    stages.add(new DirectStage(Kind.SETTLING, 1, 0.96, 3e-6, 700));
    double exact = exactTolerance(grains);
    stages.add(new DirectStage(Kind.SETTLING, 1, 1, exact, 2000));
    // If a few contacts still creep, they are made to stick, once little force is left to take up.
    stages.add(new DirectStage(Kind.SETTLING, 1, 1, 2e-4, UNLIMITED));
    stages.add(new DirectStage(Kind.SETTLING, 1, 10, exact, UNLIMITED));
    return List.copyOf(stages);
  }

  boolean isUnderJammingPressure() {
    return kind == Kind.JAMMING || kind == Kind.EQUALISING;
  }

  boolean movesSidesAlike() {
    return kind == Kind.JAMMING || kind == Kind.CLOSING;
  }
}
