package org.shearsweep.engine.internal.shear;

import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.LONGEST_STEP;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.STEPS_AFTER_A_TURN;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.STEPS_BEFORE_A_TURN;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.STEPS_WHEN_UNJAMMED;

import java.util.List;
import java.util.stream.DoubleStream;
import org.shearsweep.engine.Cycle;

/** The phases at which a quasistatic cycle is balanced. */
final class StrainSteps {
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
      int usual =
          loose ? STEPS_WHEN_UNJAMMED : crowding > 1 ? STEPS_AFTER_A_TURN : STEPS_BEFORE_A_TURN;
      int steps = Math.max(usual, (int) (crowding * fewest));
      for (int k = 0; k < steps; k++) {
        phases.add(Math.PI / 2 * (quarter + StrictMath.pow((double) k / steps, crowding)));
      }
    }
    return phases.add(2 * Math.PI).build().toArray();
  }
}
