package org.shearsweep.engine.internal.shear;

import java.util.List;
import java.util.stream.DoubleStream;
import org.shearsweep.engine.Cycle;

/** The phases at which a quasistatic cycle is balanced. */
final class StrainSteps {
  // For a quarter of a cycle. The loop bends most just after the strain has turned.
  private static final int AFTER_A_TURN = 28;
  private static final int BEFORE_A_TURN = 20;

  /** While there is no stress to follow. */
  private static final int WHEN_LOOSE = 3;

  /** A longer step would carry grains past rearrangements that they should have met. */
  private static final double LONGEST_STEP = 4e-3;

  private StrainSteps() {}

  /** From 0 to 2π. They include the turns, so the strain is monotonic between any two. */
  static double[] phases(double gamma0, List<Cycle> before) {
    boolean firstCycle = before.isEmpty();
    boolean loose = !firstCycle && before.get(before.size() - 1).moduli().magnitude() == 0;
    int fewest = (int) Math.ceil(gamma0 * Math.PI / 2 / LONGEST_STEP);
    DoubleStream.Builder phases = DoubleStream.builder();
    for (int quarter = 0; quarter < 4; quarter++) {
      // Setting out from rest is a turn too, and one where the strain is not slow.
      double crowding = quarter % 2 == 1 ? 1.5 : quarter == 0 && firstCycle ? 2 : 1;
      int usual = loose ? WHEN_LOOSE : crowding > 1 ? AFTER_A_TURN : BEFORE_A_TURN;
      int steps = Math.max(usual, (int) (crowding * fewest));
      for (int k = 0; k < steps; k++) {
        phases.add(Math.PI / 2 * (quarter + StrictMath.pow((double) k / steps, crowding)));
      }
    }
    return phases.add(2 * Math.PI).build().toArray();
  }
}
