package org.shearsweep.job.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shearsweep.engine.Monitor;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Rheometer;
import org.shearsweep.engine.Shear;
import org.shearsweep.job.input.InputFiles;
import org.shearsweep.job.input.SweepFile;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.Sweep;

class CostEstimateTest {
  private static final Machine ONE_CORE = new Machine(1, 1L << 31, "");

  private record Text(String yaml) implements InputFiles {
    @Override
    public String sweepName() {
      return "sweep";
    }

    @Override
    public InputStream openSweep() {
      return new ByteArrayInputStream(yaml.getBytes(UTF_8));
    }

    @Override
    public InputStream openPacking(String name) throws IOException {
      throw new FileNotFoundException(name);
    }
  }

  private static Sweep sweep(String keys) {
    return SweepFile.read(new Text("{omega: 0, " + keys + "}"), List.of()).sweep();
  }

  private static double seconds(String keys) {
    return CostEstimate.of(sweep(keys), Speeds.typical(4), ONE_CORE).seconds();
  }

  /** A change to the solver that fails this needs new constants in {@link Evaluations}. */
  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "mu: 0, pressure: 3e-3, particles: 256, gamma0: {from: 1e-5, to: 1e-2, per_decade: 2}, cycles: 3",
        "mu: 1e-3, preparation: quasistatic, particles: 500, gamma0: {from: 1e-6, to: 1e-2, per_decade: 2}, cycles: 4"
      })
  void theGuessedEvaluationsAreWithinAFactorOfTwo(String keys) {
    Sweep sweep = sweep(keys);
    List<Run> runs = IntStream.range(0, sweep.size()).mapToObj(sweep::run).toList();
    Packing packing =
        new Rheometer()
            .prepare(new PackingSpec(runs.get(0)).compressing(List.of()), Monitor.NONE)
            .orThrow();

    long counted =
        new Rheometer()
            .shear(packing, runs.stream().map(run -> (Shear) run.loading()).toList()).stream()
                .mapToLong(result -> result.response().evaluations())
                .sum();

    double guessed =
        runs.stream()
            .mapToDouble(run -> Evaluations.ofACycle(run) * run.getInt(Parameter.CYCLES))
            .sum();
    assertThat(guessed / counted).isBetween(0.5, 2.0);
  }

  @Test
  void aPreshearIsPaidForOnceHoweverManyRunsReadIt() {
    String one = "mu: 0.1, cycles: 1, gamma0: 1e-3";
    String two = "mu: 0.1, cycles: 1, gamma0: [1e-3, 2e-3]";
    double training = seconds(one + ", preshear: 0.02") - seconds(one);

    assertThat(training).isGreaterThan(1);
    assertThat((seconds(two + ", preshear: 0.02") - seconds(two)) / training).isBetween(0.99, 1.01);
  }

  @Test
  void aChainStaysInOneBatchAndOnlyABranchingStartsAnotherWave() {
    String chains =
        "mu: 0.1, seed: [1, 2], stages: [{gamma0: {from: 1e-4, to: 4e-3, step: 1e-4}, sequence: gamma0}";

    assertThat(batchSizes(chains + "]")).containsExactly(List.of(40, 40));
    assertThat(batchSizes(chains + ", {gamma0: [1e-5, 2e-5, 3e-5]}, {gamma0: 1e-5}]"))
        .containsExactly(List.of(40, 40), List.of(6, 6));
  }

  private static List<List<Integer>> batchSizes(String keys) {
    Sweep sweep = sweep(keys);
    Planner planner = new Planner(sweep, Costs.usual(Speeds.typical(8)), ONE_CORE);
    return planner.plan(RunRequest.allOf(sweep).values()).waves().stream()
        .map(wave -> wave.stream().map(batch -> batch.requests().length).toList())
        .toList();
  }

  @Test
  void runsThatCannotShareLanesGetBatchesOfTheirOwn() {
    Sweep sweep =
        sweep(
            "material: sand, pressure: 1e5, prepare_mu: 0, gamma0: [1e-5, 2e-5], hold: [volume, pressure], rolling: [0, 0.02], preshear: [1e-4, 1e-3]");

    Plan plan =
        new Planner(sweep, Costs.usual(Speeds.typical(8)), ONE_CORE)
            .plan(RunRequest.allOf(sweep).values());

    // The first wave has the preshears, whose two amplitudes share lanes too.
    assertThat(plan.waves()).map(List::size).containsExactly(4, 8);
    assertThat(plan.batches()).allMatch(batch -> batch.requests().length == 2);
  }
}
