package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The work of the shear stress, against energies that are worked out here from the frames alone.
 */
class EnergyBalanceTest {
  private static Packing prepared(int dimension, double pressure, ContactLaw law) {
    return Samples.VECTOR
        .prepare(
            Preparation.compressingTo(
                pressure,
                Disordered.loose(40, new Sizes.Two(1.4), 3, dimension),
                law.frictionless()),
            Monitor.NONE)
        .orThrow();
  }

  @Test
  void roughGrainsStoreTheWorkDoneOnThem() {
    ContactLaw law = ContactLaw.hertz(0, 1, 0.25).withRoughness(0.1).withRotation(false);
    Packing packing = prepared(3, 1e-3, law);
    ShearResult result =
        Samples.SCALAR.shear(packing, new Shear(law, Oscillation.of(3e-3, 1), 0, 1, 4));
    List<LoopPoint> loop = result.response().loop();
    double work =
        IntStream.range(0, loop.size() / 4)
            .mapToDouble(
                k ->
                    (loop.get(k).stress().shear() + loop.get(k + 1).stress().shear())
                        / 2
                        * (loop.get(k + 1).gamma() - loop.get(k).gamma()))
            .sum();

    assertThat(sneddonEnergy(result.frames().get(1)) - sneddonEnergy(result.frames().get(0)))
        .isCloseTo(work * packing.box().volume(), withinPercentage(0.5));
  }

  /** The integral of f_n over δ. */
  private static double sneddonEnergy(Frame frame) {
    double s = Math.PI / 2 * 0.1;
    double[] d = frame.packing().diameters();
    return frame.contacts().stream()
        .mapToDouble(
            c -> {
              double r = d[c.i()] * d[c.j()] / (2 * (d[c.i()] + d[c.j()]));
              double overlap = (d[c.i()] + d[c.j()]) / 2 - c.distance();
              double a = 2 * overlap / (s + Math.sqrt(s * s + 4 * overlap / r));
              return a
                  * a
                  * a
                  * (s * s / 3 + 5 * s * a / (6 * r) + 8 * a * a / (15 * r * r))
                  / (2 * (1 - 0.25 * 0.25));
            })
        .sum();
  }

  /** Nothing slides at this μ, so the loop's area is what the rolling sliders lose. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-3})
  void theLossIsThatOfRolling(double omega) {
    double kt = 0.5;
    double rolling = 0.002;
    ContactLaw law =
        ContactLaw.of(1000, kt).withRotation(true).withRolling(rolling).withViscosities(0.02, 0.02);
    Packing packing = prepared(2, 0.02, law);
    ShearResult result =
        Samples.SCALAR.shear(packing, new Shear(law, Oscillation.of(5e-4, 3), omega, 0.1, 128));
    List<Frame> frames = result.closedFrames();
    double[] d = packing.diameters();
    Map<List<Integer>, Double> moments = new HashMap<>();
    double lost = 0;
    // The first pass only loads the springs.
    for (int pass = 0; pass < 2; pass++) {
      lost = 0;
      for (int k = 1; k < frames.size(); k++) {
        List<GrainMotion> now = frames.get(k).motions();
        List<GrainMotion> before = frames.get(k - 1).motions();
        for (Contact c : frames.get(k).contacts()) {
          double turn =
              now.get(c.i()).angleZ()
                  - before.get(c.i()).angleZ()
                  - now.get(c.j()).angleZ()
                  + before.get(c.j()).angleZ();
          double trial =
              moments.getOrDefault(List.of(c.i(), c.j()), 0.0)
                  - kt * turn * d[c.i()] * d[c.j()] / (2 * (d[c.i()] + d[c.j()]));
          double cap = rolling * c.normal();
          moments.put(List.of(c.i(), c.j()), Math.max(-cap, Math.min(cap, trial)));
          lost += cap * Math.max(0, Math.abs(trial) - cap) / kt;
        }
      }
    }

    assertThat(lost)
        .isCloseTo(
            Math.PI * result.response().moduli().loss() * 5e-4 * 5e-4 * packing.box().volume(),
            withinPercentage(2));
  }
}
