package org.shearsweep.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Simple shear or a triaxial test that follows a record of strains or of stress ratios, such as an
 * earthquake's. It is in the slow limit, where only the record's turning points matter.
 *
 * @param failureStrain infinite for none, which only a record of strains may have
 */
public record RecordedHistory(
    ContactLaw law,
    Deformation deformation,
    Hold hold,
    TurningPoints turns,
    double failureStrain,
    int pathSamples)
    implements Loading {
  /** The steps from zero to the record's peak, which are as many as a sine takes. */
  private static final int STEPS_TO_THE_PEAK = 16;

  /** A small loop takes this many steps each way, so that its hysteresis shows. */
  private static final int STEPS_OF_A_SMALL_LEG = 4;

  /** But no step need be below this share of the peak, so noise takes one for each turn. */
  private static final double SHORTEST_STEP = 5e-3;

  private static final double LONGEST_STEP = 1e-3;

  public RecordedHistory {
    deformation.requireSuits(hold);
    boolean mayRunAway = turns.quantity() == TurningPoints.Quantity.STRESS_RATIO;
    Require.that(
        failureStrain > 0 && !(mayRunAway && Double.isInfinite(failureStrain)),
        "failureStrain",
        "positive, and finite for stress ratios",
        failureStrain);
    Require.notNegative("pathSamples", pathSamples);
  }

  @Override
  public BoxControl control(SampleState atRest) {
    return deformation.control(hold, atRest);
  }

  @Override
  public List<Leg> legs(SampleState atRest) {
    double peak = turns.peak();
    double ratio = deformation.legRatio(1, atRest);
    List<Leg> legs = new ArrayList<>();
    double from = 0;
    for (double to : turns.values()) {
      legs.add(
          turns.quantity() == TurningPoints.Quantity.STRAIN
              ? new Leg.ToStrain(to, step(Math.abs(to - from), peak))
              : new Leg.ToStress(to > from ? 1 : -1, ratio * to, ratio * peak));
      from = to;
    }
    return legs;
  }

  /** The longest step on a leg of this length, in a record of strains with this peak. */
  public static double step(double length, double peak) {
    return Math.min(
        Math.min(LONGEST_STEP, peak / STEPS_TO_THE_PEAK),
        Math.max(length / STEPS_OF_A_SMALL_LEG, SHORTEST_STEP * peak));
  }

  @Override
  public double timeAtEndOf(int leg) {
    return turns.times().length == 0 ? Double.NaN : turns.times()[leg];
  }

  @Override
  public int fingerprint() {
    return Objects.hash(
        deformation.ordinal(),
        hold.ordinal(),
        turns.quantity().ordinal(),
        Arrays.hashCode(turns.values()),
        Arrays.hashCode(turns.times()),
        failureStrain);
  }
}
