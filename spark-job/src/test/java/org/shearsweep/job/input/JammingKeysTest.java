package org.shearsweep.job.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.shearsweep.job.input.SweepFileTest.read;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shearsweep.job.plan.Costs;
import org.shearsweep.job.plan.Machine;
import org.shearsweep.job.plan.Plan;
import org.shearsweep.job.plan.Planner;
import org.shearsweep.job.plan.RunRequest;
import org.shearsweep.job.plan.Speeds;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Parameter;

class JammingKeysTest {
  @Test
  void allDistancesOfASeedShareOneSearch() {
    var sweep =
        read("{mu: [0.1, 1], prepare_mu: 0, gamma0: 0, delta_phi: [-0.1, 0, 0.1], seed: [1, 2]}")
            .sweep();
    Plan plan =
        new Planner(sweep, Costs.usual(Speeds.typical(4)), new Machine(2, 1L << 30, ""))
            .plan(RunRequest.allOf(sweep).values());

    assertThat(plan.preparations()).hasSize(6);
    assertThat(plan.limits())
        .hasSize(2)
        .allMatch(batch -> new PackingSpec(batch.runOfItsPacking(sweep)).searchesJammingPoint());
  }

  @Test
  void aRangeMayApproachTheJammingPointFromBelow() {
    var sweep =
        read("{mu: 0, gamma0: 0, delta_phi: {from: -3e-2, to: -1e-4, per_decade: 1}}").sweep();

    assertThat(
            IntStream.range(0, (int) sweep.size())
                .mapToObj(k -> sweep.run(k).get(Parameter.DELTA_PHI)))
        .containsExactly(-3e-2, -1e-2, -1e-3, -1e-4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "delta_phi: 1e-3, phi: 0.8|delta_phi: it excludes phi",
        "delta_phi: 1e-3, pressure: 1e-4|delta_phi: it excludes pressure",
        "delta_phi: [1e-3, -1e-9]|rounding swamps",
        "delta_phi: {from: -0.1, to: 0.1, per_decade: 1}|list a range for each sign",
        "dphi: 1e-3|did you mean delta_phi",
        "delta_phi: 0.85|phi less that of jamming",
        "delta_phi: 1e-3, preparation: paper|no set pressure or delta_phi",
        "contact: soft, exponent: 2.2|must be 2 or 2.5",
        "contact: soft, exponent: {from: 2, to: 2.5, per_decade: 30}|not a range",
        "exponent: 2.5|set contact to soft"
      })
  void badInputIsNamed(String keys, String message) {
    assertThatThrownBy(() -> read("{mu: 0, gamma0: 0, " + keys + "}"))
        .hasMessageContaining(message);
  }
}
