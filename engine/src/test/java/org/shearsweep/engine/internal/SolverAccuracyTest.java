package org.shearsweep.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Cycle;
import org.shearsweep.engine.Disordered;
import org.shearsweep.engine.Kernel;
import org.shearsweep.engine.LinearResponse;
import org.shearsweep.engine.Moduli;
import org.shearsweep.engine.Monitor;
import org.shearsweep.engine.Oscillation;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Preparation;
import org.shearsweep.engine.Response;
import org.shearsweep.engine.Samples;
import org.shearsweep.engine.Shear;
import org.shearsweep.engine.ShearResult;
import org.shearsweep.engine.Sizes;
import org.shearsweep.engine.internal.relaxation.Accuracy;
import org.shearsweep.engine.internal.shear.RunState;
import org.shearsweep.engine.internal.shear.ShearBatch;

/** The solver's usual setting against a strict one, where no reference row tells its error. */
class SolverAccuracyTest {
  private static final double PROMISED = 2e-3;

  private static List<Response> shear(Packing packing, List<Shear> shears, Accuracy accuracy) {
    List<RunState> runs = shears.stream().map(shear -> new RunState(shear, accuracy)).toList();
    Map<RunState, Response> responses = new HashMap<>();
    ShearBatch.run(
        packing,
        runs,
        Kernel.fastest(),
        Monitor.NONE,
        (run, outcome) -> responses.put(run, outcome.orThrow().response()));
    return runs.stream().map(responses::get).toList();
  }

  private static Packing at(double pressure, int grains, int dimension, long seed, ContactLaw law) {
    Disordered loose = Disordered.loose(grains, new Sizes.Two(1.4), seed, dimension);
    return Samples.VECTOR
        .prepare(Preparation.compressingTo(pressure, loose, law), Monitor.NONE)
        .orThrow();
  }

  private static Shear slow(ContactLaw law, double gamma0, int cycles) {
    return Shear.of(law, Oscillation.of(gamma0, cycles), 0);
  }

  @Test
  void nearJamming() {
    Packing packing = at(3e-4, 128, 2, 2, ContactLaw.of(0, 0));
    List<Shear> shears = new ArrayList<>();
    for (double mu : new double[] {0, 1e-3, 0.1}) {
      for (double gamma0 : new double[] {1e-7, 1e-6, 1e-5, 3e-5}) {
        shears.add(slow(ContactLaw.of(mu, 0.2).withRotation(true), gamma0, 3));
      }
    }
    List<Response> usual = shear(packing, shears, Accuracy.USUAL);
    List<Response> strict = shear(packing, shears, Accuracy.STRICT);
    for (int k = 0; k < shears.size(); k++) {
      assertThat(usual.get(k).moduli().driftFrom(strict.get(k).moduli()))
          .as(shears.get(k).toString())
          .isLessThan(PROMISED);
    }
  }

  /** It loses most of its pressure at once, but does not liquefy. */
  @Test
  void aPackingThatLosesItsFrictionHasItsLinearModulus() {
    ContactLaw free = ContactLaw.of(0, 0);
    Packing packing =
        Samples.VECTOR
            .prepare(
                Preparation.compressingQuasistatically(
                    new Disordered(200, 1.4, 0.845, 2), ContactLaw.of(0.1, 0.2)),
                Monitor.NONE)
            .orThrow();
    ShearResult result = Samples.VECTOR.shear(packing, slow(free, 1e-7, 6));
    Packing settled =
        Samples.VECTOR
            .prepare(Preparation.relaxingQuasistatically(result.packing(), free), Monitor.NONE)
            .orThrow();

    assertThat(settled.stress(free).pressure()).isLessThan(packing.stress(free).pressure() / 2);
    Moduli linear = new Moduli(LinearResponse.free(settled).modulus(), 0);
    assertThat(result.response().moduli().driftFrom(linear)).isLessThan(PROMISED);
  }

