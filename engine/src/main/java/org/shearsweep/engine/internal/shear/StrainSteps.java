package org.shearsweep.engine.internal.shear;

import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.LONGEST_STEP;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.STEPS_AFTER_A_TURN;
import static org.shearsweep.engine.internal.relaxation.RelaxationConstants.STEPS_BEFORE_A_TURN;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The phases at which a quasistatic cycle is balanced, from 0 to 2π. They include the turns, so the
 * strain is monotonic between any two.
 *
 * @param repeatedSteps how many steps a later cycle has. They are the last ones of this cycle, but
 *     for the first quarter of the first.
 */
record StrainSteps(double[] phases, int repeatedSteps) {
  /** With {@code refinement} times the usual number of steps. */
  static StrainSteps of(double gamma0, boolean firstCycle, double refinement) {
    double longest = LONGEST_STEP / gamma0 / Math.max(1, refinement);
    double[] afterTurn = distances(refinement * STEPS_AFTER_A_TURN, 2, longest);
    double[] beforeTurn = distances(refinement * STEPS_BEFORE_A_TURN, 1, longest);
    // Setting out from rest is a turn too.
    double[] first =
        firstCycle ? distances(refinement * STEPS_AFTER_A_TURN, 2, longest) : beforeTurn;
    DoubleStream.Builder phases = DoubleStream.builder();
    for (int half = 0; half < 2; half++) {
      for (double distance : half == 0 ? first : beforeTurn) {
        phases.add(half * Math.PI + StrictMath.asin(distance));
      }
      for (double distance : afterTurn) {
        phases.add((half + 0.5) * Math.PI + StrictMath.acos(1 - distance));
      }
    }
    return new StrainSteps(
        phases.add(2 * Math.PI).build().toArray(), 2 * (afterTurn.length + beforeTurn.length));
  }

  /** Where the steps of a quarter start, as shares of γ0: at (k/steps)^crowding, or closer. */
  private static double[] distances(double steps, double crowding, double longest) {
    int count = (int) Math.ceil(steps);
    DoubleStream.Builder starts = DoubleStream.builder();
    for (int k = 0; k < count; k++) {
      double from = StrictMath.pow((double) k / count, crowding);
      if (StrictMath.pow((k + 1.0) / count, crowding) - from > longest) {
        int rest = (int) Math.ceil((1 - from) / longest);
        IntStream.range(0, rest).forEach(m -> starts.add(from + (1 - from) * m / rest));
        break;
      }
      starts.add(from);
    }
    return starts.build().toArray();
  }

  /** The place in a repeated cycle of the step that starts at a phase; negative if it has none. */
  int place(int from, boolean firstCycle) {
    return firstCycle && phases[from] < Math.PI / 2
        ? -1
        : from + repeatedSteps - (phases.length - 1);
  }
}
