package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Runs of many kinds are continued ten times as long, to see whether their errors were honest. */
@Tag("slow")
class HonestyTest {
  private static final int MIXED_RUNS = 180;

  /** The rest have large amplitudes, since many small packings become reversible even there. */
  private static final int RUNS = 188;

  /** Packings that shake down at amplitudes near the peak of G'' are the hardest to predict. */
  private enum Kind {
    ANY,
    RATCHETING,
    LATTICE,
    STEPPED,
    FLOWING
  }

  private static final List<Kind> KINDS =
      Stream.concat(
              Stream.of(Kind.values()),
              Stream.of(
                  Kind.RATCHETING,
                  Kind.RATCHETING,
                  Kind.ANY,
                  Kind.ANY,
                  Kind.ANY,
                  Kind.ANY,
                  Kind.ANY))
          .toList();

  /** What a run claimed, and how far off the later estimate then was, both as shares of |G*|. */
  private record Claim(Regime regime, double error, double miss) {
    boolean held() {
      return miss <= 3 * error;
    }
  }

  private static double between(Random random, double least, double most) {
    return least * Math.pow(most / least, random.nextDouble());
  }

  private static Claim claim(int number) {
    Random random = new Random(new Random(number).nextLong());
    Kind kind = number < MIXED_RUNS ? KINDS.get(number % KINDS.size()) : Kind.FLOWING;
    double mu = kind == Kind.RATCHETING ? between(random, 3e-3, 0.05) : between(random, 1e-4, 1);
    ContactLaw law =
        ContactLaw.of(mu, random.nextBoolean() ? 0.2 : 1).withRotation(random.nextInt(3) == 0);
    Packing packing =
        switch (kind) {
          case LATTICE -> Lattice.PAPER.packing();
          case STEPPED -> disordered(random, law, 32, 48, number);
          case FLOWING -> disordered(random, law, 48, 64, number);
          default -> disordered(random, law, 32, 160, number);
        };
    double slip = mu * (kind == Kind.LATTICE ? 1e-3 : 0.02) / law.kt();
    double gamma0 =
        switch (kind) {
          case FLOWING -> between(random, 0.2, 0.4);
          case RATCHETING -> between(random, slip / 4, 2 * slip);
          default -> between(random, Math.min(slip / 300, 1e-3), Math.min(30 * slip, 0.02));
        };
    double omega = kind == Kind.STEPPED ? 1e-2 : 0;
    Function<Oscillation, Response> shear =
        oscillation -> Samples.VECTOR.shear(packing, Shear.of(law, oscillation, omega)).response();

    List<Oscillation> stops =
        kind == Kind.FLOWING
            ? List.of(Oscillation.of(gamma0, 10))
            : List.of(
                Oscillation.of(gamma0, 6),
                Oscillation.of(gamma0, 20),
                new Oscillation(gamma0, 20, 1e-3, 0),
                Oscillation.of(gamma0, 25).untilPrecise(1e-2),
                Oscillation.of(gamma0, 25).untilPrecise(1e-3));
    Response early = shear.apply(stops.get(random.nextInt(stops.size())));
    Limit claimed = early.limit();
    Limit later = shear.apply(Oscillation.of(gamma0, 10 * early.cycles().size())).limit();
    return new Claim(claimed.regime(), claimed.error(), claimed.moduli().driftFrom(later.moduli()));
  }

  private static Packing disordered(Random random, ContactLaw law, int fewest, int most, int seed) {
    Disordered disks =
        new Disordered((int) between(random, fewest, most), 1.4, between(random, 0.86, 0.92), seed);
    ContactLaw compressing = random.nextInt(4) == 0 ? ContactLaw.of(0, 0) : law;
    return Samples.VECTOR
        .prepare(Preparation.compressingQuasistatically(disks, compressing), Monitor.NONE)
        .orThrow();
  }

  private static double median(List<Claim> claims, Function<Claim, Double> quantity) {
    return claims.stream().map(quantity).sorted().toList().get(claims.size() / 2);
  }

  @Test
  void theLaterValueLiesWithinThreeErrors() {
    List<Claim> claims = IntStream.range(0, RUNS).parallel().mapToObj(HonestyTest::claim).toList();
    Map<Regime, List<Claim>> byRegime =
        claims.stream()
            .collect(Collectors.groupingBy(Claim::regime, TreeMap::new, Collectors.toList()));
    byRegime.forEach(
        (regime, of) ->
            System.out.printf(
                Locale.ROOT,
                "%s: %d of %d held; median error %.2g, and median miss %.2g errors%n",
                regime,
                of.stream().filter(Claim::held).count(),
                of.size(),
                median(of, Claim::error),
                median(of, claim -> claim.miss / Math.max(claim.error, Double.MIN_NORMAL))));

    assertThat(byRegime)
        .hasSize(3)
        .allSatisfy((regime, of) -> assertThat(of).hasSizeGreaterThan(9));
    assertThat(claims).filteredOn(Claim::held).hasSizeGreaterThanOrEqualTo(RUNS * 95 / 100);
    // Errors that are merely huge would pass that.
    assertThat(median(claims, Claim::error)).isLessThan(0.01);
    assertThat(median(byRegime.get(Regime.SETTLING), claim -> claim.miss / claim.error))
        .isGreaterThan(0.05);
  }
}
