package org.shearsweep.engine.internal.preparation;

import java.util.function.DoublePredicate;
import org.shearsweep.engine.ContactLaw;

/**
 * The pressures through which a jammed packing is unloaded to a target. Stage k has 4^−k, whatever
 * the target, so a seed has much the same fabric at every target. The last stage has the target.
 *
 * @param reloads whether the stage before the last is below the target. Unloading leaves many
 *     contacts about to slip, so grains with friction are loaded again, as in a laboratory.
 */
record PressureStages(double target, boolean reloads, double jammingPressure, int first, int last) {
  private static final double RATIO = 4;

  /** The overlap, in smallest diameters, that the pressure at which grains jam may cause. */
  private static final double MOST_OVERLAP = 2e-3;

  static PressureStages to(double target, boolean reloads, ContactLaw law, double diameter) {
    int jamming = firstWith(load -> law.overlapAt(load) < MOST_OVERLAP * diameter);
    int lowest = firstWith(load -> load <= (reloads ? target / RATIO : target));
    int last = reloads ? lowest + 1 : lowest;
    return new PressureStages(target, reloads, regular(jamming), Math.min(lowest, jamming), last);
  }

  double pressure(int stage) {
    return stage == last ? target : reloads && stage == last - 1 ? target / RATIO : regular(stage);
  }

  private static double regular(int stage) {
    return StrictMath.pow(RATIO, -stage);
  }

  private static int firstWith(DoublePredicate wanted) {
    int stage = 0;
    while (!wanted.test(regular(stage))) {
      stage++;
    }
    return stage;
  }
}
