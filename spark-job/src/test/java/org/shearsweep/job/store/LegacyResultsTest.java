package org.shearsweep.job.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.shearsweep.engine.Cycle;
import org.shearsweep.engine.Laos;
import org.shearsweep.engine.Moduli;
import org.shearsweep.engine.Regime;
import org.shearsweep.engine.Response;
import org.shearsweep.job.sweep.History;
import org.shearsweep.job.sweep.Run;

class LegacyResultsTest {
  private static final Run RUN =
      Run.ofKeys(Map.of("system", 0.0, "mu", 1.0, "gamma0", 0.1), History.NONE);

  /** Three chaotic cycles that release 3 gave a period of 3. */
  private static Response corrected(double msdTotal) {
    List<Cycle> cycles =
        List.of(0.019, 0.012, 0.020).stream()
            .map(
                g ->
                    new Cycle(
                        new Moduli(g, 0.007),
                        0.003,
                        3,
                        0,
                        0,
                        Double.NaN,
                        0.1,
                        0.017,
                        msdTotal,
                        0.41))
            .toList();
    return LegacyResults.corrected(
        RUN,
        new Response(cycles, List.of(), new Laos(0, 0, 0, 0), List.of(), 1, 0, 1, Double.NaN, 3));
  }

  @Test
  void aPeriodThatRestsOnOneGrainIsDropped() {
    Response response = corrected(0);

    assertThat(response.period()).isZero();
    assertThat(response.limit().regime()).isEqualTo(Regime.SETTLING);
    assertThat(response.cycles()).allMatch(cycle -> Double.isNaN(cycle.msdTotal()));
  }

  @Test
  void anyOtherIsKept() {
    assertThat(corrected(1e-6).period()).isEqualTo(3);
  }
}
