package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SoilStateTest {
  private static final ContactLaw LAW = ContactLaw.hertz(0.5, 70e9, 0.25);
  private static final SoilState LOADED = SoilState.at(1e6);

  private static Disordered loose(int dimension) {
    return Disordered.loose(150, new Sizes.Uniform(2), 2, dimension);
  }

  private static Packing finished(Preparation preparation) {
    return Samples.VECTOR.prepare(preparation, Monitor.NONE).orThrow();
  }

  private static double voidRatio(Packing packing) {
    return packing.box().volume() / Packing.volume(packing.diameters(), packing.dimension()) - 1;
  }

  @ParameterizedTest
  @Tag("slow")
  @CsvSource({"3, 0.62, 0.6", "2, 0.22, 1.3"})
  void reachesItsVoidRatioAndK0EvenIfInterrupted(int dimension, double e, double k0) {
    Supplier<Preparation> fresh =
        () -> Preparation.compressingTo(LOADED.withVoidRatio(e).withK0(k0), loose(dimension), LAW);
    Packing packing = finished(fresh.get());
    Stress stress = packing.stress(LAW);

    assertThat(voidRatio(packing)).isCloseTo(e, within(0.005));
    assertThat(stress.pressure()).isCloseTo(1e6, withinPercentage(0.1));
    assertThat(stress.xx() / stress.yy()).isCloseTo(k0, withinPercentage(1));
    assertThat(stress.along(2 * (dimension - 2)) / stress.yy()).isCloseTo(k0, withinPercentage(1));
    assertThat(packing.isAtRest(LAW)).isTrue();

    Preparation preparation = fresh.get();
    Outcome<Packing> outcome;
    do {
      preparation = fresh.get().resume(preparation.save());
      AtomicInteger stages = new AtomicInteger();
      outcome = Samples.VECTOR.prepare(preparation, () -> stages.incrementAndGet() < 5);
    } while (outcome instanceof Outcome.Cancelled);
    assertThat(outcome.orThrow()).usingRecursiveComparison().isEqualTo(packing);
  }

  @Test
  @Tag("slow")
  void theRelativeDensityLiesBetweenTwoPlainPreparationsAndBeyondThemItFails() {
    double loosest = voidRatio(finished(Preparation.compressingTo(1e6, loose(3), LAW)));
    double densest =
        voidRatio(finished(Preparation.compressingTo(1e6, loose(3), LAW.frictionless())));

    for (double share : new double[] {0, 0.7, 1}) {
      assertThat(
              voidRatio(
                  finished(
                      Preparation.compressingTo(LOADED.withRelativeDensity(share), loose(3), LAW))))
          .isCloseTo(loosest - share * (loosest - densest), within(0.005));
    }
    for (double e : new double[] {0.4, 0.9}) {
      assertThatThrownBy(
              () -> finished(Preparation.compressingTo(LOADED.withVoidRatio(e), loose(3), LAW)))
          .hasMessageContainingAll(
              "out of reach",
              String.format(Locale.ROOT, "from %.3f", densest),
              String.format(Locale.ROOT, "to %.3f", loosest));
    }
  }

  @Test
  @Tag("slow")
  void aK0BeyondTheStrengthFailsWithItsCause() {
    assertThatThrownBy(
            () -> finished(Preparation.compressingTo(LOADED.withK0(0.15), loose(3), LAW)))
        .hasMessageContaining("flows before it reaches k0");
  }
}