  /** With μ = 100 nothing slips, so any loss is the solver's own. */
  @Test
  void theFirstPlateauHasNoLossAndItsSettledCyclesAreCheap() {
    Packing packing = Samples.reference();
    ContactLaw law = ContactLaw.of(100, 0.2);
    List<Response> runs =
        shear(packing, List.of(slow(law, 1e-7, 3), slow(law, 1e-7, 20)), Accuracy.USUAL);
    assertThat(runs.get(1).cycles().subList(1, 20))
        .allSatisfy(
            cycle ->
                assertThat(Math.abs(cycle.moduli().loss()))
                    .isLessThan(1e-4 * cycle.moduli().storage()));
    assertThat((runs.get(1).evaluations() - runs.get(0).evaluations()) / 17.0 / 72).isLessThan(3);
  }

  @Test
  @Tag("slow")
  void aLiquefiedCycleCostsLessThanAFlowingOne() {
    ContactLaw law = ContactLaw.hertz(0.3, 1, 0.25);
    List<Response> loose =
        shear(
            at(2e-6, 100, 3, 1, law),
            List.of(slow(law, 3e-3, 3), slow(law, 3e-3, 6)),
            Accuracy.USUAL);
    Response dense =
        shear(at(2e-6, 100, 3, 1, law.frictionless()), List.of(slow(law, 3e-3, 3)), Accuracy.USUAL)
            .get(0);
    assertThat(loose.get(0).moduli().magnitude()).isZero();
    assertThat(dense.jammed()).isTrue();
    assertThat(loose.get(1).evaluations() - loose.get(0).evaluations())
        .isLessThan(dense.evaluations());
  }

  /** Flowing runs are chaotic, so only means agree. Each seed gives one independent difference. */
  @ParameterizedTest
  @Tag("slow")
  @ValueSource(ints = {2, 3})
  void theMeansOfFlowingRunsAgreeWithinTheirErrors(int dimension) {
    ContactLaw law = dimension == 2 ? ContactLaw.of(0.01, 0.2) : ContactLaw.hertz(0.1, 1, 0.25);
    List<Shear> shears = List.of(slow(law, dimension == 2 ? 0.2 : 0.3, 4));
    List<List<Moduli>> means =
        IntStream.rangeClosed(1, dimension == 2 ? 24 : 12)
            .parallel()
            .mapToObj(
                seed ->
                    at(
                        dimension == 2 ? 0.015 : 2e-3,
                        dimension == 2 ? 128 : 64,
                        dimension,
                        seed,
                        law.frictionless()))
            .map(
                packing ->
                    Stream.of(Accuracy.USUAL, Accuracy.STRICT)
                        .map(accuracy -> mean(shear(packing, shears, accuracy).get(0)))
                        .toList())
            .toList();
    double size =
        means.stream().mapToDouble(pair -> pair.get(1).magnitude()).average().orElseThrow();
    for (ToDoubleFunction<Moduli> modulus :
        List.<ToDoubleFunction<Moduli>>of(Moduli::storage, Moduli::loss)) {
      SummaryStatistics differences = new SummaryStatistics();
      means.forEach(
          pair ->
              differences.addValue(
                  (modulus.applyAsDouble(pair.get(0)) - modulus.applyAsDouble(pair.get(1)))
                      / size));
      double error = differences.getStandardDeviation() / Math.sqrt(differences.getN());
      System.out.printf(
          Locale.ROOT,
          "%dD, usual less strict: %.3f ± %.3f of |G*|%n",
          dimension,
          differences.getMean(),
          error);
      // An error that is merely huge would pass the second check.
      assertThat(error).isBetween(1e-3, 0.04);
      assertThat(Math.abs(differences.getMean())).isLessThan(3 * error);
    }
  }

  /** Over the cycles after the first. */
  private static Moduli mean(Response response) {
    List<Moduli> later = response.cycles().stream().skip(1).map(Cycle::moduli).toList();
    return new Moduli(
        later.stream().mapToDouble(Moduli::storage).average().orElseThrow(),
        later.stream().mapToDouble(Moduli::loss).average().orElseThrow());
  }
}
