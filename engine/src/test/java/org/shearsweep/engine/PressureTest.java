package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Packings that are prepared at a pressure. */
class PressureTest {
  private static Packing prepare(Preparation preparation) {
    return Samples.VECTOR.prepare(preparation, Monitor.NONE).orThrow();
  }

  private static ContactLaw law(boolean hertz, double mu) {
    return (hertz ? ContactLaw.hertz(mu, 1, 0.3) : ContactLaw.of(mu, 0.2)).withRotation(mu > 0);
  }

  /** From the positions and the law's formula, without the engine's forces. */
  private static double pressure(Packing packing, boolean hertz) {
    double virial = 0;
    for (Contact c : packing.contacts()) {
      double a = packing.diameters()[c.i()];
      double b = packing.diameters()[c.j()];
      double overlap = (a + b) / 2 - c.distance();
      virial +=
          c.distance()
              * (hertz
                  ? 4.0 / 3 / (2 * 0.91) * Math.sqrt(a * b / (2 * (a + b)) * overlap) * overlap
                  : overlap);
    }
    return virial / packing.dimension() / packing.box().volume();
  }

  @Test
  void everyLawDimensionAndFrictionReachesIt() {
    for (int kind = 0; kind < 16; kind++) {
      boolean hertz = kind % 2 == 0;
      ContactLaw law = law(hertz, kind / 2 % 2 * 0.3);
      double pressure = kind < 8 ? 1e-7 : 5e-3;
      Packing packing =
          prepare(
              Preparation.compressingTo(
                  pressure, Disordered.loose(48, new Sizes.Two(1.4), kind, 2 + kind / 4 % 2), law));
      assertThat(pressure(packing, hertz))
          .as("kind " + kind)
          .isCloseTo(pressure, withinPercentage(0.1));
      assertThat(packing.isAtRest(law)).as("kind " + kind).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {2e-6, 1e-3})
  void aGivenPackingIsScaledToIt(double pressure) {
    Packing given = Samples.read("spheres-n300.data");
    Packing scaled = prepare(Preparation.relaxingTo(pressure, given, law(true, 0.3)));
    assertThat(pressure(scaled, true)).isCloseTo(pressure, withinPercentage(0.1));
    assertThat(scaled.ids()).isEqualTo(given.ids());
  }

  /** Agnolin and Roux, arXiv:0705.3194: glass beads at 10 kPa. */
  @ParameterizedTest
  @Tag("slow")
  @CsvSource({"0,0.639,6.0", "0.3,0.593,4.5"})
  void equalSpheresJamAsTheirsDo(double mu, double phi, double coordination) {
    ContactLaw law = law(true, mu);
    Packing packing =
        prepare(
            Preparation.compressingTo(
                1e4 / 70e9, Disordered.loose(1000, new Sizes.Two(1), 1, 3), law));
    assertThat(packing.phi()).isCloseTo(phi, within(0.005));
    assertThat(Backbone.of(packing, packing.contacts(law)).coordination())
        .isCloseTo(coordination, within(0.1));
  }

  @Test
  void theUnitOfStressDoesNotChangeThePacking() {
    Disordered loose = Disordered.loose(40, new Sizes.Uniform(2), 1, 3);
    Packing plain = prepare(Preparation.compressingTo(1e-5, loose, ContactLaw.hertz(0.3, 1, 0.25)));
    Packing inPascals =
        prepare(Preparation.compressingTo(7e5, loose, ContactLaw.hertz(0.3, 70e9, 0.25)));
    assertThat(inPascals.x()).isEqualTo(plain.x());
    assertThat(inPascals.springs().get(0).force())
        .isCloseTo(70e9 * plain.springs().get(0).force(), withinPercentage(1e-10));
  }

  @Test
  void aSieveCurveIsFollowedByMass() {
    Sieve sieve = new Sieve(new double[] {1, 2, 4}, new double[] {0, 0.3, 1});
    for (int dimension : new int[] {2, 3}) {
      double[] diameters = sieve.diameters(20_000, dimension);
      double all = DoubleStream.of(diameters).map(d -> Math.pow(d, dimension)).sum();
      // Halfway between two sieves, on a logarithmic axis, is half their difference.
      double[][] expected = {{Math.sqrt(2), 0.15}, {2, 0.3}, {Math.sqrt(8), 0.65}};
      for (double[] point : expected) {
        assertThat(
                DoubleStream.of(diameters)
                        .filter(d -> 4 * d < point[0])
                        .map(d -> Math.pow(d, dimension))
                        .sum()
                    / all)
            .isCloseTo(point[1], within(5e-3));
      }
    }
    assertThat(new Sizes.Uniform(2).diameters(5, 3)).containsExactly(1, 0.875, 0.75, 0.625, 0.5);
  }
}
