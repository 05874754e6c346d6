package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

  /** Nothing slides at this μ, so the loop's area is what the sliders against rotation lose. */
  @ParameterizedTest
  @CsvSource({"2,0,false", "2,1e-3,false", "2,0,true", "2,1e-3,true", "3,0,true", "3,1e-3,true"})
  @Tag("slow")
  void theLossIsThatOfRollingAndTwisting(int dimension, double omega, boolean interlocks) {
    double kt = 0.5;
    double share = interlocks ? 0.5 : 1;
    double coefficient = 0.002 * share;
    ContactLaw plain = ContactLaw.of(1000, kt).withRotation(true).withViscosities(0.02, 0.02);
    ContactLaw law =
        interlocks ? plain.withInterlocking(coefficient, share) : plain.withRolling(coefficient);
    Packing packing = prepared(dimension, 0.02, law);
    ShearResult result =
        Samples.SCALAR.shear(packing, new Shear(law, Oscillation.of(5e-4, 3), omega, 0.1, 128));
    List<Frame> frames = result.closedFrames();
    double[] d = packing.diameters();
    Map<List<Integer>, RealVector> springs = new HashMap<>();
    double lost = 0;
    // The first pass only loads the springs.
    for (int pass = 0; pass < 2; pass++) {
      lost = 0;
      for (int k = 1; k < frames.size(); k++) {
        for (Contact c : frames.get(k).contacts()) {
          RealVector turn =
              relativeAngle(frames.get(k), c)
                  .subtract(relativeAngle(frames.get(k - 1), c))
                  .mapMultiply(d[c.i()] * d[c.j()] / (2 * (d[c.i()] + d[c.j()])));
          RealVector twist =
              turn.projection(new ArrayRealVector(new double[] {c.rx(), c.ry(), c.rz()}));
          List<RealVector> parts = List.of(turn.subtract(twist), twist);
          for (int part = 0; part < 2; part++) {
            List<Integer> key = List.of(c.i(), c.j(), part);
            RealVector trial =
                springs
                    .getOrDefault(key, new ArrayRealVector(3))
                    .subtract(parts.get(part).mapMultiply(share * kt));
            double cap = coefficient * c.normal();
            springs.put(key, trial.mapMultiply(Math.min(1, cap / trial.getNorm())));
            lost += cap * Math.max(0, trial.getNorm() - cap) / (share * kt);
          }
        }
      }
    }
    assertThat(lost)
        .isCloseTo(
            Math.PI * result.response().moduli().loss() * 5e-4 * 5e-4 * packing.box().volume(),
            withinPercentage(2));
  }

  private static RealVector relativeAngle(Frame frame, Contact contact) {
    GrainMotion i = frame.motions().get(contact.i());
    GrainMotion j = frame.motions().get(contact.j());
    return new ArrayRealVector(
        new double[] {i.angleX() - j.angleX(), i.angleY() - j.angleY(), i.angleZ() - j.angleZ()});
  }
}
