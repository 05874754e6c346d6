package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A lattice overlaps by ε, and a strain γ closes the gaps along one diagonal by √3 γ/4. */
class JammingRuleTest {
  private static final ContactLaw LAW = ContactLaw.of(1, 1);

  private static Packing lattice(double epsilon) {
    return new Lattice(4, 2, epsilon).packing();
  }

  @ParameterizedTest
  @CsvSource({"-1e-6, LOOSE", "1e-12, MARGINAL", "1e-8, MARGINAL", "2.5e-8, JAMMED"})
  void atRestTheOverlapDecidesUnderAnyLaw(double epsilon, JammingState state) {
    for (ContactLaw law : List.of(LAW, LAW.withContactModulus(4e10))) {
      assertThat(JammingRule.atRest(lattice(epsilon), law)).isEqualTo(state);
      assertThat(LinearResponse.stuck(lattice(epsilon), law).modulus() > 0)
          .isEqualTo(state == JammingState.JAMMED);
    }
  }

  @Test
  void tinyForcesThatDoNotBalanceAreLoose() {
    Packing packing = lattice(1e-9);
    packing.x()[0] += 2e-9;

    assertThat(JammingRule.atRest(packing, LAW)).isEqualTo(JammingState.LOOSE);
  }

  @ParameterizedTest
  @CsvSource({
    "-1e-3, 1e-3, LOOSE",
    "-1e-3, 1e-2, FRAGILE",
    "1e-9, 1e-6, MARGINAL",
    "1e-7, 1e-8, JAMMED"
  })
  void bothSolversJudgeTheWholeCycle(double epsilon, double gamma0, JammingState state) {
    for (double omega : new double[] {0, 1e-2}) {
      Shear shear = Shear.of(LAW, new Oscillation(gamma0, 2, 0, 0), omega);
      Response response = Samples.SCALAR.shear(lattice(epsilon), shear).response();

      assertThat(response.state()).as("at omega = %s", omega).isEqualTo(state);
      assertThat(response.jammed()).isEqualTo(state == JammingState.JAMMED);
    }
  }

  /** Made-up cycles of grains that start loose, at strain rates up to 1e-5. */
  @ParameterizedTest
  @CsvSource({
    // The pressure where the strain is zero and where it turns, and the coordination.
    "1e-3, 5e-3, 3.1, JAMMED",
    "1e-3, 5e-3, 1.5, JAMMED",
    "1e-6, 5e-3, 1.5, FRAGILE",
    "1e-6, 1e-6, 1.5, LOOSE",
    "1e-3, 5e-3, 0.1, LOOSE",
    "1e-4, 1e-9, 3.1, LOOSE"
  })
  void inTimeCollisionsAreNoLoad(double atZero, double atTurns, double z, JammingState state) {
    List<LoopPoint> cycle =
        IntStream.rangeClosed(1, 4)
            .mapToObj(
                k ->
                    new LoopPoint(
                        k * Math.PI / 2,
                        0.1 * Math.sin(k * Math.PI / 2),
                        new Stress(0, 0, k % 2 == 0 ? atZero : atTurns, z, 0)))
            .toList();
    Shear shear = Shear.of(LAW, Oscillation.of(0.1, 2), 1e-4);

    assertThat(JammingRule.overCycle(lattice(-0.01), 0, shear, cycle)).isEqualTo(state);
  }

  @ParameterizedTest
  @CsvSource({"0", "-1e-8"})
  void aModulusThatHasFallenToZeroHasThatLimit(double lastLoss) {
    List<Cycle> cycles =
        List.of(
            new Cycle(new Moduli(0.02, 0.01), 0, 0, 0),
            new Cycle(new Moduli(0, lastLoss), 0, 0, 0));
    Response response = new Response(cycles, List.of(), new Laos(0, 0, 0, 0), List.of());

    assertThat(response.withState(JammingState.LOOSE).limit().moduli()).isEqualTo(new Moduli(0, 0));
  }
}
