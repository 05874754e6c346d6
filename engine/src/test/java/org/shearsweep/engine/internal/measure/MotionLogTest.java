package org.shearsweep.engine.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Lattice;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.internal.motion.Dynamics;
import org.shearsweep.engine.internal.run.Snapshots;

class MotionLogTest {
  private static final double MOVE = 1e-4;

  /** One grain goes on by a step in each cycle, and jumps back after {@code cycles} of them. */
  @ParameterizedTest
  @CsvSource({"2, 2", "3, 3", "8, 8", "100, 0"})
  void thePeriodIsTheFewestCyclesAfterWhichTheGrainsReturn(int cycles, int period) {
    Packing packing = new Lattice(4, 2, 0.01).packing();
    Dynamics dynamics =
        Probe.atRest(Snapshots.grains(packing), List.of(), ContactLaw.of(0, 0)).dynamics();
    MotionLog log = new MotionLog();
    log.start(dynamics, 0);
    double msd = 0;
    for (int cycle = 1; cycle <= 17; cycle++) {
      log.noteFirstTurn(dynamics.lanes(), 0);
      dynamics.lanes().set(0, 0, 0, MOVE * (cycle % cycles));
      msd = log.endCycle(dynamics, 0, MOVE, true).msd();
    }

    assertThat(log.period()).isEqualTo(period);
    int n = packing.size();
    assertThat(msd).isCloseTo(MOVE * MOVE * (n - 1) / (n * n), withinPercentage(1e-6));
  }
}
