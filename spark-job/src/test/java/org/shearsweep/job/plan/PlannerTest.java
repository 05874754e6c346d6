package org.shearsweep.job.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.shearsweep.job.sweep.Grid;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.Sweep;

class PlannerTest {
  private static final Costs EIGHT_LANES = Costs.usual(new Speeds(8, 20e-9, 14e-9, 5e-3));

  private static Sweep sweep(double[] mu, double[] gamma0) {
    return Sweep.of(
        List.of(
            Grid.of(
                Map.of(
                    Parameter.SYSTEM,
                    new double[] {0},
                    Parameter.MU,
                    mu,
                    Parameter.GAMMA0,
                    gamma0))));
  }

  private static double[] small(int count) {
    return IntStream.rangeClosed(1, count).mapToDouble(k -> k * 1e-5).toArray();
  }

  private static List<Integer> sizes(Sweep sweep, int cores, long heap) {
    Collection<RunRequest> requests = RunRequest.allOf(sweep).values();
    Plan plan = new Planner(sweep, EIGHT_LANES, new Machine(cores, heap, "")).plan(requests);

    assertThat(plan.batches().stream().flatMap(batch -> Arrays.stream(batch.requests())))
        .containsExactlyInAnyOrderElementsOf(requests);
    assertThat(plan.batches())
        .isSortedAccordingTo(Comparator.comparingDouble(batch -> -batch.seconds()))
        .allMatch(
            batch ->
                batch.runs(sweep).stream()
                        .map(run -> run.get(Parameter.PREPARE_MU))
                        .distinct()
                        .count()
                    == 1);
    assertThat(plan.preparations()).hasSize(sweep.grids()[0].axes()[Parameter.MU.ordinal()].length);
    return plan.batches().stream().map(batch -> batch.requests().length).toList();
  }

  @Test
  void batchesShrinkAsCoresAreAdded() {
    Sweep sweep = sweep(new double[] {0.01, 0.1}, small(16));

    assertThat(sizes(sweep, 2, 1L << 30)).containsExactly(16, 16);
    assertThat(sizes(sweep, 4, 1L << 30)).containsExactly(8, 8, 8, 8);
    assertThat(sizes(sweep, 100, 1L << 30)).hasSize(32);
  }

  @Test
  void oneLongBatchIsSharedBetweenTwoCores() {
    assertThat(sizes(sweep(new double[] {0.1}, small(32)), 2, 1L << 30)).containsExactly(16, 16);
  }

  @Test
  void runsThatFlowOrFillTheHeapGoAlone() {
    assertThat(
            sizes(
                sweep(new double[] {0.1}, new double[] {1e-5, 1e-4, 1e-3, 0.2, 0.3}), 1, 1L << 30))
        .containsExactly(3, 1, 1);
    assertThat(sizes(sweep(new double[] {0.1}, small(3)), 1, 2 << 20)).containsExactly(1, 1, 1);
  }

  @Test
  void quasistaticRunsAreCheapAndAreBatchedApart() {
    Grid grid = sweep(new double[] {0.1}, small(8)).grids()[0];
    Sweep sweep = Sweep.of(List.of(grid.with(Parameter.OMEGA, 0, 1e-4)));
    Plan plan =
        new Planner(sweep, EIGHT_LANES, new Machine(1, 1L << 30, ""))
            .plan(RunRequest.allOf(sweep).values());

    assertThat(plan.batches()).hasSize(2);
    assertThat(plan.batches().get(1).runs(sweep)).hasSize(8).allMatch(Run::isQuasistatic);
    assertThat(plan.batches().get(0).seconds() / plan.batches().get(1).seconds())
        .isBetween(600.0, 2400.0);
  }
}
