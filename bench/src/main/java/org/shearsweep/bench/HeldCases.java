package org.shearsweep.bench;

import static org.shearsweep.bench.Programs.print;

import java.util.List;
import org.shearsweep.engine.Hold;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Rheometer;
import org.shearsweep.engine.Shear;

/** What holding the pressure costs, against the same runs at a fixed volume. */
final class HeldCases {
  private static final int TURNS = 10;

  private HeldCases() {}

  static void compare() {
    compare("the disks of slow", Reference.tiled(1, 1), SlowCases.quasistaticShears());
    // At larger amplitudes the two would soon be at different pressures.
    compare(
        "spheres up to 3e-4",
        SphereCases.prepare(),
        SphereCases.shears(3e-4, SphereCases.AMPLITUDES));
  }

  private static void compare(String title, Packing packing, List<Shear> fixed) {
    List<Shear> held = fixed.stream().map(shear -> shear.holding(Hold.PRESSURE)).toList();
    Runnable shearFixed = () -> new Rheometer().shear(packing, fixed);
    Runnable shearHeld = () -> new Rheometer().shear(packing, held);
    EngineCases.warmUp(shearFixed);
    EngineCases.warmUp(shearHeld);
    // In turn, since the host's speed drifts by more than the difference.
    double fixedSeconds = 0;
    double heldSeconds = 0;
    for (int turn = 0; turn < TURNS; turn++) {
      fixedSeconds += EngineCases.medianSeconds(1, shearFixed) / TURNS;
      heldSeconds += EngineCases.medianSeconds(1, shearHeld) / TURNS;
    }
    print(
        "%s: %.3g s at a held pressure; %.3g s at a fixed volume; %.2f times as long",
        title, heldSeconds, fixedSeconds, heldSeconds / fixedSeconds);
  }
}
